// A top-down parser must choose among the alternatives of a goal. Two ideas from Yoshimura's "On
// the generating method of an efficient top-down syntax analysis program" keep that simple:
//
// - Left recursion becomes a loop (his §2.2).
// - A choice looks no further ahead than it must (his Definition 3). For `s: a b | a c | d`, the
//   token `d` decides at once, and only after `a` is a second token needed.
#pragma once

#include <functional>

#include "compiler/ll/analyze/predictive.hpp"
#include "compiler/ll/analyze/window_sets.hpp"

namespace llk {

/// The grammar as written, except that `A: u | A v` becomes `A: u A#` and `A#: v A# | %empty`. The
/// goals for the loops come after the others. It completes the same rules in the same order. If it
/// is strong LL(k), the user's grammar is in the class that Yoshimura calls ALL(k).
PredictiveGrammar with_loops(const Grammar& grammar);

/// A choice is a tree of decisions, with a level for each token of the window. A decision is a list
/// of arms, like a `switch` on that token, and an arm holds the tokens that have the same outcome.
struct Arm {
  /// In ascending order.
  std::vector<Terminal> terminals;
  /// The alternatives that these tokens leave possible, in ascending order. If there are several
  /// and `further` is empty, they are in conflict.
  std::vector<std::uint32_t> alternatives;
  /// The decision on the next token. It is empty if none is needed, or the window has no more.
  std::vector<Arm> further;

  bool fits(std::uint32_t alternative) const;
};

/// The arm that has the terminal, or null.
const Arm* arm_with(const std::vector<Arm>& arms, Terminal terminal);

/// The decision on the first token, given the windows that select each alternative. Throws
/// OverBudget.
std::vector<Arm> separate(WindowSets& sets, std::span<const Windows> alternatives);

/// The strings of tokens that lead to a `wanted` leaf of the tree, but no more than `most` of them.
std::vector<Window> lookaheads(const std::vector<Arm>& arms,
                               const std::function<bool(const Arm&)>& wanted, std::size_t most);

}  // namespace llk
