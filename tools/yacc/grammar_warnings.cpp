#include "tools/yacc/grammar_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/emit/actions.hpp"

namespace llk {
namespace {

/// Each with what replaces it.
constexpr std::pair<std::string_view, std::string_view> deprecated_directives[] = {
    {"error-verbose", "%define parse.error verbose"},
    {"fixed-output-files", "%output \"y.tab.c\""},
    {"pure-parser", "%define api.pure"},
};

/// As in `%name-prefix="calc"`.
bool has_equals_sign(const Directive& directive) {
  if (directive.arguments.empty() || directive.arguments[0].kind != Word::Kind::string)
    return false;
  const Location argument = directive.arguments[0].location;
  return trimmed(argument.source->text().substr(0, argument.begin)).ends_with('=');
}

void warn_of_deprecated(const GrammarSyntax& syntax, YaccMessages& messages) {
  for (const Directive& directive : syntax.directives) {
    if (has_equals_sign(directive)) {
      messages.warn(Category::deprecated, directive.location,
                    fmt::format("the '=' after %{} is deprecated; leave it out", directive.name));
    }
    for (const auto& [name, replacement] : deprecated_directives) {
      if (directive.name != name) continue;
      messages.warn(Category::deprecated, directive.location,
                    fmt::format("%{} is deprecated; write {}", name, replacement));
    }
  }
}

void warn_of_dangling_aliases(const Grammar& grammar, YaccMessages& messages) {
  for (const TerminalDeclaration& each : grammar.terminals) {
    if (!each.info.name.starts_with('"')) continue;
    messages.warn(Category::dangling_alias, each.location,
                  fmt::format("{} is the alias of no token", printable(each.info.name)));
  }
}

/// A grammar that says `%empty` anywhere is expected to say it everywhere.
void warn_of_empty_rules(const GrammarSyntax& syntax, YaccMessages& messages) {
  bool says_empty = false;
  std::vector<Location> unmarked;
  for (const auto& statement : syntax.statements) {
    const auto* rule = std::get_if<RuleSyntax>(&statement);
    if (rule == nullptr) continue;
    for (const AlternativeSyntax& alternative : rule->alternatives) {
      if (!alternative.elements.empty()) continue;
      const Location place = alternative.location;
      if (place.source->text().substr(place.begin).starts_with("%empty")) {
        says_empty = true;
      } else {
        unmarked.push_back(place);
      }
    }
  }
  if (!says_empty && !messages.levels().is_on(Category::empty_rule)) return;
  for (const Location place : unmarked)
    messages.warn_unless_turned_off(Category::empty_rule, place, "empty rule without %empty");
}

void warn_of_midrule_values(const Grammar& grammar, YaccMessages& messages) {
  Bitset<Nonterminal> set(grammar.nonterminals.size());
  Bitset<Nonterminal> used(grammar.nonterminals.size());
  Diagnostics reported_elsewhere;
  for (const Rule rule : grammar.rules.ids()) {
    if (!grammar.rules[rule].action) continue;
    const Action action = resolve_action(grammar, rule, false, reported_elsewhere);
    for (const Reference& each : action.references) {
      if (each.is_location) continue;
      if (each.is_result) {
        set.insert(grammar.rules[rule].lhs());
      } else if (each.symbol && !each.symbol->is_terminal()) {
        used.insert(each.symbol->nonterminal());
      }
    }
  }
  for (const RuleDeclaration& rule : grammar.rules) {
    if (rule.host == Rule::none || set.contains(rule.lhs()) == used.contains(rule.lhs())) continue;
    messages.warn(Category::midrule_values, rule.location,
                  set.contains(rule.lhs()) ? "no later action uses the value that this one sets"
                                           : "this action sets no value, but a later one uses it");
  }
}

}  // namespace

void warn_of_style(const GrammarSyntax& syntax, const Grammar& grammar, YaccMessages& messages) {
  warn_of_deprecated(syntax, messages);
  warn_of_dangling_aliases(grammar, messages);
  warn_of_empty_rules(syntax, messages);
  if (messages.levels().is_on(Category::midrule_values)) warn_of_midrule_values(grammar, messages);
}

void warn_of_unused_precedence(const Grammar& grammar, std::span<const Resolution> resolutions,
                               YaccMessages& messages) {
  TerminalSet by_level(grammar.terminals.size());
  TerminalSet by_associativity(grammar.terminals.size());
  for (const Resolution& each : resolutions) {
    TerminalSet& used = each.is_tie ? by_associativity : by_level;
    used.insert(each.terminal);
    used.insert(each.rules_terminal);
  }
  for (const Terminal terminal : grammar.terminals.ids()) {
    const TerminalDeclaration& token = grammar.terminals[terminal];
    if (token.precedence == 0 || by_associativity.contains(terminal)) continue;
    if (!by_level.contains(terminal)) {
      messages.warn(Category::precedence, token.location,
                    fmt::format("the precedence of {} resolves no conflict", token.info.name));
    } else if (token.associativity != Associativity::none) {
      messages.warn(
          Category::precedence, token.location,
          fmt::format("the associativity of {} resolves no conflict; %precedence would do",
                      token.info.name));
    }
  }
}

}  // namespace llk
