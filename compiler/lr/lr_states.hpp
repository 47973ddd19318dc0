#pragma once

#include "compiler/lr/automaton.hpp"

namespace llk {

/// The LR(0) states, with LALR(1) lookaheads and nothing resolved. States whose canonical LR(1)
/// lookaheads differ in a terminal of `splitting` are kept apart.
IdVector<LrStateId, LrState> build_lr_states(const Items& items, const TerminalSet& splitting,
                                             const Limits& limits, Diagnostics& diagnostics);

}  // namespace llk
