#include "compiler/lr/items.hpp"

#include <algorithm>

#include "compiler/grammar/shape.hpp"

namespace llk {

Items::Items(const Grammar& grammar) : grammar_(grammar), first_of_(grammar.rules.size()) {
  const std::size_t count = grammar.nonterminals.size();
  for (const Rule rule : useful_rules(grammar)) {
    std::vector<Symbol> right;
    for (const Use& use : grammar.rules[rule].right) right.push_back(use.symbol);
    first_of_[rule] = add_items(rule, index(grammar.rules[rule].lhs()), right);
  }
  for (const Use& start : grammar.starts) {
    starts_.push_back(add_items(Rule::none, index(start_head()), {start.symbol, Terminal::end}));
    items_[advanced(starts_.back())].accepts = true;
  }
  for (const Nonterminal each : grammar.nonterminals.ids()) {
    entries_.add(add_items(Rule::none, count + index(each), {each}));
  }
  compute_closures();
  compute_first_and_follow();
}

ItemId Items::add_items(Rule rule, std::size_t head, const std::vector<Symbol>& right) {
  const auto first = make_id<ItemId>(items_.size());
  for (std::uint32_t dot = 0; dot <= right.size(); ++dot) {
    items_.add({rule, make_id<Head>(head), dot,
                dot < right.size() ? std::optional(right[dot]) : std::nullopt, false,
                no_terminals()});
  }
  return first;
}

void Items::compute_closures() {
  const std::vector<Rule> rules = useful_rules(grammar_);
  empty_rule_ids_.resize(grammar_.rules.size());
  for (const Rule rule : rules) {
    if (grammar_.rules[rule].right.empty()) {
      empty_rule_ids_[rule] = make_id<EmptyRuleId>(empty_rule_count_++);
    }
  }
  starts_with_.resize(grammar_.nonterminals.size());
  closures_.assign(starts_with_.size(), {no_empty_rules(), no_terminals()});
  for (const Rule rule : rules) {
    const Nonterminal lhs = grammar_.rules[rule].lhs();
    const std::optional<Symbol> first = items_[first_of_[rule]].next;
    if (!first) {
      closures_[lhs].empty_rules.insert(empty_rule_ids_[rule]);
    } else if (first->is_terminal()) {
      closures_[lhs].terminals.insert(first->terminal());
    } else {
      starts_with_[index(lhs)].push_back(index(first->nonterminal()));
    }
  }
  close_over(starts_with_, closures_);

  // A component comes after all that it leads to, so their depths are known by then.
  left_cycle_.resize(starts_with_.size());
  left_depth_.resize(starts_with_.size());
  for (const std::vector<std::uint32_t>& component : components(starts_with_)) {
    std::uint32_t below = 0;
    for (const std::uint32_t member : component) {
      for (const std::uint32_t next : starts_with_[member])
        below = std::max(below, left_depth_.at(next));
    }
    left_cycles_.emplace_back();
    for (const std::uint32_t member : component) {
      left_cycles_.back().push_back(make_id<Nonterminal>(member));
      left_cycle_.at(member) = static_cast<std::uint32_t>(left_cycles_.size() - 1);
      left_depth_.at(member) = below + 1;
    }
  }
}

std::vector<Nonterminal> Items::predicted_by(std::span<const ItemId> items) const {
  std::vector<Nonterminal> open;
  for (const ItemId item : items) {
    const std::optional<Symbol> next = items_[item].next;
    if (next && !next->is_terminal()) open.push_back(next->nonterminal());
  }
  if (open.empty()) return {};
  Bitset<Nonterminal> found(grammar_.nonterminals.size());
  while (!open.empty()) {
    const Nonterminal next = open.back();
    open.pop_back();
    if (!found.insert(next)) continue;
    for (const std::uint32_t first : starts_with_[index(next)]) {
      open.push_back(make_id<Nonterminal>(first));
    }
  }
  return found.members();
}

Closure Items::closure(std::span<const ItemId> items) const {
  Closure all{no_empty_rules(), no_terminals()};
  for (const ItemId item : items) {
    const std::optional<Symbol> next = items_[item].next;
    if (next && next->is_terminal()) all.terminals.insert(next->terminal());
    if (next && !next->is_terminal()) all.add(closures_[next->nonterminal()]);
  }
  return all;
}

void Items::compute_first_and_follow() {
  const Shortest shortest = find_shortest(grammar_);
  const std::size_t count = grammar_.nonterminals.size();
  IdVector<Nonterminal, TerminalSet> first(count, no_terminals());
  // An edge from A to B says that A's set includes B's: first for FIRST, and then for FOLLOW.
  Graph includes(count);
  for (const Rule rule : useful_rules(grammar_)) {
    const Nonterminal lhs = grammar_.rules[rule].lhs();
    for (const Use& use : grammar_.rules[rule].right) {
      if (use.symbol.is_terminal()) {
        first[lhs].insert(use.symbol.terminal());
      } else {
        includes[index(lhs)].push_back(index(use.symbol.nonterminal()));
      }
      if (!shortest.is_nullable(use.symbol)) break;
    }
  }
  close_over(includes, first);

  follow_.assign(count, no_terminals());
  includes.assign(count, {});
  // Backwards, since an item's FIRST is made from that of the next item of its rule.
  for (std::size_t at = items_.size(); at-- > 0;) {
    DottedRule& item = items_.at(at);
    if (!item.next) continue;
    const DottedRule& rest = items_.at(at + 1);
    item.nullable = shortest.is_nullable(*item.next) && rest.nullable;
    if (item.next->is_terminal()) {
      item.first.insert(item.next->terminal());
      continue;
    }
    const Nonterminal next = item.next->nonterminal();
    item.first = first[next];
    if (shortest.is_nullable(next)) item.first.add(rest.first);
    follow_[next].add(rest.first);
    if (rest.nullable && item.rule != Rule::none) includes[index(next)].push_back(index(item.head));
  }
  close_over(includes, follow_);
}

}  // namespace llk
