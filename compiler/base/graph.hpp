// Directed graphs over the nodes 0 to n - 1. Nothing here recurses.
#pragma once

#include <cstdint>
#include <vector>

namespace llk {

/// Each node's successors.
using Graph = std::vector<std::vector<std::uint32_t>>;

/// The strongly connected components, each after all that it leads to.
std::vector<std::vector<std::uint32_t>> components(const Graph& graph);

/// A shortest cycle through one node of each component that has a cycle.
std::vector<std::vector<std::uint32_t>> cycles(const Graph& graph);

/// Adds to each node's set those of all the nodes that it leads to.
template <class Sets>
void close_over(const Graph& graph, Sets& sets) {
  for (const std::vector<std::uint32_t>& component : components(graph)) {
    auto& all = sets.at(component[0]);
    for (const std::uint32_t node : component) {
      all.add(sets.at(node));
      for (const std::uint32_t successor : graph[node]) all.add(sets.at(successor));
    }
    for (const std::uint32_t node : component) sets.at(node) = all;
  }
}

}  // namespace llk
