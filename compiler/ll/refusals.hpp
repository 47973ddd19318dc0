// Errors for a grammar that has no table under the options that the user chose. Each says what
// would work, and gives back the plan that failed, so that views can still show its conflicts.
#pragma once

#include "compiler/ll/as_written.hpp"
#include "compiler/ll/plan.hpp"
#include "compiler/lr/automaton.hpp"

namespace llk {

/// Under `--algo=wood`, for a plan that is LL(k) but not strong LL(k).
Plan refuse_for_wood(const Grammar& grammar, Plan plan, const CompileOptions& options,
                     Diagnostics& diagnostics);

/// Under `--as-written`, for a grammar whose trial found left recursion.
Plan refuse_left_recursion(const Grammar& grammar, const WrittenTrial& trial,
                           const CompileOptions& options, Diagnostics& diagnostics);

/// Under `--as-written`, for a grammar with rules that `largest_k` tokens do not tell apart.
Plan refuse_conflicts(const LrAnalysis& lr, const CompileOptions& options,
                      Diagnostics& diagnostics);

}  // namespace llk
