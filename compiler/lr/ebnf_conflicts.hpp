#pragma once

#include "compiler/lr/automaton.hpp"

namespace llk {

/// The conflicts that only the lowering of EBNF causes. In each, every reduction is of a hidden
/// rule, and the token would then be shifted within the user's same rule. A parser that ran the
/// EBNF as it stands would just shift there. `A (X Y?)* Y? B` has one on Y; but the conflict of `IF
/// s (ELSE s)?` is the grammar's own, since that ELSE may belong to another rule.
ConflictPlaces find_ebnf_conflicts(const LrAnalysis& lr);

}  // namespace llk
