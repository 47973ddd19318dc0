#include "runtime/src/messages/hindsight.hpp"

#include <cctype>

#include "lib/text.hpp"
#include "runtime/src/loaded_table.hpp"

namespace llk {
namespace {

/// Follows a parse to the first rule that holds a given token and starts with another token.
class OpenerFinder {
 public:
  OpenerFinder(const llkrt::Table& table, std::size_t closer)
      : names_(table), table_(table.loaded().data), closer_(closer) {}

  std::optional<std::size_t> found() const { return found_; }

  bool operator()(const llkrt::Batch& batch) {
    for (const Event event : batch.events) {
      if (!is_reduction(event)) {
        if (event == Event::discard || event == Event::skipped) return false;
        starts_.push_back(tokens_++);
      } else if (!reduce(table_.rules[rule_of(event)].subspan(1))) {
        return false;
      }
    }
    return true;
  }

 private:
  bool reduce(std::span<const Symbol> right) {
    if (right.size() > starts_.size()) return false;
    const std::size_t first = starts_.size() - right.size();
    if (tokens_ > closer_) {
      // In `'(' names ')' block END`, the bracket has a partner of its own.
      std::vector<std::size_t> open;
      for (std::size_t at = 0; at < right.size() && starts_[first + at] < closer_; ++at) {
        if (!right[at].is_terminal()) continue;
        const std::string& literal = table_.terminals[right[at].terminal()].literal;
        if (literal == ")" || literal == "]" || literal == "}") {
          if (!open.empty()) open.pop_back();
        } else if (literal == "(" || literal == "[" || literal == "{" ||
                   (open.empty() && literal.size() != 1)) {
          open.push_back(starts_[first + at]);
        } else if (at == 1 && right[0].is_terminal() && literal.size() > 1 &&
                   names_.display_name(right[at].terminal()).starts_with('\'')) {
          // Of `local function`, it is the second word that needs an end.
          open.back() = starts_[first + at];
        }
      }
      if (!open.empty()) found_ = open.back();
    }
    starts_.resize(first + 1, tokens_);
    return !found_;
  }

  const llkrt::Table& names_;
  const TableData& table_;
  std::size_t closer_;
  std::size_t tokens_ = 0;
  /// The first token of each symbol on the stack.
  std::vector<std::size_t> starts_;
  std::optional<std::size_t> found_;
};

}  // namespace

Hindsight::Hindsight(const llkrt::Table& table, std::string_view source,
                     const llkrt::Tokens& tokens, std::optional<Nonterminal> start)
    : table_(table), source_(source), tokens_(tokens), options_{start} {}

void Hindsight::keep_until(std::size_t index) {
  for (; next_ < index; ++next_) {
    before_.terminals.push_back(tokens_.terminals[next_]);
    before_.spans.push_back(tokens_.spans[next_]);
  }
}

bool Hindsight::move_to(const llkrt::SyntaxError& error) {
  const std::size_t count = tokens_.terminals.size();
  if (error.span.end > source_.size() || error.token > count ||
      (error.token == count && error.found != Terminal::end)) {
    return false;
  }
  if (error_ != nullptr) {
    if (error_->repair.empty() || error_->repair.back().at > error.token) return false;
    const std::uint64_t first = std::min(error_->repair[0].at, error_->token);
    before_.terminals.resize(before_.terminals.size() -
                             std::min(before_.terminals.size(), next_ - first));
    before_.spans.resize(before_.terminals.size());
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
  return true;
}

std::optional<Span> Hindsight::opener(Terminal closer) const {
  // Recovery supplies whatever must come after the closer for its rule to complete.
  llkrt::Options options = options_;
  options.recover = true;
  options.max_repair_work = 0;
  llkrt::Parser parser(table_, options);
  OpenerFinder finder(table_, before_.terminals.size());
  parser.listen(std::ref(finder));
  parser.push(before_.terminals);
  parser.push(closer);
  parser.finish();
  if (!finder.found() || before_.spans[*finder.found()] == Span()) return std::nullopt;
  return before_.spans[*finder.found()];
}

std::optional<Hindsight::Misspelling> Hindsight::misspelling() const {
  constexpr std::size_t look_back = 8;
  constexpr std::size_t look_ahead = 3;
  const TableData& data = table_.loaded().data;
  const Vocabulary& vocabulary = table_.loaded().vocabulary.get(data);
  const auto word_at = [&](std::uint64_t begin) {
    std::uint64_t end = begin;
    while (end < source_.size() &&
           (std::isalnum(static_cast<unsigned char>(source_[end])) != 0 || source_[end] == '_'))
      ++end;
    return Span{begin, end};
  };
  const std::size_t here = before_.terminals.size();
  for (std::size_t back = 0; back <= std::min(look_back, here); ++back) {
    const Span span = back == 0 ? word_at(error_->span.begin) : before_.spans[here - back];
    for (const Terminal keyword : vocabulary.keywords) {
      const TerminalInfo& info = data.terminals[keyword];
      const std::string& word = info.literal.empty() ? info.name : info.literal;
      if (text(span) == word || slip_distance(text(span), word) == no_resemblance ||
          llkrt::scan(table_, word).terminals != std::vector{keyword} ||
          llkrt::scan(table_, word + 'x').terminals == std::vector{keyword}) {
        continue;
      }
      std::vector<Terminal> trial = before_.terminals;
      // The lexer may have made several tokens of a word that it does not know.
      std::size_t after = next_;
      while (back == 0 && after < tokens_.spans.size() && tokens_.spans[after].begin < span.end)
        ++after;
      (back == 0 ? trial.emplace_back() : trial[here - back]) = keyword;
      for (std::size_t at = after; at < after + look_ahead; ++at) {
        trial.push_back(at < tokens_.terminals.size() ? tokens_.terminals[at] : Terminal::end);
      }
      const llkrt::Result result = llkrt::Parser(table_, options_).parse(trial);
      if (result.errors.empty() || result.errors[0].token + 1 >= trial.size())
        return Misspelling{span, word};
    }
  }
  return std::nullopt;
}

}  // namespace llk
