#pragma once

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/limits.hpp"
#include "compiler/grammar/grammar.hpp"

namespace llk {

/// Makes the rules of `x*` left-recursive if that leaves fewer conflicts. The trees are the same.
/// Right recursion needs no decision before the first x; left recursion needs none before the last,
/// as in `item (',' item)* ','?`.
void choose_repetition(Grammar& grammar, const Limits& limits, Diagnostics& diagnostics);

}  // namespace llk
