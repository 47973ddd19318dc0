// Two ideas of Yoshimura's, "On the generating method of an efficient top-down syntax analysis
// program": left recursion as a loop (§2.2), and the shortest lookahead that separates the
// alternatives of a choice (Definition 3).
#pragma once

#include <functional>

#include "compiler/ll/analyze/predictive.hpp"
#include "compiler/ll/analyze/window_sets.hpp"

namespace llk {

/// The grammar as written, but `A: u | A v` is `A: u A#` and `A#: v A# | %empty`. The loops come
/// after the other goals. It completes the same rules in the same order, and the user's grammar is
/// ALL(k) if this one is strong LL(k).
PredictiveGrammar with_loops(const Grammar& grammar);

/// What some tokens say about a choice.
struct Way {
  /// In ascending order.
  std::vector<Terminal> terminals;
  /// The alternatives that fit. Several, with nothing `further`, are a conflict.
  std::vector<std::uint32_t> alternatives;
  /// What the token after says, if that is needed.
  std::vector<Way> further;

  bool fits(std::uint32_t alternative) const;
};

/// The ways of a choice whose alternatives are selected on those windows. Throws OverBudget.
std::vector<Way> separate(WindowSets& sets, std::span<const Windows> alternatives);

/// The lookahead strings that lead to a last way that is `wanted`, but no more than `most`.
std::vector<Window> lookaheads(const std::vector<Way>& ways,
                               const std::function<bool(const Way&)>& wanted, std::size_t most);

}  // namespace llk
