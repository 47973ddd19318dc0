#include "compiler/ll/refusals.hpp"

#include <fmt/core.h>

#include <cassert>
#include <optional>
#include <string>
#include <vector>

#include "compiler/ll/row_conflicts.hpp"
#include "compiler/lr/yacc_conflicts.hpp"

namespace llk {
namespace {

struct LargerK {
  unsigned k;
  Classified::Class grammar_class;
};

/// The least k above the plan's at which `algorithm` works, if that is cheap to find.
std::optional<LargerK> find_larger_k(const Plan& plan, Algorithm algorithm, const Limits& limits) {
  for (unsigned k = plan.k + 1; k <= max_k; ++k) {
    const auto found = class_within(plan.grammar, k, guess_budget(limits));
    if (!found) break;
    if (suits(*found, algorithm)) return LargerK{k, *found};
  }
  return std::nullopt;
}

}  // namespace

Plan refuse_for_wood(const Grammar& grammar, Plan plan, const CompileOptions& options,
                     Diagnostics& diagnostics) {
  std::string advice = "--algo=tokuda or --algo=lewis-stearns";
  if (const auto larger = find_larger_k(plan, Algorithm::wood, options.limits)) {
    advice += fmt::format(", or -k {}", larger->k);
  }
  Lookahead lookahead(plan.grammar, plan.k, table_budget(options.limits));
  report_not_strong(grammar, lookahead, build_rows(lookahead, Policy::wood), advice, diagnostics);
  return plan;
}

Plan refuse_left_recursion(const Grammar& grammar, const WrittenTrial& trial,
                           const CompileOptions& options, Diagnostics& diagnostics) {
  assert(!trial.left_recursion.empty());
  report_left_recursion(grammar, trial.left_recursion, diagnostics);
  return {as_written(grammar), options.k.value_or(1)};
}

Plan refuse_conflicts(const LrAnalysis& lr, const CompileOptions& options,
                      Diagnostics& diagnostics) {
  const Grammar& grammar = lr.grammar();
  Plan plan{as_written(grammar), largest_k(grammar, options)};
  const std::vector<ExplainedConflict> known =
      explain_conflicts(lr.items, lr.automaton, options.limits);
  std::string advice = lr.automaton.conflicts.empty()
                           ? "leave out --as-written, and the grammar is converted"
                           : "leave out --as-written, and yacc's rules for conflicts apply";
  if (const auto larger = find_larger_k(plan, Algorithm::tokuda, options.limits)) {
    advice = fmt::format("-k {}{}, which works", larger->k,
                         suits(larger->grammar_class, options.algorithm) ? "" : " --algo=tokuda");
  }
  Lookahead lookahead(plan.grammar, plan.k, table_budget(options.limits));
  report_row_conflicts(grammar, lookahead, classify(lookahead).rows, known, advice, diagnostics);
  return plan;
}

}  // namespace llk
