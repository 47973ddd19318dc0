// Fujino and Shimomura's backtracking parser on the syntax graph. It takes any grammar, with
// conflicts or not, and knows nothing of precedence.
#pragma once

#include <span>

#include "compiler/base/limits.hpp"
#include "compiler/views/graph/syntax_graph.hpp"

namespace llk {

struct Backtracked {
  struct Pair {
    NodeId node;
    /// For a terminal, the index of its token.
    std::optional<std::size_t> token;
  };

  bool accepted = false;
  /// The first parse that was found. A nonterminal's node comes after those of its definition.
  std::vector<Pair> pairs;
  /// The furthest token that was looked at, and the terminals that were tried on it.
  std::size_t furthest = 0;
  std::vector<Terminal> expected;
  /// At most cubic in the number of tokens.
  std::uint64_t steps = 0;
};

/// `tokens` has no Terminal::end. Throws OverBudget.
Backtracked backtrack(const SyntaxGraph& graph, Nonterminal start, std::span<const Terminal> tokens,
                      const Limits& limits);

}  // namespace llk
