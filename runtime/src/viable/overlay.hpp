#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>

#include "runtime/src/base/buffer.hpp"
#include "runtime/src/fused/fused_stack.hpp"
#include "runtime/src/rows/rows.hpp"

namespace llk {

/// Lets rows run on a fused stack without changing it or copying it. From the top, an overlay is
/// its own `items`, then its own `states`, then the lowest `depth` slots of the fused stack. A
/// state is unpacked into items only when the run gets down to it.
struct Overlay {
  ItemStack items;
  /// Bottom first.
  Buffer<StateId> states;
  std::size_t depth = 0;

  /// Makes it stand for all of `base`, and nothing more.
  void reset(const FusedStack& base) {
    items.clear();
    states.clear();
    depth = base.depth();
  }

  /// Unpacks the next state, once `items` has run out by `exit`.
  void unpack_next_state(const FusedStack& base, std::uint32_t exit) {
    assert(items.height() == 0);
    const StateId next =
        states.empty() ? base.state(depth--, exit) : after_exit(states.pop_back(), exit);
    items.push(base[next].items);
  }
};

}  // namespace llk
