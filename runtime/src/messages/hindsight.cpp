#include "runtime/src/messages/hindsight.hpp"

#include <cassert>
#include <cctype>
#include <llkrt/events.hpp>

#include "lib/base/text.hpp"
#include "runtime/src/messages/opener_finder.hpp"
#include "runtime/src/messages/outline.hpp"
#include "runtime/src/recover/ranking.hpp"
#include "runtime/src/scan/token_text.hpp"
#include "runtime/src/table/loaded_table.hpp"
#include "runtime/src/table/vocabulary.hpp"

namespace llk {

namespace {

/// How many tokens before an error may be a misspelt keyword.
constexpr std::size_t look_back = 8;

}  // namespace

/// A parser that is given each settled token only once.
struct Hindsight::Follower {
  Follower(const llkrt::Table& table, const llkrt::Options& options) : parser(table, options) {}

  /// Takes back the last trial, and goes on to the end of `settled`.
  void catch_up(std::span<const Terminal> settled) {
    if (snapshot) parser.restore(*snapshot);
    if (snapshot && pushed == settled.size()) return;
    parser.push(settled.subspan(pushed));
    pushed = settled.size();
    snapshot = parser.save();
  }

  llkrt::Parser parser;
  std::optional<llkrt::Parser::Snapshot> snapshot;
  std::size_t pushed = 0;
};

struct Hindsight::OpenerSearch {
  OpenerSearch(const llkrt::Table& table, const llkrt::Options& options)
      : follower(table, options), settled(table), trial(table) {
    follower.parser.listen(
        [this](const llkrt::Batch& batch) { return listening->take(batch.events); });
  }

  Follower follower;
  /// `settled` listens to the settled tokens only. `trial` starts each trial as a copy of it.
  OpenerFinder settled;
  OpenerFinder trial;
  OpenerFinder* listening = &settled;
};

Hindsight::Hindsight(const llkrt::Table& table, std::string_view source,
                     const llkrt::Tokens& tokens, std::optional<Nonterminal> start)
    : table_(table), source_(source), tokens_(tokens), options_{start} {
  before_.terminals.reserve(tokens.terminals.size());
  before_.spans.reserve(tokens.spans.size());
}

Hindsight::~Hindsight() = default;

void Hindsight::keep_until(std::size_t index) {
  if (index <= next_) return;
  const auto terminals = std::span(tokens_.terminals).subspan(next_, index - next_);
  const auto spans = std::span(tokens_.spans).subspan(next_, index - next_);
  before_.terminals.insert(before_.terminals.end(), terminals.begin(), terminals.end());
  before_.spans.insert(before_.spans.end(), spans.begin(), spans.end());
  next_ = index;
}

bool Hindsight::move_to(const llkrt::SyntaxError& error) {
  const std::size_t count = tokens_.terminals.size();
  if (error.span.end > source_.size() || error.token > count ||
      (error.token == count && error.found != Terminal::end)) {
    return false;
  }
  if (error_ != nullptr) {
    // Apply the previous error's repair to `before_`.
    if (error_->repair.empty() || error_->repair.back().at > error.token) return false;
    const std::uint64_t first = std::min(error_->repair[0].at, error_->token);
    before_.terminals.resize(before_.terminals.size() -
                             std::min<std::uint64_t>(before_.terminals.size(), next_ - first));
    before_.spans.resize(before_.terminals.size());
    if (before_.terminals.size() < settled_) return false;
    next_ = first;
    for (const llkrt::Edit& edit : error_->repair) {
      keep_until(edit.at);
      next_ += edit.op == llkrt::Edit::Op::insert ? 0 : 1;
      if (edit.op == llkrt::Edit::Op::remove) continue;
      before_.terminals.push_back(edit.terminal);
      before_.spans.emplace_back();
    }
  }
  error_ = &error;
  keep_until(error.token);
  // This error's repair starts at most `most_tokens_back` tokens before its window. The next error
  // can come right after it, and a misspelling is looked for up to `look_back` tokens before that.
  constexpr std::size_t unsettled = look_back + most_tokens_back + max_k;
  const std::size_t here = before_.terminals.size();
  settled_ = std::max(settled_, here - std::min<std::size_t>(here, unsettled));
  return true;
}

std::optional<Span> Hindsight::opener(Terminal closer) {
  assert(error_ != nullptr);
  if (!opener_search_) {
    // Recovery supplies whatever must come after the closer for its rule to complete.
    llkrt::Options options = options_;
    options.recover = true;
    options.always_repair = true;
    options.max_repair_work = 0;
    opener_search_ = std::make_unique<OpenerSearch>(table_, options);
  }
  OpenerSearch& search = *opener_search_;
  const std::span<const Terminal> before = before_.terminals;
  search.listening = &search.settled;
  search.follower.catch_up(before.first(settled_));

  search.trial = search.settled;
  search.trial.look_for(before.size());
  search.listening = &search.trial;
  llkrt::Parser& parser = search.follower.parser;
  parser.push(before.subspan(settled_));
  parser.push(closer);
  parser.finish();
  const std::optional<OpenerFinder::Opener> found = search.trial.found();
  if (!found || before_.spans[found->token] == Span()) return std::nullopt;
  if (!is_visible_delimiter(table_, found->terminal)) return std::nullopt;
  return before_.spans[found->token];
}

bool Hindsight::gets_through(std::span<const Terminal> trial) {
  if (!speller_) speller_ = std::make_unique<Follower>(table_, options_);
  speller_->catch_up(std::span(before_.terminals).first(settled_));
  speller_->parser.push(trial);
  const llkrt::Result& result = speller_->parser.finish();
  return result.errors.empty() || result.errors[0].token + 1 >= settled_ + trial.size();
}

std::optional<Hindsight::Misspelling> Hindsight::misspelling() {
  assert(error_ != nullptr);
  constexpr std::size_t look_ahead = 3;
  const TableData& data = table_.loaded().data;
  const Vocabulary& vocabulary = table_.loaded().derived.get<Vocabulary>(data);
  const auto word_at = [&](std::uint64_t begin) {
    std::uint64_t end = begin;
    while (end < source_.size() &&
           (std::isalnum(static_cast<unsigned char>(source_[end])) != 0 || source_[end] == '_'))
      ++end;
    return Span{begin, end};
  };
  const std::size_t here = before_.terminals.size();
  for (std::size_t back = 0; back <= std::min(look_back, here - settled_); ++back) {
    const Span span = back == 0 ? word_at(error_->span.begin) : before_.spans[here - back];
    for (const Terminal keyword : vocabulary.keywords) {
      const TerminalInfo& info = data.terminals[keyword];
      const std::string& word = info.literal.empty() ? info.name : info.literal;
      if (text(span) == word || slip_distance(text(span), word) == no_resemblance ||
          !is_text_of(table_.loaded(), keyword, word)) {
        continue;
      }
      const auto unsettled = std::span(before_.terminals).subspan(settled_);
      std::vector<Terminal> trial(unsettled.begin(), unsettled.end());
      // The lexer may have made several tokens of a word that it does not know.
      std::size_t after = next_;
      while (back == 0 && after < tokens_.spans.size() && tokens_.spans[after].begin < span.end)
        ++after;
      if (back == 0) {
        trial.push_back(keyword);
      } else {
        trial[unsettled.size() - back] = keyword;
      }
      for (std::size_t at = after; at < after + look_ahead; ++at) {
        trial.push_back(at < tokens_.terminals.size() ? tokens_.terminals[at] : Terminal::end);
      }
      if (gets_through(trial)) return Misspelling{span, word};
    }
  }
  return std::nullopt;
}

}  // namespace llk
