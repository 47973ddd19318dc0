// Builds a tree from the parser's events; tree_data.hpp says how it is stored. The events are
// already in post-order, so each appends one record. A stack, like that of an LR parser, holds the
// index at which each symbol's subtree starts; a rule of n symbols pops n and pushes one.
//
// A token is handled as a rule of length 0, so the main loop treats both alike and has no branch to
// mispredict. A rule that is hidden, or transparent and has one child, joins its symbols on the
// stack and appends no node. The events of recovery take a slower path. Whatever recovery throws
// away is appended but left off the stack, so it becomes a child of the rule around it.
#include <algorithm>

#include "runtime/src/table/loaded_table.hpp"
#include "runtime/src/tree/add_trivia.hpp"
#include "runtime/src/tree/shapes.hpp"
#include "runtime/src/tree/tree_data.hpp"

namespace llkrt {

using llk::NodeCode;
using llk::NodeRecord;
using llk::TreeShapes;

class TreeBuilder::State {
 public:
  explicit State(Table table)
      : table_(std::move(table)),
        shapes_(table_.loaded().derived.get<TreeShapes>(table_.loaded().data)) {}

  void reset() { started_ = false; }

  void add(const Batch& batch) {
    start();
    if (tree_->nodes.size() + trivia_.size() + batch.events.size() + batch.trivia.size() >=
        UINT32_MAX) {
      throw std::length_error("the tree has too many nodes");
    }
    tree_->terminals.append(batch.terminals);
    tree_->spans.append(batch.spans);
    trivia_.append(batch.trivia);
    tree_->nodes.room(batch.events.size());
    firsts_.room(batch.events.size());
    for (std::span<const Event> rest = batch.events; !(rest = add_usual(rest)).empty();) {
      add_recovery(rest.front());
      rest = rest.subspan(1);
    }
  }

  std::shared_ptr<const llk::TreeData> finish(bool complete, std::string_view text) {
    start();
    started_ = false;
    const auto& spans = tree_->spans;
    if (tokens_ > tree_->terminals.size() || (!spans.empty() && tokens_ > spans.size())) {
      throw TableError("the table is invalid: it matches tokens that are not there");
    }
    const std::uint64_t end = std::max(spans.empty() ? 0 : spans.back().end,
                                       trivia_.empty() ? 0 : trivia_.back().span.end);
    if (!text.empty() && end > text.size()) {
      throw std::invalid_argument("the text is shorter than the input of the tree");
    }
    tree_->text = text;
    if (!complete || !widen_root()) append(llk::partial_code, 0);
    if (!trivia_.empty() && tokens_ <= spans.size()) llk::add_trivia(*tree_, trivia_.view());
    return tree_;
  }

 private:
  /// Begins a tree, unless one is under way. It reuses the last tree's memory if nobody holds that.
  void start() {
    if (started_) return;
    if (tree_.use_count() != 1) tree_ = std::make_shared<llk::TreeData>(table_);
    // Another thread may just have dropped the last tree. use_count does not order its reads before
    // our writes, but making and dropping a copy of the pointer does.
    std::shared_ptr<llk::TreeData>(tree_).reset();
    tree_->nodes.clear();
    tree_->terminals.clear();
    tree_->spans.clear();
    firsts_.clear();
    trivia_.clear();
    has_recovered_ = false;
    last_replaced_ = llk::partial_code;
    tokens_ = 0;
    started_ = true;
  }

  /// Gives `field` to the subtrees from `begin` to `end` that have none yet.
  static void name_subtrees(NodeRecord* nodes, std::uint32_t begin, std::uint32_t end,
                            FieldId field) {
    for (; end > begin; end = nodes[end - 1].first) {
      NodeRecord& root = nodes[end - 1];
      const bool is_thrown_away = root.code >= llk::index(Event::skipped);
      if (root.field == FieldId::none && !is_thrown_away) root.field = field;
    }
  }

  /// Names the children of a rule, and says whether it gets a node. Its symbols start at `starts`,
  /// after which there is one more entry, for where the last of them ends.
  bool prepare_node(NodeCode code, NodeRecord* nodes, const std::uint32_t* starts) {
    const TreeShapes::Shape& shape = shapes_.shapes[code];
    if (shape.names_single_nodes && !has_recovered_) {
      for (const TreeShapes::Field& field : shapes_.fields_of(shape)) {
        // Only an edited table can give a symbol no node.
        if (const std::uint32_t after = starts[field.position + 1]; after > 0)
          nodes[after - 1].field = field.id;
      }
      return true;
    }
    const std::uint32_t end = starts[shape.length];
    if (shape.presence == TreeShapes::Presence::unless_one_child && end > starts[0] &&
        nodes[end - 1].first == starts[0]) {
      // The child will have the field of the node that it replaces.
      nodes[end - 1].field = FieldId::none;
      last_replaced_ = code;
      return false;
    }
    for (const TreeShapes::Field& field : shapes_.fields_of(shape))
      name_subtrees(nodes, starts[field.position], starts[field.position + 1], field.id);
    return shape.presence != TreeShapes::Presence::never;
  }

