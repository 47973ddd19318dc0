#include "compiler/ll/pack_sections.hpp"

#include <algorithm>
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

/// A mark is left out if one of its fields stands only in useless rules, and so has no number.
EditorSection pack_editor_marks(const Grammar& grammar, const std::vector<std::string>& fields) {
  EditorSection section;
  for (const EditorMark& mark : grammar.editor_marks) {
    if (mark.symbol.is_terminal()) {
      section.tokens.push_back({mark.symbol.terminal(), mark.token_class});
      continue;
    }
    NodeMark packed{mark.symbol.nonterminal(), mark.token_class, mark.in_outline};
    bool has_all_fields = true;
    for (const std::vector<std::string_view>& names : mark.paths) {
      FieldPath& path = packed.paths.emplace_back();
      for (const std::string_view name : names) {
        const auto found = std::ranges::find(fields, name);
        has_all_fields = has_all_fields && found != fields.end();
        path.steps.push_back(static_cast<std::uint32_t>(found - fields.begin()));
      }
    }
    if (has_all_fields) section.nodes.push_back(std::move(packed));
  }
  return section;
}

}  // namespace

Sections pack_sections(const Grammar& grammar) {
  Sections sections{.fields = pack_fields(grammar),
                    .layout = grammar.steering.layout,
                    .insert = grammar.steering.insert};
  for (const Nonterminal each : grammar.nonterminals.ids()) {
    if (grammar.nonterminals[each].is_transparent)
      sections.transparent.nonterminals.push_back(each);
  }
  for (const Terminal each : grammar.terminals.ids()) {
    if (grammar.terminals[each].is_trivia) sections.trivia.terminals.push_back(each);
  }
  for (const Terminal each : grammar.terminals.ids()) {
    const std::optional<Terminal> name = grammar.terminals[each].fallback;
    if (!name) continue;
    const bool nonassoc = grammar.terminals[each].associativity == Associativity::nonassoc ||
                          grammar.terminals[*name].associativity == Associativity::nonassoc;
    sections.fallback.keywords.push_back({each, *name, nonassoc});
  }
  sections.editor = pack_editor_marks(grammar, sections.fields.names);
  return sections;
}

ChoicesSection pack_open_choices(const Grammar& grammar) {
  ChoicesSection section{.open = true};
  for (const Rule rule : useful_rules(grammar)) {
    const RulePreference preference{rule, grammar.rules[rule].dprec, grammar.priority(rule).first};
    if (preference.level != 0 || preference.counts_as != rule)
      section.preferences.push_back(preference);
  }
  return section;
}

}  // namespace llk
