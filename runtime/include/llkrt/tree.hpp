// Concrete syntax trees in the user's rules. A tree is one array in post-order: nothing that is
// done to it recurses, and it is freed at once.
#pragma once

#include <llkrt/export.h>

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <llkrt/parser.hpp>
#include <memory>
#include <optional>
#include <string_view>

namespace llk {
struct TreeData;
}

namespace llkrt {

/// A node of a tree, or no node. It is valid while a copy of its Tree exists. Asking anything of
/// no node throws std::logic_error. A function takes constant time unless it says otherwise.
class LLKRT_API Node {
 public:
  enum class Kind : std::uint8_t {
    rule,       ///< A rule of the user's. The children of an EBNF operator stand in its place.
    token,      ///< A token of the input, or yacc's `error`.
    missing,    ///< A token that recovery made up.
    skipped,    ///< A token that recovery threw away.
    discarded,  ///< Holds the symbols that an `error` rule threw away.
    partial,    ///< The root of a parse that did not reach the end; holds what was complete.
  };
  class Children;
  template <class View = Node>
  class Fields;

  Node() = default;
  explicit operator bool() const { return tree_ != nullptr; }
  friend bool operator==(Node, Node) = default;

  Kind kind() const;
  /// Whether it is a Kind::token, Kind::missing or Kind::skipped.
  bool is_token() const;
  /// Whether it is a Kind::token that the grammar declares `%trivia`, such as a comment.
  bool is_trivia() const;
  /// Rule::none if it is no rule.
  Rule rule() const;
  /// The left side of its rule, if it is one.
  std::optional<Nonterminal> nonterminal() const;
  /// Terminal::invalid if it is no token.
  Terminal terminal() const;
  /// The name of its terminal or of its rule's left side, else `$discarded` or `$partial`.
  std::string_view name() const;
  /// Its place in post-order, for arrays that hold something about each node.
  std::size_t index() const { return index_; }

  /// From its first token to its last. Without a token it is empty, at the end of the one before.
  Span span() const;
  std::string_view text() const;
  /// The white space and comments before its first token.
  std::string_view leading() const;

  /// These four give no node where there is none.
  Node first_child() const;
  Node last_child() const;
  Node next_sibling() const;
  Node previous_sibling() const;
  /// No node for the root. Takes time for the later siblings.
  Node parent() const;

  Children children() const;
  /// These two take time for the children that they pass. `child` throws std::out_of_range.
  std::size_t child_count() const;
  Node child(std::size_t position) const;

  /// What its parent's rule calls it: `cond` for `expr[cond]`. Empty, or FieldId::none, if nothing.
  std::string_view field_name() const;
  FieldId field_id() const;
  /// Its first child that has this field, or no node. These take time for the children that they
  /// pass. A name that the grammar has nowhere throws std::invalid_argument.
  Node field(std::string_view name) const;
  Node field(FieldId field) const;
  /// All its children that have this field.
  Fields<> fields(std::string_view name) const;
  Fields<> fields(FieldId field) const;
  /// The next sibling that has the same field as this node, or no node.
  Node next_in_field() const;

  /// For the library's own use.
  Node(const llk::TreeData* tree, std::uint32_t index) : tree_(tree), index_(index) {}
  const llk::TreeData* data() const { return tree_; }

 private:
  const llk::TreeData* tree_ = nullptr;
  std::uint32_t index_ = 0;
};

/// A forward range of nodes, which is its own iterator.
class Node::Children {
 public:
  using iterator_category = std::forward_iterator_tag;
  using value_type = Node;
  using difference_type = std::ptrdiff_t;
  using pointer = const Node*;
  using reference = Node;

  Children() = default;
  explicit Children(Node first) : node_(first) {}
  Children begin() const { return *this; }
  Children end() const { return {}; }

  Node operator*() const { return node_; }
  const Node* operator->() const { return &node_; }
  Children& operator++() { return *this = Children(node_.next_sibling()); }
  Children operator++(int) {
    const Children before = *this;
    ++*this;
    return before;
  }
  friend bool operator==(Children, Children) = default;

