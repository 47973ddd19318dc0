#include "runtime/src/tree/shapes.hpp"

#include <algorithm>

namespace llk {
namespace {

/// For each nonterminal, whether it always stands for just one node that has no field yet. Of the
/// hidden ones, a group such as `(a | b)` does.
std::vector<bool> find_single_nodes(const TableData& table) {
  std::vector<bool> is_single(table.nonterminals.size(), true);
  const auto rule_out = [&](Nonterminal symbol) {
    if (!table.nonterminals[symbol].hidden || !is_single[index(symbol)]) return false;
    is_single[index(symbol)] = false;
    return true;
  };
  for (const FieldUse& use : table.sections.fields.uses)
    rule_out(table.rules[use.rule][0].nonterminal());
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t number = 1; number < table.rules.size(); ++number) {
      const std::span<const Symbol> symbols = table.rules[make_id<Rule>(number)];
      const bool is_one = symbols.size() == 2 &&
                          (symbols[1].is_terminal() || is_single[index(symbols[1].nonterminal())]);
      if (!is_one && rule_out(symbols[0].nonterminal())) changed = true;
    }
  }
  return is_single;
}

}  // namespace

TreeShapes::TreeShapes(const TableData& table)
    : shapes(table.rules.size()), has_effect(table.rules.size(), 1) {
  const std::vector<bool> single_nodes = find_single_nodes(table);
  const auto is_single = [&](Symbol symbol) {
    return symbol.is_terminal() || single_nodes[index(symbol.nonterminal())];
  };
  shapes[index(llkrt::Event::token)].tokens = 1;
  for (const FieldUse& use : table.sections.fields.uses) {
    Shape& shape = shapes[index(use.rule)];
    if (shape.field_count++ == 0) shape.first_field = static_cast<std::uint32_t>(fields.size());
    if (!is_single(table.rules[use.rule][use.position + 1])) shape.names_single_nodes = false;
    fields.push_back({use.position, use.field == 0 ? no_field : make_id<FieldId>(use.field)});
  }
  for (std::size_t number = 1; number < shapes.size(); ++number) {
    const std::span<const Symbol> symbols = table.rules[make_id<Rule>(number)];
    const Nonterminal left = symbols[0].nonterminal();
    Shape& shape = shapes[number];
    shape.length = static_cast<std::uint32_t>(symbols.size() - 1);
    if (table.nonterminals[left].hidden) {
      shape.presence = Presence::never;
    } else if (std::ranges::binary_search(table.sections.transparent.nonterminals, left)) {
      shape.presence = Presence::unless_one_child;
    }
    const bool is_transparent = shape.presence == Presence::unless_one_child;
    if (is_transparent) shape.names_single_nodes = false;
    shape.is_plain = shape.field_count == 0 && !is_transparent;
    shape.nodes = shape.presence == Presence::never ? 0 : 1;
    if (shape.length != 1 || shape.field_count != 0) continue;
    const bool is_replaced = is_transparent && is_single(symbols[1]);
    // The builder must see a start symbol's rule, to make a root of it if need be.
    const bool is_start = std::ranges::count(table.starts, left, &Start::symbol) > 0;
    if (shape.nodes == 0 || (is_replaced && !is_start)) has_effect[number] = 0;
  }
  has_idle_events = std::ranges::count(has_effect, 0) > 0;
  has_extras = !table.sections.trivia.terminals.empty() ||
               std::ranges::any_of(table.nonterminals, &NonterminalInfo::hidden);
}

}  // namespace llk
