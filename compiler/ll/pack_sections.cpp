#include "compiler/ll/pack_sections.hpp"

#include <map>
#include <string_view>

#include "compiler/grammar/shape.hpp"

namespace llk {
namespace {

FieldsSection pack_fields(const Grammar& grammar) {
  FieldsSection section{.names = {""}};
  std::map<std::string_view, std::uint32_t> numbers{{"", 0}};
  for (const Rule rule : useful_rules(grammar)) {
    const std::vector<Use>& right = grammar.rules[rule].right;
    for (std::uint32_t position = 0; position < right.size(); ++position) {
      const Use& use = right[position];
      if (use.field.empty() && use.role != UseRole::separator) continue;
      const auto [entry, is_new] =
          numbers.try_emplace(use.field, static_cast<std::uint32_t>(numbers.size()));
      if (is_new) section.names.emplace_back(use.field);
      section.uses.push_back({rule, position, entry->second});
    }
  }
  // Separators matter only if something has a name.
  return section.names.size() > 1 ? section : FieldsSection();
}

}  // namespace

Sections pack_sections(const Grammar& grammar) {
  Sections sections{.fields = pack_fields(grammar)};
  for (const Nonterminal each : grammar.nonterminals.ids()) {
    if (grammar.nonterminals[each].is_transparent)
      sections.transparent.nonterminals.push_back(each);
  }
  for (const Terminal each : grammar.terminals.ids()) {
    if (grammar.terminals[each].is_trivia) sections.trivia.terminals.push_back(each);
  }
  return sections;
}

}  // namespace llk
