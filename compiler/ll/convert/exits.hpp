// How a goal tells its caller which of its items it has finished.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "compiler/ll/analyze/predictive.hpp"
#include "compiler/lr/items.hpp"

namespace llk {

using ItemList = std::vector<ItemId>;

/// All that a caller needs to know of a finished item: which nonterminal is now complete, and how
/// many of its symbols had been parsed before the call, which says where it began. So the items
/// `a → X · Y` and `a → X · Z` share the exit (a, 1), and `b → X · Y` has another.
struct Exit {
  Head head;
  std::uint32_t dot;

  friend bool operator==(Exit, Exit) = default;
  friend bool operator<(Exit a, Exit b) {
    return std::pair(a.head, a.dot) < std::pair(b.head, b.dot);
  }
};

/// The distinct exits of some items, in order. An exit's place in this list is its number.
std::vector<Exit> exits_of(const Items& items, const ItemList& some);

/// The element that leaves by `exit`, which must be one of the goal's `exits`.
Element leave_by(const std::vector<Exit>& exits, Exit exit);

/// What to do after an item with that exit is finished: leave by an exit, or call another goal.
using Continue = std::function<Element(Exit)>;

std::vector<Element> continuations_of(std::span<const Exit> exits, const Continue& then);

/// Whether each exit of the callee just becomes the caller's exit of the same number.
bool passes_exits_on(const std::vector<Element>& continuations);

/// Ends the alternative with a call, and a continuation for each of the callee's exits. If they
/// only pass the exits on, it becomes a tail call, so that a loop does not grow the stack.
void end_with_call(Alternative& alternative, GoalId callee, std::vector<Element> continuations);

}  // namespace llk
