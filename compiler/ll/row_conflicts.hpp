// Why a grammar has no table as it is written, or none by Wood's construction.
#pragma once

#include "compiler/grammar/shape.hpp"
#include "compiler/ll/build/rows.hpp"
#include "compiler/lr/yacc_conflicts.hpp"

namespace llk {

void report_left_recursion(const Grammar& grammar,
                           const std::vector<std::vector<CycleLink>>& cycles,
                           Diagnostics& diagnostics);

/// An error for each pair of rules that conflict in `rows`, which are of the grammar as written.
/// `known` are yacc's conflicts, for the ambiguities among them.
void report_row_conflicts(const Grammar& grammar, Lookahead& lookahead, const Rows& rows,
                          const std::vector<ExplainedConflict>& known, const std::string& advice,
                          Diagnostics& diagnostics);

/// The same for Wood's rows of a grammar that is LL(k).
void report_not_strong(const Grammar& grammar, Lookahead& lookahead, const Rows& rows,
                       const std::string& advice, Diagnostics& diagnostics);

}  // namespace llk
