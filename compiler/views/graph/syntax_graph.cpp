// Fujino and Shimomura simplify a syntax graph in four respects. Three are done in ebnf.cpp. The
// fourth is to share nodes that are alike. Here each node is made after those that it links to, and
// only if no node has the same value and links, so that needs no pass of its own.
#include "compiler/views/graph/syntax_graph.hpp"

#include <fmt/format.h>

#include "compiler/base/memo.hpp"
#include "compiler/ll/analyze/view_text.hpp"

namespace llk {
namespace {

class NodeMaker {
 public:
  explicit NodeMaker(const Ebnf& ebnf) : ebnf_(ebnf), nodes_(1) {}

  /// A node for `id` and then `next`, with `other` as its last alternative. It is none only if
  /// there is nothing at all to match.
  NodeId make(ExpressionId id, NodeId next, NodeId other) {
    if (id == ExpressionId::empty) return other == NodeId::none ? next : node({{}, other, next});
    const auto parts = ebnf_.parts(id);
    switch (ebnf_.form(id)) {
      case Ebnf::Form::symbol: return node({ebnf_.symbol(id), other, next});
      case Ebnf::Form::repetition: return make(ExpressionId::empty, loop(parts[0], next), other);
      case Ebnf::Form::sequence:
        for (std::size_t at = parts.size(); --at > 0;) next = make(parts[at], next, NodeId::none);
        return make(parts[0], next, other);
      case Ebnf::Form::choice: break;
    }
    for (std::size_t at = parts.size(); at-- > 0;) other = real(make(parts[at], next, other));
    return other;
  }

  NodeId real(NodeId id) { return id == NodeId::none ? node({}) : id; }
  /// The node that a link to `id` means.
  NodeId resolve(NodeId id) const {
    const auto found = loops_.find(id);
    return found == loops_.end() ? id : found->second;
  }
  const IdVector<NodeId, SyntaxNode>& nodes() const { return nodes_; }

 private:
  NodeId node(const SyntaxNode& wanted) {
    const NodeId id =
        known_.get(wanted.value ? wanted.value->bits() + 1 : 0, index(wanted.alternative),
                   index(wanted.successor), [&] { return nodes_.add(wanted); });
    const auto stand_in = stand_ins_.find(id);
    return stand_in == stand_ins_.end() ? id : stand_in->second;
  }

  // The body links back to its own first node, which is not made yet. So all links to that node
  // go through a stand-in.
  NodeId loop(ExpressionId body, NodeId next) {
    return known_loops_.get(0, index(body), index(next), [&] {
      const NodeId stand_in = nodes_.add({});
      const NodeId first = make(body, stand_in, real(next));
      loops_.emplace(stand_in, first);
      stand_ins_.emplace(first, stand_in);
      return stand_in;
    });
  }

  const Ebnf& ebnf_;
  IdVector<NodeId, SyntaxNode> nodes_;
  Memo known_;
  Memo known_loops_;
  std::unordered_map<NodeId, NodeId> loops_;
  std::unordered_map<NodeId, NodeId> stand_ins_;
};

// Graphviz reads entities even in a quoted label.
std::string dot_text(std::string_view text) {
  std::string out;
  for (const char each : shown(text)) {
    if (each == '"' || each == '\\') out += '\\';
    out += each;
    if (each == '&') out += "amp;";
  }
  return out;
}

}  // namespace

SyntaxGraph make_syntax_graph(const Grammar& grammar) {
  const Ebnf ebnf(grammar, true);
  NodeMaker maker(ebnf);
  SyntaxGraph graph{IdVector<NodeId, SyntaxNode>(1), {}, ebnf.defined()};
  for (const Terminal each : grammar.terminals.ids()) {
    if (const std::optional<Terminal> name = grammar.terminals[each].fallback)
      graph.fallbacks[each] = *name;
  }
  graph.definitions.resize(grammar.nonterminals.size());
  for (const Nonterminal id : graph.defined) {
    graph.definitions[id] = maker.real(maker.make(ebnf.definition(id), {}, {}));
  }
  // Numbers follow the order of reading: successors first, and then alternatives.
  IdVector<NodeId, NodeId> numbers(maker.nodes().size());
  for (const Nonterminal id : graph.defined) {
    for (std::vector<NodeId> open{graph.definitions[id]}; !open.empty();) {
      const NodeId old = maker.resolve(open.back());
      open.pop_back();
      if (old == NodeId::none || numbers[old] != NodeId::none) continue;
      numbers[old] = graph.nodes.add(maker.nodes()[old]);
      open.insert(open.end(), {graph.nodes.back().alternative, graph.nodes.back().successor});
    }
  }
  const auto renumber = [&](NodeId& id) { id = numbers[maker.resolve(id)]; };
  for (NodeId& definition : graph.definitions) renumber(definition);
  for (SyntaxNode& node : graph.nodes) {
    renumber(node.alternative);
    renumber(node.successor);
  }
  return graph;
}

std::string show_graph(const Grammar& grammar) {
  const SyntaxGraph graph = make_syntax_graph(grammar);
  std::string out =
      "// Edges: d, definition; a, alternative; s, successor. Terminals have a double border.\n"
      "digraph syntax {\n  rankdir=LR;\n";
  for (const Nonterminal id : graph.defined) {
    out +=
        fmt::format("  d{0} [label=\"{1}\", shape=box];\n  d{0} -> n{2} [label=d, style=bold];\n",
                    index(id), dot_text(grammar.name(id)), index(graph.definitions[id]));
  }
  for (std::uint32_t at = 1; at < graph.nodes.size(); ++at) {
    const SyntaxNode& node = graph.nodes.at(at);
    out += fmt::format("  n{0} [label=\"{0}: {1}\"{2}];\n", at,
                       node.value ? dot_text(grammar.name(*node.value)) : "ε",
                       node.value && node.value->is_terminal() ? ", peripheries=2" : "");
    const auto link = [&](NodeId target, std::string_view attributes) {
      if (target == NodeId::none) return;
      out += fmt::format("  n{} -> n{} [{}];\n", at, index(target), attributes);
    };
    if (node.value && !node.value->is_terminal()) {
      link(graph.definitions[node.value->nonterminal()], "label=d, style=dotted, constraint=false");
    }
    link(node.alternative, "label=a, style=dashed");
    link(node.successor, "label=s");
  }
  return out + "}\n";
}

}  // namespace llk
