// Builds a tree from the parser's events; tree_data.hpp says how it is stored. The events are
// already in post-order, so each appends one record. A stack, like that of an LR parser, holds the
// index at which each symbol's subtree starts; a rule of n symbols pops n and pushes one.
//
// A token is handled as a rule of length 0, so the main loop treats both alike and has no branch to
// mispredict. The other events take a slower path. A hidden rule joins its symbols on the stack and
// appends no node. Whatever recovery throws away is appended but left off the stack, so it becomes
// a child of the rule around it.
#include <vector>

#include "runtime/src/tree/tree_data.hpp"

namespace llkrt {

using llk::NodeCode;
using llk::NodeRecord;

class TreeBuilder::State {
 public:
  explicit State(Table table) : table_(std::move(table)), shapes_(1, {0, 1, false}) {
    for (std::size_t number = 1; number <= table_.rule_count(); ++number) {
      const Rule rule = llk::make_id<Rule>(number);
      shapes_.push_back({static_cast<std::uint32_t>(table_.length(rule)), 0, table_.hidden(rule)});
    }
  }

  void reset() { started_ = false; }

  void add(const Batch& batch) {
    start();
    if (tree_->nodes.size() + batch.events.size() >= UINT32_MAX) {
      throw std::length_error("the tree has too many nodes");
    }
    tree_->terminals.append(batch.terminals);
    tree_->spans.append(batch.spans);
    tree_->nodes.room(batch.events.size());
    firsts_.room(batch.events.size());
    for (std::span<const Event> rest = batch.events; !(rest = add_plain(rest)).empty();) {
      add_unusual(rest.front());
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
    if (!text.empty() && !spans.empty() && spans.back().end > text.size()) {
      throw std::invalid_argument("the text is shorter than the input of the tree");
    }
    tree_->text = text;
    if (!complete || !widen_root()) append(llk::partial_code, 0);
    return tree_;
  }

 private:
  /// What an event does to the tree.
  struct Shape {
    /// How many symbols it pops.
    std::uint32_t length;
    /// 1 for a token, 0 for a rule.
    std::uint16_t tokens;
    bool hidden;
  };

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
    tokens_ = 0;
    started_ = true;
  }

  /// Stores a node. The largest subtree that started at its first leaf becomes its first child, and
  /// the leaf now links to the new node.
  static void write(NodeRecord* nodes, std::uint32_t at, NodeRecord record) {
    nodes[at] = record;
    nodes[at].link = nodes[record.first].link;
    nodes[record.first].link = at;
  }

  /// Adds tokens and visible rules until it meets another event. Returns the events that are left.
  std::span<const Event> add_plain(std::span<const Event> events) {
    NodeRecord* const nodes = tree_->nodes.begin();
    std::uint32_t* const firsts = firsts_.begin();
    const std::span<const Shape> shapes = shapes_;
    auto size = static_cast<std::uint32_t>(tree_->nodes.size());
    std::size_t depth = firsts_.size();
    std::uint32_t tokens = tokens_;
    auto event = events.begin();
    for (; event != events.end(); ++event) {
      const NodeCode code = llk::index(*event);
      if (code >= shapes.size()) break;
      const Shape& shape = shapes[code];
      if (shape.hidden || shape.length > depth) break;
      firsts[depth] = size;
      depth -= shape.length;
      tokens += shape.tokens;
      write(nodes, size, {firsts[depth++], size, tokens, code});
      ++size;
    }
    tree_->nodes.set_size(size);
    firsts_.set_size(depth);
    tokens_ = tokens;
    return {event, events.end()};
  }

  /// Adds an event of recovery, or a hidden rule.
  void add_unusual(Event event) {
    const NodeCode code = llk::index(event);
    if (event == Event::missing || event == Event::skipped) {
      if (event == Event::missing) firsts_.push_back(size());
      ++tokens_;
      append(code, size());
    } else if (event == Event::discard && !firsts_.empty()) {
      // Symbols that are discarded one after another share a node.
      if (size() > 0 && tree_->nodes.back().code == code) dissolve_last();
      append(code, std::min(firsts_.pop_back(), size()));
    } else if (code < shapes_.size() && shapes_[code].length <= firsts_.size()) {
      // A hidden rule starts where its first symbol does, or here if it is empty.
      firsts_.push_back(size());
      firsts_.set_size(firsts_.size() - shapes_[code].length);
    } else {
      started_ = false;
      throw TableError("the table is invalid: it completes a rule that has not been read");
    }
  }

  std::uint32_t size() const { return static_cast<std::uint32_t>(tree_->nodes.size()); }

  void append(NodeCode code, std::uint32_t first) {
    const std::uint32_t at = size();
    tree_->nodes.push_back({});
    write(tree_->nodes.begin(), at, {first, at, tokens_, code});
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
    const NodeCode code = tree_->nodes[root].code;
    if (!is_reduction(static_cast<Event>(code)) ||
        std::ranges::count(after, skipped, &NodeRecord::code) != std::ssize(after)) {
      return false;
    }
    const std::uint32_t tokens = tokens_;
    tree_->nodes.set_size(root + 1);
    for (tokens_ = dissolve_last().tokens; tokens_ < tokens;) add_unusual(Event::skipped);
    append(code, 0);
    return true;
  }

  Table table_;
  /// Indexed by event: first Event::token, then each rule.
  std::vector<Shape> shapes_;
  std::shared_ptr<llk::TreeData> tree_;
  /// The stack: for each symbol on it, the index at which its subtree starts.
  llk::Buffer<std::uint32_t> firsts_;
  std::uint32_t tokens_ = 0;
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
