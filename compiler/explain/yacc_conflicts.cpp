#include "compiler/explain/yacc_conflicts.hpp"

#include <fmt/format.h>

#include <map>

namespace llk {
namespace {

// The items of the conflict's state that shift its token, each after the shift.
const std::vector<ItemId>& shifting_items(const Automaton& automaton, const LrConflict& conflict) {
  return automaton.states[automaton.states[conflict.state].after(conflict.terminal)].kernel;
}

std::string advice(const Grammar& grammar, const ExplainedConflict& explained) {
  const LrConflict& conflict = *explained.conflicts[0];
  const RuleDeclaration& rule = grammar.rules[conflict.rules[0]];
  const std::string& token = grammar.name(conflict.terminal);
  if (rule.host != Rule::none) {
    return fmt::format("move the mid-rule action past the token that decides for rule {}",
                       index(rule.host));
  }
  if (!explained.ambiguity) {
    return conflict.has_shift
               ? "a larger -k, or write the rule out where it is used, so that the choice comes "
                 "later"
               : "a larger -k, %define lr.type ielr, or one nonterminal for both rules";
  }
  if (!conflict.has_shift) return "remove one of the two rules, or make them match different input";
  if (rule.precedence == conflict.terminal)
    return fmt::format("%left {0}, %right {0} or %nonassoc {0}", token);
  return fmt::format("give {} and {} a precedence, or accept the shift with %expect",
                     rule.precedence ? grammar.name(*rule.precedence) : "the rule (with %prec)",
                     token);
}

std::string token_list(const Grammar& grammar, const std::vector<const LrConflict*>& conflicts) {
  constexpr std::size_t most = 5;
  std::vector<std::string_view> names;
  for (const LrConflict* conflict : conflicts) {
    const std::string& name = grammar.name(conflict->terminal);
    if (std::ranges::find(names, name) == names.end()) names.emplace_back(name);
  }
  if (names.size() <= most + 1) return fmt::format("{}", fmt::join(names, ", "));
  return fmt::format("{} and {} more", fmt::join(names.begin(), names.begin() + most, ", "),
                     names.size() - most);
}

}  // namespace

std::vector<ExplainedConflict> explain_conflicts(const Items& items, const Automaton& automaton,
                                                 const Limits& limits) {
  std::map<std::pair<std::vector<Rule>, bool>, ExplainedConflict> groups;
  for (const LrConflict& conflict : automaton.conflicts) {
    groups[{conflict.rules, conflict.has_shift}].conflicts.push_back(&conflict);
  }
  std::vector<ExplainedConflict> all;
  if (groups.empty()) return all;
  ExampleFinder finder(items, automaton, limits.conflict_search, groups.size());
  for (auto& [key, group] : groups) {
    group.input_before = finder.input_before(*group.conflicts[0]);
    group.ambiguity = finder.find_ambiguity(*group.conflicts[0]);
    all.push_back(std::move(group));
  }
  return all;
}

bool check_expectations(const Grammar& grammar, const Automaton& automaton,
                        Diagnostics& diagnostics) {
  if (!grammar.expected_shift_reduce && !grammar.expected_reduce_reduce) return false;
  std::size_t shift_reduce = 0;
  std::size_t reduce_reduce = 0;
  std::set<std::pair<std::vector<ItemId>, Terminal>> counted;
  for (const LrConflict& conflict : automaton.conflicts) {
    if (!counted.emplace(automaton.states[conflict.state].kernel, conflict.terminal).second)
      continue;
    shift_reduce += conflict.has_shift ? 1 : 0;
    reduce_reduce += conflict.rules.size() - 1;
  }
  // Bison heeds %expect-rr alone only in GLR parsers, and counts over other states after splitting.
  const bool binding =
      !automaton.split && (grammar.expected_shift_reduce || grammar.directive("glr-parser"));
  const auto holds = [&](const std::optional<Expectation>& expected, std::size_t found,
                         std::string_view kind) {
    if (expected.value_or(Expectation()).count == found) return true;
    const auto& stated = expected                        ? expected
                         : grammar.expected_shift_reduce ? grammar.expected_shift_reduce
                                                         : grammar.expected_reduce_reduce;
    diagnostics.add(binding ? Severity::error : Severity::warning, Problem::unexpected_conflicts,
                    stated->location,
                    fmt::format("{} conflicts: {} found, {} expected", kind, found,
                                expected ? expected->count : 0));
    return false;
  };
  const bool first_holds = holds(grammar.expected_shift_reduce, shift_reduce, "shift/reduce");
  return holds(grammar.expected_reduce_reduce, reduce_reduce, "reduce/reduce") && first_holds;
}

void add_ambiguity(Diagnostic& diagnostic, const Ambiguity& ambiguity) {
  diagnostic.note("ambiguous: " + ambiguity.sentence);
  for (const std::string& tree : ambiguity.trees) diagnostic.note("     tree: " + tree);
}

void report_conflicts(const Items& items, const Automaton& automaton,
                      const std::vector<ExplainedConflict>& explained,
                      const std::set<ConflictPlace>& settled, Diagnostics& diagnostics) {
  const Grammar& grammar = items.grammar();
  for (const ExplainedConflict& group : explained) {
    std::vector<const LrConflict*> left = group.conflicts;
    std::erase_if(left, [&](const LrConflict* each) {
      return settled.contains({each->state, each->terminal});
    });
    if (left.empty()) continue;
    const LrConflict& conflict = *group.conflicts[0];
    const std::string tokens = token_list(grammar, left);
    Diagnostic& warning =
        conflict.has_shift
            ? diagnostics.warning(
                  Problem::shift_reduce, grammar.rules[conflict.rules[0]].location,
                  fmt::format("shift/reduce conflict on {}; the shift wins", tokens))
            : diagnostics.warning(Problem::reduce_reduce, grammar.rules[conflict.rules[1]].location,
                                  fmt::format("reduce/reduce conflict on {}; rule {} wins", tokens,
                                              index(conflict.rules[0])));
    warning.note(
        fmt::format("    input:{} • {}", group.input_before, grammar.name(conflict.terminal)));
    if (conflict.has_shift) {
      const std::vector<ItemId>& shifting = shifting_items(automaton, conflict);
      for (const ItemId id : std::span(shifting).first(std::min<std::size_t>(shifting.size(), 3))) {
        const DottedRule& item = items[id];
        warning.note(item.rule == Rule::none
                         ? "    shift: accept the input"
                         : fmt::format("    shift: {}   (rule {})",
                                       grammar.text(item.rule, item.dot - 1), index(item.rule)));
      }
    }
    for (const Rule rule : conflict.rules) {
      warning.note(fmt::format("   reduce: {}   (rule {})",
                               grammar.text(rule, grammar.rules[rule].right.size()), index(rule)));
    }
    if (group.ambiguity) add_ambiguity(warning, *group.ambiguity);
    warning.note("      try: " + advice(grammar, group));
  }
}

void report_endless_reductions(const Grammar& grammar, const Automaton& automaton,
                               Diagnostics& diagnostics) {
  if (automaton.conflicts.empty() && !automaton.used_precedence) return;
  const auto found = find_endless_reductions(automaton, grammar);
  if (!found) return;
  const Rule rule = automaton.states[found->first].reduction_on(found->second);
  diagnostics
      .warning(Problem::endless_reductions, grammar.rules[rule].location,
               fmt::format("as conflicts were resolved, rule {} is reduced for ever before {}",
                           index(rule), grammar.name(found->second)))
      .note("Bison's parser loops there; this one reports a syntax error");
}

}  // namespace llk
