#include "compiler/emit/yacc/user_code.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

/// A rule without an action does `$$ = $1`. As Bison does, this warns if the tags do not allow it.
void check_default_action(const ValueFlow& flow, Rule id, Diagnostics& diagnostics) {
  const Grammar& grammar = flow.grammar();
  const RuleDeclaration& rule = grammar.rules[id];
  const Nonterminal left = grammar.user_symbol(rule.lhs()).nonterminal();
  const std::string_view wanted = grammar.tag(left);
  const bool is_copy = !rule.original_steps.empty();
  if (wanted.empty() || is_copy || flow.is_inferred(left)) return;
  if (rule.right.empty()) {
    diagnostics.warning(Problem::default_action_type, rule.location,
                        fmt::format("this empty rule has no action to give {} its <{}>",
                                    grammar.name(left), wanted));
    return;
  }
  const Symbol source = rule.right[flow.sources(id).at(0)].symbol;
  const std::string_view given = grammar.tag(grammar.user_symbol(source));
  if (given == wanted) return;
  diagnostics.warning(Problem::default_action_type, rule.location,
                      fmt::format("the default action $$ = $1 takes <{}> for <{}>", given, wanted));
}

/// The names which show that the code needs <stdlib.h>.
std::set<std::string_view> telling_names(const Grammar& grammar) {
  std::set<std::string_view> names{"EXIT_FAILURE", "EXIT_SUCCESS", "RAND_MAX", "abort",   "atexit",
                                   "atof",         "atoi",         "atol",     "atoll",   "exit",
                                   "getenv",       "srand",        "strtod",   "strtof",  "strtol",
                                   "strtold",      "strtoll",      "strtoul",  "strtoull"};
  const std::string_view text = grammar.starts[0].location.source->text();
  // An old program's own header may define these in a way that <stdlib.h> would contradict.
  if (text.find("include \"") == npos) {
    names.insert({"abs", "bsearch", "calloc", "labs", "llabs", "qsort", "rand", "realloc"});
    if (text.find("include <") == npos) names.insert({"NULL", "size_t"});
  }
  for (const TerminalDeclaration& each : grammar.terminals) names.erase(each.info.name);
  return names;
}

bool uses_any(std::string_view code, const std::set<std::string_view>& names) {
  for (std::size_t at = 0; at < code.size();) {
    const std::size_t end =
        std::find_if_not(code.begin() + at, code.end(), is_c_name_part) - code.begin();
    if (names.contains(code.substr(at, end - at))) return true;
    at = std::max({at + 1, end, skip_c_literal_or_comment(code, at)});
  }
  return false;
}

/// The code that comes after the place where <stdlib.h> would be included.
std::vector<std::string_view> code_after_prologues(const Grammar& grammar) {
  std::vector<std::string_view> all;
  for (const RuleDeclaration& rule : grammar.rules) {
    if (rule.action) all.push_back(rule.action->text);
  }
  for (const SymbolCode& each : grammar.settings.destructors) all.push_back(each.code.text);
  for (const SymbolCode& each : grammar.settings.printers) all.push_back(each.code.text);
  for (const InitialAction& each : grammar.settings.initial_actions) {
    for (const Word& block : each.blocks) all.push_back(block.text);
  }
  if (grammar.epilogue) all.push_back(grammar.epilogue->text);
  return all;
}

}  // namespace

IdVector<Rule, Action> resolve_yacc_actions(const ValueFlow& flow, const YaccSettings& settings,
                                            Diagnostics& diagnostics) {
  const Grammar& grammar = flow.grammar();
  const bool typed = has_value_types(grammar) || settings.tags_are_types;
  IdVector<Rule, Action> actions(grammar.rules.size());
  for (const Rule rule : grammar.rules.ids()) {
    if (grammar.rules[rule].action) {
      actions[rule] = resolve_action(grammar, rule, typed, diagnostics);
    } else if (rule != Rule::none) {
      check_default_action(flow, rule, diagnostics);
    }
  }
  return actions;
}

bool relies_on_stdlib(const Grammar& grammar) {
  const std::set<std::string_view> names = telling_names(grammar);
  return std::ranges::any_of(code_after_prologues(grammar),
                             [&](std::string_view code) { return uses_any(code, names); });
}

}  // namespace llk
