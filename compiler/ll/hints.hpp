// What a warning about a conflict suggests. A hint is given only after it has been tried, so one
// that is followed always works.
#pragma once

#include <vector>

#include "compiler/base/options.hpp"
#include "compiler/lr/automaton.hpp"
#include "compiler/lr/yacc_conflicts.hpp"

namespace llk {

/// Fills in `is_gone_with_ielr` and `settling_k`. The `settled` conflicts need no larger k.
void add_hints(std::vector<ExplainedConflict>& explained, const LrAnalysis& lr,
               const ConflictPlaces& settled, const CompileOptions& options);

}  // namespace llk
