#pragma once

#include <optional>

#include "runtime/src/viable/probe.hpp"

namespace llk {

/// Steering asks very often whether a token or two can come next, and a few fused cells usually
/// say so. This looks at only those, and leaves `stack` as it is. It gives nothing where they are
/// not enough: at an open choice, at the end of input, or if a row needs more lookahead. `pushed`
/// is room for its work.
std::optional<bool> try_quickly(FusedStack& stack, Probe& probe, Ahead tokens,
                                Buffer<StateId>& pushed);

}  // namespace llk
