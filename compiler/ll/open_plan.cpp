#include "compiler/ll/open_plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>

#include "compiler/grammar/shape.hpp"
#include "compiler/ll/settle.hpp"
#include "compiler/lr/ebnf_conflicts.hpp"
#include "compiler/lr/yacc_conflicts.hpp"

namespace llk {
namespace {

ConflictPlaces all_places(const LrAnalysis& lr) { return hopeful_places(lr.automaton, {}); }

/// A cycle gives some input endless readings, of which none is the preferred one.
void refuse_cycles(const Grammar& grammar, std::string_view cause, Diagnostics& diagnostics) {
  const std::vector<std::vector<CycleLink>> cycles = find_self_derivations(grammar);
  for (const std::vector<CycleLink>& cycle : cycles) {
    report_cycle(grammar, cycle, Severity::error,
                 fmt::format("with {}, the parser would have to follow them all", cause),
                 diagnostics);
  }
  if (!cycles.empty()) throw Stopped();
}

[[noreturn]] void refuse_open_conflict(const LrAnalysis& lr, const CompileOptions& options,
                                       Diagnostics& diagnostics) {
  const Grammar& grammar = lr.grammar();
  const LrConflict& conflict = lr.automaton.conflicts.at(0);
  Diagnostic& error = diagnostics.error(
      Problem::open_choice, grammar.rules[conflict.rules[0]].location,
      fmt::format("--format={} cannot follow the choice on {} that %glr-parser leaves open",
                  options.deterministic_format, grammar.name(conflict.terminal)));
  add_actions_of_conflict(error, lr.items, lr.automaton, conflict);
  error.note("      try: a table, or --format=cpp");
  throw Stopped();
}

}  // namespace

ConflictPlaces conflicts_to_open(const LrAnalysis& lr, bool are_expected,
                                 const CompileOptions& options) {
  const Grammar& grammar = lr.grammar();
  if (!grammar.settings.glr_parser.empty()) return all_places(lr);
  // In these cases the conflicts of EBNF go to yacc's defaults, with a warning unless they are
  // expected.
  const bool needs_defaults = are_expected || !options.deterministic_format.empty() ||
                              options.like_yacc || lr.automaton.conflicts.empty() ||
                              !find_self_derivations(grammar).empty();
  return needs_defaults ? ConflictPlaces() : find_ebnf_conflicts(lr);
}

Plan plan_leaving_open(const LrAnalysis& lr, const ConflictPlaces& open,
                       const CompileOptions& options, Diagnostics& diagnostics) {
  assert(!open.empty());
  const Grammar& grammar = lr.grammar();
  if (!options.deterministic_format.empty()) refuse_open_conflict(lr, options, diagnostics);
  refuse_cycles(grammar, "%glr-parser", diagnostics);
  // The parser looks at one token of an open table. The machine for `error` rules needs rows to
  // match.
  const unsigned k = uses_error(grammar) ? 1 : options.k.value_or(1);
  return {.grammar = convert_leaving_open(lr, open, options).grammar, .k = k, .is_open = true};
}

bool needs_one_token(const Grammar& grammar) {
  return grammar.first_soft_keyword && uses_error(grammar);
}

Plan plan_with_one_token(const LrAnalysis& lr, const CompileOptions& options,
                         Diagnostics& diagnostics) {
  if (options.as_written) {
    diagnostics.fatal(Problem::unsupported, lr.grammar().first_soft_keyword.value().location,
                      "with %fallback and error rules, a grammar that is not LL(1) must be "
                      "converted; leave out --as-written");
  }
  return {.grammar = convert_leaving_open(lr, all_places(lr), options).grammar, .is_open = true};
}

void check_soft_keywords(const Grammar& grammar, const CompileOptions& options,
                         Diagnostics& diagnostics) {
  const Use& keyword = grammar.first_soft_keyword.value();
  if (!options.deterministic_format.empty()) {
    const Terminal name = grammar.terminals[keyword.symbol.terminal()].fallback.value();
    diagnostics
        .error(
            Problem::open_choice, keyword.location,
            fmt::format(
                "--format={} cannot follow the choice between {} and {} that %fallback leaves open",
                options.deterministic_format, grammar.name(keyword.symbol), grammar.name(name)))
        .note("try: a table, or --format=cpp");
    throw Stopped();
  }
  refuse_cycles(grammar, "%fallback", diagnostics);
}

}  // namespace llk