  /// Adds tokens and rules until it meets another event. Returns the events that are left.
  std::span<const Event> add_usual(std::span<const Event> events) {
    NodeRecord* const nodes = tree_->nodes.begin();
    std::uint32_t* const firsts = firsts_.begin();
    const std::span<const TreeShapes::Shape> shapes = shapes_.shapes;
    auto size = static_cast<std::uint32_t>(tree_->nodes.size());
    std::size_t depth = firsts_.size();
    std::uint32_t tokens = tokens_;
    auto event = events.begin();
    for (; event != events.end(); ++event) {
      const auto code = static_cast<NodeCode>(*event);
      if (code >= shapes.size()) break;
      const TreeShapes::Shape& shape = shapes[code];
      if (shape.length > depth) break;
      firsts[depth] = size;
      depth -= shape.length;
      tokens += shape.tokens;
      const std::uint32_t* const starts = firsts + depth++;
      if (!shape.is_plain && !prepare_node(code, nodes, starts)) continue;
      llk::write_node(nodes, size, {starts[0], size, tokens, code});
      ++size;
    }
    tree_->nodes.set_size(size);
    firsts_.set_size(depth);
    tokens_ = tokens;
    return {event, events.end()};
  }

  void add_recovery(Event event) {
    has_recovered_ = true;
    const auto code = static_cast<NodeCode>(event);
    if (event == Event::missing || event == Event::skipped) {
      if (event == Event::missing) firsts_.push_back(size());
      ++tokens_;
      append(code, size());
    } else if (event == Event::discard && !firsts_.empty()) {
      // Symbols that are discarded one after another share a node.
      if (size() > 0 && tree_->nodes.back().code == code) dissolve_last();
      append(code, std::min(firsts_.pop_back(), size()));
    } else {
      started_ = false;
      throw TableError("the table is invalid: it completes a rule that has not been read");
    }
  }

  std::uint32_t size() const { return static_cast<std::uint32_t>(tree_->nodes.size()); }

  void append(NodeCode code, std::uint32_t first) {
    const std::uint32_t at = size();
    tree_->nodes.push_back({});
    llk::write_node(tree_->nodes.begin(), at, {first, at, tokens_, code});
  }

  /// Removes the last node and leaves its children.
  NodeRecord dissolve_last() {
    const NodeRecord last = tree_->nodes.pop_back();
    tree_->nodes[last.first].link = last.link;
    return last;
  }

  /// Makes the start symbol's node the root, with whatever recovery threw away before and after it
  /// among its children. False if the nodes do not form such a tree.
  bool widen_root() {
    if (firsts_.size() != 1 || firsts_[0] >= size()) return false;
    const std::uint32_t root = tree_->nodes[firsts_[0]].link;
    const NodeCode skipped = llk::index(Event::skipped);
    const auto after = tree_->nodes.view().subspan(root + 1);
    if (std::ranges::count(after, skipped, &NodeRecord::code) != std::ssize(after)) return false;
    const NodeCode code = tree_->nodes[root].code;
    if (!is_reduction(static_cast<Event>(code))) {
      // A token has replaced the start symbol's node. That comes back if it has more to hold.
      if (last_replaced_ == llk::partial_code) return false;
      if (size() > 1 || !trivia_.empty()) append(last_replaced_, 0);
      return true;
    }
    const std::uint32_t tokens = tokens_;
    tree_->nodes.set_size(root + 1);
    for (tokens_ = dissolve_last().tokens; tokens_ < tokens;) add_recovery(Event::skipped);
    append(code, 0);
    return true;
  }

  Table table_;
  const TreeShapes& shapes_;
  std::shared_ptr<llk::TreeData> tree_;
  /// The stack: for each symbol on it, the index at which its subtree starts.
  llk::Buffer<std::uint32_t> firsts_;
  llk::Buffer<TriviaToken> trivia_;
  std::uint32_t tokens_ = 0;
  /// The last rule whose node was replaced by its child, or `partial_code`.
  NodeCode last_replaced_ = llk::partial_code;
  /// Nodes that belong to no symbol may lie between those of a rule.
  bool has_recovered_ = false;
  bool started_ = false;
};

TreeBuilder::TreeBuilder(Table table) : state_(std::make_unique<State>(std::move(table))) {}
TreeBuilder::TreeBuilder(TreeBuilder&& other) noexcept = default;
TreeBuilder& TreeBuilder::operator=(TreeBuilder&& other) noexcept = default;
TreeBuilder::~TreeBuilder() = default;

Listener TreeBuilder::listener() {
  return [state = state_.get()](const Batch& batch) {
    state->add(batch);
    return true;
  };
}

void TreeBuilder::add(const Batch& batch) { state_->add(batch); }
void TreeBuilder::reset() { state_->reset(); }

Tree TreeBuilder::finish(const Result& result, std::string_view text) {
  return Tree(state_->finish(result.accepted() || result.recovered, text));
}

ParsedTree parse_tree(const Table& table, std::string_view text, const Options& options) {
  TreeBuilder builder(table);
  Parser parser(table, options);
  parser.listen(builder.listener());
  const Result& result = parser.parse(text);
  return {result, builder.finish(result, text)};
}

}  // namespace llkrt
