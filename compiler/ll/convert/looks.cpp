#include "compiler/ll/convert/looks.hpp"

#include <algorithm>
#include <cassert>

namespace llk {

Looks::Looks(const Items& items) {
  const Grammar& grammar = items.grammar();
  const Look nothing{items.no_terminals(), items.no_empty_rules()};
  extensions_.assign(grammar.nonterminals.size(), nothing);
  left_recursive_.resize(grammar.nonterminals.size());
  for (const ItemId id : IdRange<ItemId>(items.size())) {
    const DottedRule& item = items[id];
    Look& look = looks_.emplace_back(Look{item.first, nothing.empty_rules});
    if (item.next && !item.next->is_terminal()) {
      look.empty_rules = items.closure(item.next->nonterminal()).empty_rules;
    }
    if (item.rule == Rule::none) continue;
    const RuleDeclaration& rule = grammar.rules[item.rule];
    if (item.nullable) look.terminals.add(items.follow(rule.lhs()));
    // What remains concerns only the items `A → B · γ` of left-recursive rules.
    if (item.dot != 1 || rule.right[0].symbol.is_terminal()) continue;
    const Nonterminal first = rule.right[0].symbol.nonterminal();
    if (!items.start_with_each_other(first, rule.lhs())) continue;
    extensions_[first].add(look);
    left_recursive_[first] = true;
  }
  // The loop of B ends, by the item `B' → B ·`, on what can follow B and cannot extend it.
  for (const Nonterminal each : grammar.nonterminals.ids()) {
    TerminalSet& after = looks_[advanced(items.entry_of(each))].terminals;
    after = items.follow(each);
    after.remove(extensions_[each].terminals);
  }
}

bool Looks::is_safe(Nonterminal nonterminal, std::span<const ItemId> expecting) const {
  return !left_recursive_[nonterminal] || std::ranges::none_of(expecting, [&](ItemId item) {
    return looks_[advanced(item)].meets(extensions_[nonterminal]);
  });
}

std::vector<std::vector<ItemId>> Looks::partition(std::span<const ItemId> items) const {
  std::vector<std::vector<ItemId>> components;
  std::vector<Look> looks;
  // The union of all looks so far. An item that does not meet it need not be compared with each.
  assert(!items.empty());
  Look seen = looks_[items[0]];
  for (const ItemId item : items) {
    // The item starts a component, `home`, which then joins each earlier one that the item meets.
    std::size_t home = components.size();
    components.emplace_back(1, item);
    looks.push_back(looks_[item]);
    for (std::size_t at = seen.meets(looks_[item]) ? home : 0; at-- > 0;) {
      if (!looks[at].meets(looks_[item])) continue;
      looks[at].add(looks[home]);
      components[at].insert(components[at].end(), components[home].begin(), components[home].end());
      looks.erase(looks.begin() + static_cast<std::ptrdiff_t>(home));
      components.erase(components.begin() + static_cast<std::ptrdiff_t>(home));
      home = at;
    }
    seen.add(looks_[item]);
  }
  for (std::vector<ItemId>& component : components) std::sort(component.begin(), component.end());
  return components;
}

}  // namespace llk
