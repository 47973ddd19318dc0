#include "runtime/src/tree/shapes.hpp"

#include <algorithm>

namespace llk {

TreeShapes::TreeShapes(const TableData& table) : shapes(table.rules.size()) {
  shapes[index(llkrt::Event::token)].tokens = 1;
  for (const FieldUse& use : table.sections.fields.uses) {
    Shape& shape = shapes[index(use.rule)];
    if (shape.field_count++ == 0) shape.first_field = static_cast<std::uint32_t>(fields.size());
    const Symbol named = table.rules[use.rule][use.position + 1];
    if (!named.is_terminal() && table.nonterminals[named.nonterminal()].hidden)
      shape.names_single_nodes = false;
    fields.push_back(
        {use.position, use.field == 0 ? separator_field : make_id<FieldId>(use.field)});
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
    if (shape.presence != Presence::always) shape.names_single_nodes = false;
    shape.is_plain = shape.field_count == 0 && shape.presence == Presence::always;
  }
}

}  // namespace llk
