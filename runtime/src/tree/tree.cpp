// Reading a tree. tree_data.hpp says what the links mean.
#include <algorithm>
#include <string>

#include "runtime/src/tree/tree_data.hpp"

namespace llkrt {
namespace {

const llk::NodeRecord& record_of(Node node) {
  if (!node) throw std::logic_error("there is no node here");
  return node.data()->nodes[node.index()];
}

std::uint32_t tokens_before(Node node) {
  const std::uint32_t first = record_of(node).first;
  return first == 0 ? 0 : node.data()->nodes[first - 1].tokens;
}

std::uint64_t end_of_tokens(const llk::TreeData& tree, std::size_t count) {
  return count == 0 || tree.spans.empty() ? 0 : tree.spans[count - 1].end;
}

std::string_view text_between(const llk::TreeData& tree, std::uint64_t begin, std::uint64_t end) {
  if (begin >= end || end > tree.text.size()) return {};
  return std::string_view(tree.text).substr(begin, end - begin);
}

/// `node` or the first of its later siblings that has the field.
Node first_with_field(Node node, FieldId field) {
  while (node && node.field_id() != field) node = node.next_sibling();
  return node;
}

}  // namespace

Node::Kind Node::kind() const {
  switch (record_of(*this).code) {
    case llk::index(Event::token): return Kind::token;
    case llk::index(Event::missing): return Kind::missing;
    case llk::index(Event::skipped): return Kind::skipped;
    case llk::index(Event::discard): return Kind::discarded;
    case llk::partial_code: return Kind::partial;
    default: return Kind::rule;
  }
}

bool Node::is_token() const {
  const Kind own = kind();
  return own == Kind::token || own == Kind::missing || own == Kind::skipped;
}

Rule Node::rule() const {
  return kind() == Kind::rule ? llk::make_id<Rule>(record_of(*this).code) : Rule::none;
}

bool Node::is_trivia() const {
  return kind() == Kind::token && llk::index(terminal()) < tree_->table.terminal_count() &&
         tree_->table.is_trivia(terminal());
}

std::optional<Nonterminal> Node::nonterminal() const {
  if (kind() != Kind::rule) return std::nullopt;
  return tree_->table.lhs(rule());
}

Terminal Node::terminal() const {
  return is_token() ? tree_->terminals[record_of(*this).tokens - 1] : Terminal::invalid;
}

std::string_view Node::name() const {
  switch (kind()) {
    case Kind::rule: return tree_->table.name(tree_->table.lhs(rule()));
    case Kind::discarded: return "$discarded";
    case Kind::partial: return "$partial";
    default: return tree_->table.name(terminal());
  }
}

Span Node::span() const {
  const std::uint32_t first = tokens_before(*this);
  const std::uint32_t last = record_of(*this).tokens;
  const std::uint64_t end = end_of_tokens(*tree_, last);
  return {first == last || tree_->spans.empty() ? end : tree_->spans[first].begin, end};
}

std::string_view Node::text() const {
  const Span own = span();
  return text_between(*tree_, own.begin, own.end);
}

std::string_view Node::leading() const {
  const std::uint64_t begin = span().begin;
  return text_between(*tree_, end_of_tokens(*tree_, tokens_before(*this)), begin);
}

Node Node::first_child() const {
  const llk::NodeRecord& record = record_of(*this);
  return record.first == index_ ? Node() : Node(tree_, record.link);
}

Node Node::last_child() const {
  return record_of(*this).first == index_ ? Node() : Node(tree_, index_ - 1);
}

Node Node::next_sibling() const {
  record_of(*this);  // Throws if this is no node.
  const std::uint32_t after = index_ + 1;
  // A leaf after this node starts a sibling's subtree. Any other node there is the parent.
  if (after == tree_->nodes.size() || tree_->nodes[after].first != after) return {};
  return {tree_, tree_->nodes[after].link};
}

Node Node::previous_sibling() const {
  const std::uint32_t first = record_of(*this).first;
  return first > 0 && tree_->nodes[first].link == index_ ? Node(tree_, first - 1) : Node();
}

Node Node::parent() const {
  Node last = *this;
  while (const Node next = last.next_sibling()) last = next;
  return last.index_ + 1 == tree_->nodes.size() ? Node() : Node(tree_, last.index_ + 1);
}

std::size_t Node::child_count() const {
  return static_cast<std::size_t>(std::distance(children().begin(), children().end()));
}

Node Node::child(std::size_t position) const {
  for (const Node each : children()) {
    if (position-- == 0) return each;
  }
  throw std::out_of_range("the node has no such child");
}

FieldId Node::field_id() const {
  const FieldId field = record_of(*this).field;
  return field == llk::no_field ? FieldId::none : field;
}

std::string_view Node::field_name() const {
  const FieldId own = field_id();
  return tree_->table.field_name(own);
}

Node Node::field(FieldId field) const { return first_with_field(first_child(), field); }

Node Node::field(std::string_view name) const {
  record_of(*this);  // Throws if this is no node.
  const FieldId id = tree_->table.field(name);
  if (id == FieldId::none)
    throw std::invalid_argument("the grammar has no field \"" + std::string(name) + '"');
  return field(id);
}

Node Node::next_in_field() const { return first_with_field(next_sibling(), field_id()); }

void Cursor::next() {
  if (entering_) {
    const Node child = node_.first_child();
    if (!child) return skip_children();
    node_ = child;
    ++depth_;
  } else if (depth_ == 0) {
    node_ = {};
  } else if (const Node sibling = node_.next_sibling()) {
    node_ = sibling;
    entering_ = true;
  } else {
    node_ = node_.parent();
    --depth_;
  }
}

Node Tree::root() const { return node(size() - 1); }
std::size_t Tree::size() const { return data_->nodes.size(); }

Node Tree::node(std::size_t index) const {
  if (index >= size()) throw std::out_of_range("the tree has no such node");
  return {data_.get(), static_cast<std::uint32_t>(index)};
}

Node Tree::token_at(std::uint64_t offset) const {
  const Span* span = std::ranges::upper_bound(data_->spans, offset, {}, &Span::end);
  if (span == data_->spans.end() || span->begin > offset) return {};
  const auto token = static_cast<std::uint32_t>(span - data_->spans.begin());
  return node(std::ranges::upper_bound(data_->nodes, token, {}, &llk::NodeRecord::tokens) -
              data_->nodes.begin());
}

std::string_view Tree::text() const { return data_->text; }

std::string_view Tree::trailing() const {
  return text_between(*data_, end_of_tokens(*data_, data_->spans.size()), data_->text.size());
}

const Table& Tree::table() const { return data_->table; }

}  // namespace llkrt
