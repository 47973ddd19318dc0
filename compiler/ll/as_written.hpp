// The first thing to try: the user's rules, unchanged, as an LL(k) grammar. If that works, the
// table has the rows that a textbook would give, and nothing is converted.
#pragma once

#include <optional>
#include <vector>

#include "compiler/grammar/shape.hpp"
#include "compiler/ll/plan.hpp"
#include "compiler/lr/automaton.hpp"

namespace llk {

struct WrittenTrial {
  /// If there is any, no k can work, so none was tried.
  std::vector<std::vector<CycleLink>> left_recursion;
  /// The user's rules as a predictive grammar. It is empty if no k was tried.
  PredictiveGrammar grammar;
  /// The least k at which the chosen algorithm can build a table for it.
  std::optional<unsigned> works_at;
  /// A k at which it is LL(k) but not strong LL(k), so that only `--algo=wood` fails.
  std::optional<unsigned> not_strong_at;
};

/// Tries each k up to `largest_k`, and gives up at the first that is past its budget.
WrittenTrial try_as_written(const Grammar& grammar, const CompileOptions& options);

/// The trial must have worked.
Plan plan_as_written(const Grammar& grammar, WrittenTrial trial, const CompileOptions& options);

/// For a grammar that needs `k` > 1 as written. Warns if yacc, with its one token, would make a
/// parser that accepts less.
void compare_with_yacc(const LrAnalysis& lr, unsigned k, const CompileOptions& options,
                       Diagnostics& diagnostics);

}  // namespace llk
