#include "runtime/src/messages/hindsight.hpp"

#include <cassert>
#include <cctype>
#include <llkrt/events.hpp>

#include "lib/base/text.hpp"
#include "runtime/src/messages/token_names.hpp"
#include "runtime/src/table/loaded_table.hpp"
#include "runtime/src/table/vocabulary.hpp"

namespace llk {

using llkrt::Event;
namespace {

/// How many tokens before an error may be a misspelt keyword.
constexpr std::size_t look_back = 8;

/// A listener that finds what a closing token closes. It waits for the first rule to complete that
/// holds the closer and has an unmatched opening token before it: the '(' of `'(' expr ')'`, or the
/// WHILE of `WHILE expr DO block END`.
class OpenerFinder {
 public:
  explicit OpenerFinder(const llkrt::Table& table) : table_(&table) {}

  /// `closer` is the index of the closing token. Until it is known, nothing is found.
  void look_for(std::size_t closer) { closer_ = closer; }
  std::optional<std::size_t> found() const { return found_; }

  bool operator()(const llkrt::Batch& batch) {
    for (const Event event : batch.events) {
      if (!is_reduction(event)) {
        if (event == Event::discard || event == Event::skipped) return false;
        starts_.push_back(tokens_++);
      } else if (!reduce(data().rules[rule_of(event)].subspan(1))) {
        return false;
      }
    }
    return true;
  }

 private:
  const TableData& data() const { return table_->loaded().data; }

  /// Takes a completed rule's right side off the stack. Returns whether the search goes on.
  bool reduce(std::span<const Symbol> right) {
    if (right.size() > starts_.size()) return false;
    const std::size_t first = starts_.size() - right.size();
    if (tokens_ > closer_) {
      // Brackets that pair up are passed over: END does not close the '(' of `'(' a ')' b END`.
      std::vector<std::size_t> open;
      for (std::size_t at = 0; at < right.size() && starts_[first + at] < closer_; ++at) {
        if (!right[at].is_terminal()) continue;
        const std::string& literal = data().terminals[right[at].terminal()].literal;
        if (literal == ")" || literal == "]" || literal == "}") {
          if (!open.empty()) open.pop_back();
        } else if (literal == "(" || literal == "[" || literal == "{" ||
                   (open.empty() && literal.size() != 1)) {
          open.push_back(starts_[first + at]);
        } else if (at == 1 && right[0].is_terminal() && literal.size() > 1 &&
                   table_->display_name(right[at].terminal()).starts_with('\'')) {
          // Of `local function`, it is the second word that needs an end.
          open.back() = starts_[first + at];
        }
      }
      if (!open.empty()) found_ = open.back();
    }
    starts_.resize(first + 1, tokens_);
    return !found_;
  }

  const llkrt::Table* table_;
  std::size_t closer_ = SIZE_MAX;
  std::size_t tokens_ = 0;
  /// The first token of each symbol on the stack.
  std::vector<std::size_t> starts_;
  std::optional<std::size_t> found_;
};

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
    follower.parser.listen([this](const llkrt::Batch& batch) { return (*listening)(batch); });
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
                             std::min(before_.terminals.size(), next_ - first));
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
  // This error's repair starts less than `max_k` tokens back. The next error can come right after
  // it, and a misspelling is looked for up to `look_back` tokens before that.
  const std::size_t here = before_.terminals.size();
  settled_ = std::max(settled_, here - std::min<std::size_t>(here, look_back + max_k));
  return true;
}

std::optional<Span> Hindsight::opener(Terminal closer) {
  assert(error_ != nullptr);
  if (!opener_search_) {
    // Recovery supplies whatever must come after the closer for its rule to complete.
    llkrt::Options options = options_;
    options.recover = true;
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
  const std::optional<std::size_t> found = search.trial.found();
  if (!found || before_.spans[*found] == Span()) return std::nullopt;
  return before_.spans[*found];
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
