#pragma once

#include <cstdint>
#include <vector>

#include "lib/base/lists.hpp"

namespace llk {

/// A node of the graph that `refine` works on.
enum class RefineNode : std::uint32_t {};

/// Partition refinement, as in minimising a DFA.
///
/// Splits classes of nodes until two nodes are in one class only if their first successors are in
/// one class, and their second successors too, and so on. `classes` has the class of each node at
/// the start, numbered from 0. In the result, classes are numbered in order of their first nodes.
std::vector<std::uint32_t> refine(std::vector<std::uint32_t> classes,
                                  const Lists<RefineNode, RefineNode>& successors);

}  // namespace llk
