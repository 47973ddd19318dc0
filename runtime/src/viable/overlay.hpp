#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>

#include "runtime/src/fused/fused_stack.hpp"
#include "runtime/src/rows/rows.hpp"

namespace llk {

/// One state of a stack that is kept as a linked list. Link 0 stands for no state.
struct StateLink {
  StateId state;
  std::uint32_t below;
  /// Of this state and of all below it.
  std::uint64_t hash;
};

/// Lets rows run on a fused stack without changing it or copying it. From the top, an overlay is
/// its own `items`, then a linked list of states, then the lowest `depth` slots of the fused stack.
/// A state is unpacked into items only when the run gets down to it.
struct Overlay {
  ItemStack items;
  /// The list starts at `links[top_link]`.
  std::span<const StateLink> links;
  std::uint32_t top_link = 0;
  std::size_t depth = 0;

  /// Makes it stand for all of `base`, and nothing more.
  void reset(const FusedStack& base) {
    items.clear();
    top_link = 0;
    depth = base.depth();
  }

  /// Unpacks the next state, once `items` has run out by `exit`.
  void unpack_next_state(const FusedStack& base, std::uint32_t exit) {
    assert(items.height() == 0);
    const StateId next =
        top_link == 0 ? base.state(depth--, exit) : after_exit(links[top_link].state, exit);
    if (top_link != 0) top_link = links[top_link].below;
    items.push(base[next].items);
  }
};

}  // namespace llk