 private:
  Node node_;
};

inline Node::Children Node::children() const { return Children(first_child()); }

/// The same for the children with one field. It gives each as a `View`; see tree_view.hpp.
template <class View>
class Node::Fields {
 public:
  using iterator_category = std::forward_iterator_tag;
  using value_type = View;
  using difference_type = std::ptrdiff_t;
  using pointer = void;
  using reference = View;

  Fields() = default;
  explicit Fields(Node first) : node_(first) {}
  Fields begin() const { return *this; }
  Fields end() const { return {}; }
  bool empty() const { return !node_; }
  /// Takes time for the children.
  std::size_t size() const { return static_cast<std::size_t>(std::distance(begin(), end())); }

  View operator*() const { return View(node_); }
  Fields& operator++() { return *this = Fields(node_.next_in_field()); }
  Fields operator++(int) {
    const Fields before = *this;
    ++*this;
    return before;
  }
  friend bool operator==(Fields, Fields) = default;

 private:
  Node node_;
};

inline Node::Fields<> Node::fields(std::string_view name) const { return Fields<>(field(name)); }
inline Node::Fields<> Node::fields(FieldId field) const { return Fields<>(this->field(field)); }

/// Walks a subtree depth-first in constant space. It stops twice at each node: entering, and
/// leaving.
class LLKRT_API Cursor {
 public:
  explicit Cursor(Node top) : node_(top) {}
  /// False once it has left the top.
  explicit operator bool() const { return static_cast<bool>(node_); }

  Node node() const { return node_; }
  bool entering() const { return entering_; }
  /// 0 at the top.
  std::size_t depth() const { return depth_; }

  void next();
  /// Goes straight to leaving the present node.
  void skip_children() { entering_ = false; }

 private:
  Node node_;
  std::size_t depth_ = 0;
  bool entering_ = true;
};

/// A tree, with its table and a copy of its text. Copies share it, and any number of threads may
/// read it at once. Each token's leading() and text() in turn, and then trailing(), are the input.
class LLKRT_API Tree {
 public:
  Node root() const;
  std::size_t size() const;
  /// Children come before their parent, and tokens in order. Throws std::out_of_range.
  Node node(std::size_t index) const;
  /// The token that holds the byte at `offset`, or no node. Takes logarithmic time.
  Node token_at(std::uint64_t offset) const;

  std::string_view text() const;
  /// All the text after the last token.
  std::string_view trailing() const;
  const Table& table() const;

 private:
  friend class TreeBuilder;
  explicit Tree(std::shared_ptr<const llk::TreeData> data) : data_(std::move(data)) {}

  std::shared_ptr<const llk::TreeData> data_;
};

/// Makes one tree after another from a parser's events:
///
///     parser.listen(builder.listener());
///     Tree tree = builder.finish(parser.parse(text), text);
///
/// If the last tree is gone when the next input starts, its memory is used again.
class LLKRT_API TreeBuilder {
 public:
  explicit TreeBuilder(Table table);
  TreeBuilder(TreeBuilder&& other) noexcept;
  TreeBuilder& operator=(TreeBuilder&& other) noexcept;
  ~TreeBuilder();

  /// Calls `add`. The builder may be moved, but must outlive the listener's use.
  Listener listener();
  /// Throws TableError if the events cannot be the table's, which only an edited one causes, and
  /// std::length_error at 2^32 nodes.
  void add(const Batch& batch);
  /// `text` is the whole input, or empty for a tree without text. Throws std::invalid_argument if
  /// the tokens do not fit in it.
  Tree finish(const Result& result, std::string_view text = {});
  /// Forgets an input that will not be finished.
  void reset();

 private:
  class State;
  std::unique_ptr<State> state_;
};

struct ParsedTree {
  Result result;
  Tree tree;
};

/// Parses one text to a tree.
LLKRT_API ParsedTree parse_tree(const Table& table, std::string_view text,
                                const Options& options = {});

}  // namespace llkrt
