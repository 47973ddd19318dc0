// How a tree is stored. The parser reports a node after its children, so the nodes are kept in that
// order (post-order) in one array, and building a tree only appends. A record has just two indexes,
// from which all the neighbours of a node follow:
//
// - `first` is where the node's subtree starts; the subtree is the records from there to the node.
//   So a node's last child is just before it, and its next sibling's subtree starts just after it.
// - `link` leads from that start to the sibling itself. A subtree always starts with a leaf, and a
//   leaf's link is the root of the largest subtree that starts with it. In a node that has
//   children, the link is its first child instead.
//
// For the tree s(a(x y) z):
//
//     index  0  1  2  3  4
//     node   x  y  a  z  s
//     first  0  1  0  3  0
//     link   4  1  0  3  2
#pragma once

#include <llkrt/tree.hpp>
#include <string>

#include "lib/base/ids.hpp"
#include "runtime/src/base/buffer.hpp"

namespace llk {

/// What a node is: the number of the Event that made it, which for a rule is the rule's number. The
/// root of an unfinished parse comes from no event, and has `partial_code`.
using NodeCode = std::uint16_t;
inline constexpr NodeCode partial_code = 0xFFFC;
static_assert(max_ids <= partial_code && partial_code < index(llkrt::Event::missing));

using llkrt::FieldId;
/// Marks a node that has no field and is to get none: trivia, or the separator of a list.
inline constexpr FieldId no_field{0xFFFF};

struct NodeRecord {
  std::uint32_t first;
  std::uint32_t link;
  /// How many tokens there are up to the end of the subtree.
  std::uint32_t tokens;
  NodeCode code;
  FieldId field = FieldId::none;
};

/// Stores a node at `at`. The largest subtree that started at its first leaf becomes its first
/// child, and the leaf now links to the new node.
inline void write_node(NodeRecord* nodes, std::uint32_t at, NodeRecord record) {
  nodes[at] = record;
  nodes[at].link = nodes[record.first].link;
  nodes[record.first].link = at;
}

struct TreeData {
  explicit TreeData(llkrt::Table its_table) : table(std::move(its_table)) {}

  llkrt::Table table;
  Buffer<NodeRecord> nodes;
  Buffer<Terminal> terminals;
  /// One for each of `terminals`. Empty if the tokens came without spans.
  Buffer<Span> spans;
  std::string text;
};

}  // namespace llk
