// How a tree is stored. A node's subtree is the records from `first` to itself, so its last child
// is just before it, and its next sibling's subtree starts just after it. One more field gives the
// way forward: a subtree starts with a leaf, and that leaf links to the largest subtree that starts
// there. A node with children has no use for that link, and keeps its first child in it.
#pragma once

#include <llkrt/tree.hpp>
#include <string>

#include "lib/base/ids.hpp"
#include "runtime/src/base/buffer.hpp"

namespace llk {

/// An Event, with Event::discard for Kind::discarded, or `partial_code`.
using NodeCode = std::uint32_t;
inline constexpr NodeCode partial_code = 0x10000;

struct NodeRecord {
  std::uint32_t first;
  std::uint32_t link;
  /// How many tokens there are up to the end of the subtree.
  std::uint32_t tokens;
  NodeCode code;
};

struct TreeData {
  explicit TreeData(llkrt::Table its_table) : table(std::move(its_table)) {}

  llkrt::Table table;
  Buffer<NodeRecord> nodes;
  Buffer<Terminal> terminals;
  /// One for each terminal, or none.
  Buffer<Span> spans;
  std::string text;
};

}  // namespace llk
