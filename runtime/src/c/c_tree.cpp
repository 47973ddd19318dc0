// Trees for C. As in C++, a node is a pointer to its tree and an index. Where C++ throws if a null
// node is asked a question, C gets an empty answer.
#include "runtime/src/c/handles.hpp"

namespace {

using llkrt::Node;

static_assert(static_cast<int>(Node::Kind::partial) == LLKRT_KIND_PARTIAL);

llkrt_node c_node(Node node) { return {node.data(), static_cast<std::uint32_t>(node.index())}; }
Node from_c(llkrt_node node) { return {static_cast<const llk::TreeData*>(node.tree), node.index}; }

template <class T>
T ask_node(llkrt_node node, T (Node::*question)() const, T otherwise = {}) {
  return node.tree == nullptr ? otherwise : (from_c(node).*question)();
}

}  // namespace

void llkrt_tree_free(llkrt_tree* tree) { delete tree; }
llkrt_node llkrt_tree_root(const llkrt_tree* tree) {
  return c_node(tree == nullptr ? Node() : tree->tree.root());
}
size_t llkrt_tree_size(const llkrt_tree* tree) { return tree == nullptr ? 0 : tree->tree.size(); }

llkrt_node llkrt_tree_node(const llkrt_tree* tree, size_t index) {
  return c_node(index < llkrt_tree_size(tree) ? tree->tree.node(index) : Node());
}

llkrt_node llkrt_tree_token_at(const llkrt_tree* tree, uint64_t offset) {
  if (tree == nullptr) return c_node(Node());
  return c_node(llk::unless_thrown(Node(), [&] { return tree->tree.token_at(offset); }));
}

llkrt_text llkrt_tree_trailing(const llkrt_tree* tree) {
  return llk::c_text(tree == nullptr ? std::string_view() : tree->tree.trailing());
}

llkrt_kind llkrt_node_kind(llkrt_node node) {
  return node.tree == nullptr ? LLKRT_KIND_NONE : static_cast<llkrt_kind>(from_c(node).kind());
}

int llkrt_node_rule(llkrt_node node) { return static_cast<int>(ask_node(node, &Node::rule)); }

llkrt_terminal llkrt_node_terminal(llkrt_node node) {
  return llk::c_terminal(ask_node(node, &Node::terminal, llkrt::Terminal::invalid));
}

const char* llkrt_node_name(llkrt_node node) {
  return llk::c_text(ask_node(node, &Node::name)).data;
}
llkrt_span llkrt_node_span(llkrt_node node) { return llk::c_span(ask_node(node, &Node::span)); }
llkrt_text llkrt_node_text(llkrt_node node) { return llk::c_text(ask_node(node, &Node::text)); }
llkrt_text llkrt_node_leading(llkrt_node node) {
  return llk::c_text(ask_node(node, &Node::leading));
}
llkrt_node llkrt_node_first_child(llkrt_node node) {
  return c_node(ask_node(node, &Node::first_child));
}
llkrt_node llkrt_node_last_child(llkrt_node node) {
  return c_node(ask_node(node, &Node::last_child));
}
llkrt_node llkrt_node_next_sibling(llkrt_node node) {
  return c_node(ask_node(node, &Node::next_sibling));
}
llkrt_node llkrt_node_previous_sibling(llkrt_node node) {
  return c_node(ask_node(node, &Node::previous_sibling));
}
llkrt_node llkrt_node_parent(llkrt_node node) { return c_node(ask_node(node, &Node::parent)); }

int llkrt_node_is_trivia(llkrt_node node) { return ask_node(node, &Node::is_trivia) ? 1 : 0; }

const char* llkrt_node_field_name(llkrt_node node) {
  return llk::c_text(ask_node(node, &Node::field_name)).data;
}
llkrt_node llkrt_node_field(llkrt_node node, const char* name) {
  if (name == nullptr) return c_node(Node());
  return c_node(llk::unless_thrown(Node(), [&] { return from_c(node).field(name); }));
}
llkrt_node llkrt_node_next_in_field(llkrt_node node) {
  return c_node(ask_node(node, &Node::next_in_field));
}

int llkrt_node_walk(llkrt_node top, llkrt_visitor* visit, void* user) {
  if (top.tree == nullptr || visit == nullptr) return 0;
  for (llkrt::Cursor cursor(from_c(top)); cursor; cursor.next()) {
    const int answer =
        visit(user, c_node(cursor.node()), cursor.depth(), cursor.entering() ? 1 : 0);
    if (answer != 0) return answer;
  }
  return 0;
}
