#include "compiler/base/graph.hpp"

#include <algorithm>
#include <unordered_map>

namespace llk {

// Tarjan's algorithm. `path` stands in for the recursion, and `open` has the nodes that have been
// seen but are in no component yet.
std::vector<std::vector<std::uint32_t>> components(const Graph& graph) {
  constexpr std::uint32_t done = UINT32_MAX;
  struct Frame {
    std::uint32_t node;
    std::uint32_t place;
    std::size_t next_edge;
  };
  std::vector<std::vector<std::uint32_t>> found;
  // 0 before a node is seen; then the lowest place in `open`, from 1, that it is known to reach.
  std::vector<std::uint32_t> low(graph.size());
  std::vector<std::uint32_t> open;
  std::vector<Frame> path;
  const auto enter = [&](std::uint32_t node) {
    open.push_back(node);
    low[node] = static_cast<std::uint32_t>(open.size());
    path.push_back({node, low[node], 0});
  };
  for (std::uint32_t root = 0; root < graph.size(); ++root) {
    if (low[root] == 0) enter(root);
    while (!path.empty()) {
      Frame& frame = path.back();
      if (frame.next_edge < graph[frame.node].size()) {
        const std::uint32_t successor = graph[frame.node][frame.next_edge];
        if (low[successor] == 0) {
          enter(successor);
        } else {
          low[frame.node] = std::min(low[frame.node], low[successor]);
          ++frame.next_edge;
        }
        continue;
      }
      if (low[frame.node] == frame.place) {
        found.emplace_back(open.begin() + frame.place - 1, open.end());
        open.resize(frame.place - 1);
        for (const std::uint32_t member : found.back()) low[member] = done;
      }
      path.pop_back();
    }
  }
  return found;
}

std::vector<std::vector<std::uint32_t>> cycles(const Graph& graph) {
  std::vector<std::vector<std::uint32_t>> found;
  for (std::vector<std::uint32_t>& component : components(graph)) {
    std::sort(component.begin(), component.end());
    const std::uint32_t root = component[0];
    // Search breadth first from the root, within the component, until the root is reached again.
    std::unordered_map<std::uint32_t, std::uint32_t> parent;
    std::vector<std::uint32_t> queue{root};
    for (std::size_t at = 0; at < queue.size() && !parent.contains(root); ++at) {
      for (const std::uint32_t next : graph[queue[at]]) {
        if (std::ranges::binary_search(component, next) &&
            parent.try_emplace(next, queue[at]).second) {
          queue.push_back(next);
        }
      }
    }
    if (!parent.contains(root)) continue;
    std::vector<std::uint32_t>& cycle = found.emplace_back(1, parent[root]);
    while (cycle.back() != root) cycle.push_back(parent[cycle.back()]);
    std::reverse(cycle.begin(), cycle.end());
  }
  std::sort(found.begin(), found.end());
  return found;
}

}  // namespace llk
