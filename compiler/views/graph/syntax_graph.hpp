// Fujino and Shimomura's syntax graph. A node has a value, and links to its definition, to an
// alternative to try in its place, and to its successor.
#pragma once

#include <map>
#include <optional>

#include "compiler/views/graph/ebnf.hpp"

namespace llk {

/// Nodes count from 1.
enum class NodeId : std::uint32_t { none = 0 };

struct SyntaxNode {
  /// Without one, the node matches the empty string.
  std::optional<Symbol> value;
  NodeId alternative = NodeId::none;
  /// Without one, the definition is complete.
  NodeId successor = NodeId::none;
};

struct SyntaxGraph {
  /// No two have the same value and links.
  IdVector<NodeId, SyntaxNode> nodes;
  /// The definition of every node with that value.
  IdVector<Nonterminal, NodeId> definitions;
  std::vector<Nonterminal> defined;
  /// For each `%fallback` keyword, the other token that it matches.
  std::map<Terminal, Terminal> fallbacks;
};

/// The graph of the grammar's simplified EBNF (see ebnf.hpp).
SyntaxGraph make_syntax_graph(const Grammar& grammar);

/// The text of `--show=graph`, for Graphviz.
std::string show_graph(const Grammar& grammar);

}  // namespace llk
