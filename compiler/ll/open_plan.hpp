// Plans in which some conflicts are not resolved at all. The rows then have several cases for one
// window, and the parser follows them all until the input decides. A conflict is left *open* like
// this
//
// - under `%glr-parser`, if precedence does not settle it;
// - if only the lowering of EBNF causes it, and no other form of the EBNF removes it.
//
// `%fallback` needs nothing of a plan. The parser itself tries a keyword as a name.
#pragma once

#include "compiler/ll/plan.hpp"
#include "compiler/lr/automaton.hpp"

namespace llk {

/// The conflicts that the grammar does not want resolved by yacc's defaults. `are_expected` says
/// whether `%expect` accounts for all conflicts.
ConflictPlaces conflicts_to_open(const LrAnalysis& lr, bool are_expected,
                                 const CompileOptions& options);

/// Reports an error and throws Stopped if the output format or a cycle of rules forbids the plan.
Plan plan_leaving_open(const LrAnalysis& lr, const ConflictPlaces& open,
                       const CompileOptions& options, Diagnostics& diagnostics);

/// The machine for `error` rules can follow an open choice only where each case is one action of an
/// LR parser. So a grammar with both them and `%fallback` cannot use more tokens to decide its
/// conflicts.
bool needs_one_token(const Grammar& grammar);
/// The plan for such a grammar if it is LL(k) as written for some k above 1.
Plan plan_with_one_token(const LrAnalysis& lr, const CompileOptions& options,
                         Diagnostics& diagnostics);

/// For a grammar with `%fallback`. Reports an error and throws Stopped in the same cases.
void check_soft_keywords(const Grammar& grammar, const CompileOptions& options,
                         Diagnostics& diagnostics);

}  // namespace llk
