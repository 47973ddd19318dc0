// Builds a tree from the parser's events; tree_data.hpp says how it is stored. The events are
// already in post-order, so each appends one record. A stack, like that of an LR parser, holds the
// index at which each symbol's subtree starts; a rule of n symbols pops n and pushes one.
//
// A token is handled as a rule of length 0, so the main loop treats both alike and has no branch to
// mispredict. A rule that is hidden, or transparent and has one child, joins its symbols on the
// stack and appends no node. The events of recovery take a slower path. Whatever recovery throws
// away is appended but left off the stack, so it becomes a child of the rule around it.
//
// Trivia are left off the stack too. They are appended just before the token that follows them, and
// so become children of the smallest rule that holds the tokens on both sides.
#include <algorithm>

#include "runtime/src/base/queue.hpp"
#include "runtime/src/table/loaded_table.hpp"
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
    add_tokens(batch);
    tree_->nodes.room(batch.events.size() + trivia_.size());
    firsts_.room(batch.events.size());
    for (std::span<const Event> rest = with_effect(batch.events);
         !(rest = shapes_.has_extras ? add_usual<true>(rest) : add_usual<false>(rest)).empty();) {
      const bool takes_token = !is_reduction(rest.front()) && rest.front() != Event::discard;
      if (takes_token && is_trivia_next()) {
        add_trivia_before_token();
      } else {
        add_recovery(rest.front());
        rest = rest.subspan(1);
      }
    }
  }

  std::shared_ptr<const llk::TreeData> finish(bool complete, std::string_view text) {
    start();
    started_ = false;
    const auto& spans = tree_->spans;
    while (is_trivia_next()) append_trivia();
    if (tokens_ > tree_->terminals.size() || (!spans.empty() && tokens_ > spans.size())) {
      throw TableError("the table is invalid: it matches tokens that are not there");
    }
    const std::uint64_t end = spans.empty() ? 0 : spans.back().end;
    if (!text.empty() && end > text.size()) {
      throw std::invalid_argument("the text is shorter than the input of the tree");
    }
    tree_->text = text;
    if (!complete || !widen_root()) append(llk::partial_code, 0);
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

  /// Appends the terminals and spans of a batch, with those of its trivia in their places.
  void add_tokens(const Batch& batch) {
    std::span<const Terminal> terminals = batch.terminals;
    std::span<const Span> spans = batch.spans;
    // Trivia have no place among tokens that have no spans.
    const bool has_spans = shapes_.has_extras && spans.size() == terminals.size() &&
                           tree_->spans.size() == tree_->terminals.size();
    for (const TriviaToken& each : batch.trivia.first(has_spans ? batch.trivia.size() : 0)) {
      const std::size_t count =
          std::ranges::upper_bound(spans, each.span.begin, {}, &Span::begin) - spans.begin();
      tree_->terminals.append(terminals.first(count));
      tree_->spans.append(spans.first(count));
      terminals = terminals.subspan(count);
      spans = spans.subspan(count);
      trivia_.push_back(static_cast<std::uint32_t>(tree_->spans.size()));
      tree_->terminals.push_back(each.terminal);
      tree_->spans.push_back(each.span);
    }
    tree_->terminals.append(terminals);
    tree_->spans.append(spans);
  }

  /// Leaves out the events that change nothing, which is cheaper here, without a branch, than in
  /// the main loop. After recovery has begun all are kept: a rule may then hold what was thrown
  /// away.
  std::span<const Event> with_effect(std::span<const Event> events) {
    if (has_recovered_ || !shapes_.has_idle_events) return events;
    const std::span<const std::uint8_t> has_effect = shapes_.has_effect;
    Event* const begin = kept_events_.room(events.size());
    Event* out = begin;
    auto event = events.begin();
    // A rule that finds the stack empty shows a fault in the table, and must not go unnoticed.
    if (firsts_.empty() && !events.empty()) *out++ = *event++;
    for (; event != events.end() && llk::index(*event) < has_effect.size(); ++event) {
      const Event kept = *event;
      *out = kept;
      out += has_effect[llk::index(kept)];
    }
    return {begin, std::copy(event, events.end(), out)};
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

  /// Names the children of a rule, and says false if its only child replaces it. Its symbols start
  /// at `starts`, after which there is one more entry, for where the last of them ends.
  template <bool has_extras>
  bool prepare_node(NodeCode code, NodeRecord* nodes, const std::uint32_t* starts) {
    const TreeShapes::Shape& shape = shapes_.shapes[code];
    if (shape.names_single_nodes && !has_recovered_) {
      for (const TreeShapes::Field& field : shapes_.fields_of(shape)) {
        // Trivia may lie before the next symbol. Only an edited table can give a symbol no node.
        std::uint32_t after = starts[field.position + 1];
        while (has_extras && after > 0 && nodes[after - 1].field == llk::no_field) --after;
        if (after > 0) nodes[after - 1].field = field.id;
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
    return true;
  }

  /// Adds tokens and rules until it meets trivia or another event. Returns the events that are
  /// left.
  template <bool has_extras>
  std::span<const Event> add_usual(std::span<const Event> events) {
    NodeRecord* const nodes = tree_->nodes.begin();
    std::uint32_t* const firsts = firsts_.begin();
    const std::span<const TreeShapes::Shape> shapes = shapes_.shapes;
    auto size = static_cast<std::uint32_t>(tree_->nodes.size());
    std::size_t depth = firsts_.size();
    std::uint32_t tokens = tokens_;
    const std::uint32_t next_trivia = trivia_.empty() ? UINT32_MAX : trivia_[0];
    auto event = events.begin();
    for (; event != events.end(); ++event) {
      const auto code = static_cast<NodeCode>(*event);
      if (code >= shapes.size()) break;
      const TreeShapes::Shape& shape = shapes[code];
      if (shape.length > depth || (has_extras && tokens + shape.tokens > next_trivia)) break;
      firsts[depth] = size;
      depth -= shape.length;
      tokens += shape.tokens;
      const std::uint32_t* const starts = firsts + depth++;
      if (!shape.is_plain && !prepare_node<has_extras>(code, nodes, starts)) continue;
      // To save a branch, a hidden rule too writes a node: a leaf, which the next node overwrites.
      const std::uint32_t added = has_extras ? shape.nodes : 1;
      const std::uint32_t first = size - (size - starts[0]) * added;
      llk::write_node(nodes, size, {first, size, tokens, code});
      size += added;
    }
    tree_->nodes.set_size(size);
    firsts_.set_size(depth);
    tokens_ = tokens;
    return {event, events.end()};
  }

  bool is_trivia_next() const { return !trivia_.empty() && trivia_[0] == tokens_; }

  void append_trivia() {
    trivia_.drop_front(1);
    ++tokens_;
    append(llk::index(Event::token), size());
    tree_->nodes.back().field = llk::no_field;
  }

  /// Empty symbols on top of the stack may be the start of a rule that goes on with the token. That
  /// rule must not hold the trivia, so these go before the empty symbols.
  void add_trivia_before_token() {
    const auto tokens_before = [this](std::uint32_t at) {
      return at == 0 ? 0 : tree_->nodes[at - 1].tokens;
    };
    std::size_t empty_from = firsts_.size();
    while (empty_from > 0 && tokens_before(firsts_[empty_from - 1]) == tokens_) --empty_from;
    const std::uint32_t place = empty_from == firsts_.size() ? size() : firsts_[empty_from];
    empty_nodes_.clear();
    empty_nodes_.append(tree_->nodes.view().subspan(place));
    tree_->nodes.set_size(place);

    while (is_trivia_next()) append_trivia();
    const std::uint32_t count = size() - place;
    for (const NodeRecord& node : empty_nodes_) {
      tree_->nodes.push_back(
          {node.first + count, node.link + count, tokens_, node.code, node.field});
    }
    for (std::size_t at = empty_from; at < firsts_.size(); ++at) firsts_[at] += count;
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

  /// Makes the start symbol's node the root, with the trivia before and after it among its
  /// children, and whatever recovery threw away there. False if the nodes do not form such a tree.
  bool widen_root() {
    if (firsts_.size() != 1 || firsts_[0] >= size()) return false;
    const std::uint32_t root = tree_->nodes[firsts_[0]].link;
    const auto is_loose = [](const NodeRecord& node) {
      return node.code == llk::index(Event::skipped) ||
             (node.code == llk::index(Event::token) && node.field == llk::no_field);
    };
    if (!std::ranges::all_of(tree_->nodes.view().subspan(root + 1), is_loose)) return false;
    const NodeCode code = tree_->nodes[root].code;
    if (!is_reduction(static_cast<Event>(code))) {
      // A token has replaced the start symbol's node. That comes back if it has more to hold.
      if (last_replaced_ == llk::partial_code) return false;
      if (size() > 1) append(last_replaced_, 0);
      return true;
    }
    NodeRecord* const nodes = tree_->nodes.begin();
    nodes[nodes[root].first].link = nodes[root].link;
    for (std::uint32_t at = root; at + 1 < size(); ++at) {
      const NodeRecord& leaf = nodes[at + 1];
      nodes[at] = {at, at, leaf.tokens, leaf.code, leaf.field};
    }
    tree_->nodes.pop_back();
    append(code, 0);
    return true;
  }

  Table table_;
  const TreeShapes& shapes_;
  std::shared_ptr<llk::TreeData> tree_;
  /// The stack: for each symbol on it, the index at which its subtree starts.
  llk::Buffer<std::uint32_t> firsts_;
  /// The trivia that have no node yet, as indexes into the tree's terminals.
  llk::Queue<std::uint32_t> trivia_;
  llk::Buffer<NodeRecord> empty_nodes_;
  llk::Buffer<Event> kept_events_;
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
