#include "compiler/convert/items.hpp"

#include "compiler/analyze/shape.hpp"
#include "compiler/base/graph.hpp"

namespace llk {

Items::Items(const Grammar& grammar) : grammar_(grammar), first_of_(grammar.rules.size()) {
  const std::size_t count = grammar.nonterminals.size();
  for (const Rule rule : useful_rules(grammar)) {
    std::vector<Symbol> right;
    for (const Use& use : grammar.rules[rule].right) right.push_back(use.symbol);
    first_of_[rule] = add_items(rule, index(grammar.rules[rule].lhs()), right);
  }
  for (const Use& start : grammar.starts) {
    starts_.push_back(add_items(Rule::none, 2 * count, {start.symbol, Terminal::end}));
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
  Graph starts_with(grammar_.nonterminals.size());
  closures_.assign(starts_with.size(), closure(std::span<const ItemId>()));
  for (const DottedRule& item : items_) {
    if (item.rule == Rule::none || item.dot != 0) continue;
    const Nonterminal lhs = grammar_.rules[item.rule].lhs();
    closures_[lhs].nonterminals.insert(lhs);
    if (!item.next) continue;
    if (item.next->is_terminal()) {
      closures_[lhs].terminals.insert(item.next->terminal());
    } else {
      starts_with[index(lhs)].push_back(index(item.next->nonterminal()));
    }
  }
  close_over(starts_with, closures_);
}

Closure Items::closure(std::span<const ItemId> items) const {
  Closure all{Bitset<Nonterminal>(grammar_.nonterminals.size()), no_terminals()};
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
