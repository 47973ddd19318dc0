#include "runtime/src/messages/opener_finder.hpp"

#include <algorithm>
#include <vector>

#include "runtime/src/table/loaded_table.hpp"

namespace llk {
namespace {

/// A nonterminal stands for a bracket if each of its rules starts with that and has no other, as in
/// `open: '{' | open NEWLINE`.
class BracketSymbols {
 public:
  explicit BracketSymbols(const TableData& table)
      : table_(table), brackets_(table.nonterminals.size()) {
    // First any one rule is enough. Then the nonterminals go that have a rule which disagrees.
    repeat_for_rules([](std::optional<Terminal>& known, std::optional<Terminal> of_rule) {
      if (!known) known = of_rule;
    });
    repeat_for_rules([](std::optional<Terminal>& known, std::optional<Terminal> of_rule) {
      if (known != of_rule) known.reset();
    });
  }

  /// The terminal that a symbol is, or the bracket that it stands for.
  std::optional<Terminal> terminal_for(Symbol symbol) const {
    return symbol.is_terminal() ? symbol.terminal() : brackets_[symbol.nonterminal()];
  }

 private:
  bool is_bracket(Terminal terminal) const {
    const std::string& literal = table_.terminals[terminal].literal;
    return literal.size() == 1 && literal.find_first_of("()[]{}") == 0;
  }

  std::optional<Terminal> lone_bracket(std::span<const Symbol> right) const {
    const std::optional<Terminal> first = right.empty() ? std::nullopt : terminal_for(right[0]);
    if (!first || !is_bracket(*first)) return std::nullopt;
    const bool has_another = std::ranges::any_of(right.subspan(1), [&](Symbol each) {
      const std::optional<Terminal> terminal = terminal_for(each);
      return terminal && is_bracket(*terminal);
    });
    return has_another ? std::nullopt : first;
  }

  template <class Update>
  void repeat_for_rules(Update update) {
    for (bool changed = true; std::exchange(changed, false);) {
      for (std::size_t rule = 1; rule < table_.rules.size(); ++rule) {
        const auto symbols = table_.rules[make_id<Rule>(rule)];
        std::optional<Terminal>& known = brackets_[symbols[0].nonterminal()];
        const std::optional<Terminal> before = known;
        update(known, lone_bracket(symbols.subspan(1)));
        changed = changed || known != before;
      }
    }
  }

  const TableData& table_;
  IdVector<Nonterminal, std::optional<Terminal>> brackets_;
};

}  // namespace

bool OpenerFinder::take(std::span<const llkrt::Event> events, std::span<const int> lines) {
  const TableData& data = table_->loaded().data;
  std::size_t taken = 0;
  for (const llkrt::Event event : events) {
    if (!is_reduction(event)) {
      if (event == llkrt::Event::discard || event == llkrt::Event::skipped) return false;
      starts_.push_back({tokens_++, taken < lines.size() ? lines[taken] : 0});
      ++taken;
      continue;
    }
    const std::span<const Symbol> right = data.rules[rule_of(event)].subspan(1);
    if (right.size() > starts_.size()) return false;
    const std::size_t first = starts_.size() - right.size();
    if (tokens_ > closer_) found_ = opener_in(right, first);
    if (right.empty()) starts_.push_back({tokens_, 0});
    starts_.set_size(first + 1);
    if (found_) return false;
  }
  return true;
}

// Brackets that pair up are passed over: END does not close the '(' of `'(' a ')' b END`.
std::optional<OpenerFinder::Opener> OpenerFinder::opener_in(std::span<const Symbol> right,
                                                            std::size_t first) const {
  const BracketSymbols& brackets =
      table_->loaded().derived.get<BracketSymbols>(table_->loaded().data);
  std::vector<Opener> open;
  for (std::size_t at = 0; at < right.size() && starts_[first + at].token < closer_; ++at) {
    const std::optional<Terminal> terminal = brackets.terminal_for(right[at]);
    if (!terminal) continue;
    const Opener here{starts_[first + at].token, starts_[first + at].line, *terminal};
    const std::string& literal = table_->loaded().data.terminals[here.terminal].literal;
    if (literal == ")" || literal == "]" || literal == "}") {
      if (!open.empty()) open.pop_back();
    } else if (literal == "(" || literal == "[" || literal == "{" ||
               (open.empty() && literal.size() != 1)) {
      open.push_back(here);
    } else if (at == 1 && right[0].is_terminal() && literal.size() > 1 &&
               table_->display_name(here.terminal).starts_with('\'')) {
      // Of `local function`, it is the second word that needs an end.
      open.back() = here;
    }
  }
  return open.empty() ? std::nullopt : std::optional(open.back());
}

}  // namespace llk
