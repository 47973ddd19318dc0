#include "runtime/src/complete/open_rules.hpp"

#include <algorithm>
#include <optional>

#include "runtime/src/recover/repair.hpp"
#include "runtime/src/tree/shapes.hpp"

namespace llk {
namespace {

/// Follows events as the tree builder does, but notes only the nodes above one token.
class AncestorReader {
 public:
  /// `token` counts from the first event.
  AncestorReader(const TreeShapes& shapes, std::size_t token) : shapes_(shapes), token_(token) {}

  void read(std::span<const Event> events) {
    for (const Event event : events) {
      if (takes_token(event)) {
        stack_.push_back(
            {.holds_token = tokens_read_ == token_, .has_earlier = tokens_read_ < token_});
        ++tokens_read_;
      } else {
        reduce(rule_of(event));
      }
    }
  }
  std::vector<llkrt::OpenRule> take_ancestors() { return std::move(ancestors_); }

 private:
  /// A symbol on the stack. The default is taken for those that were read before the first event.
  struct Entry {
    /// How many children it gives its parent. Only a hidden symbol gives more or fewer than one.
    std::size_t nodes = 1;
    bool holds_token = false;
    /// Whether it holds a token before the one in question.
    bool has_earlier = true;
  };

  Entry pop() {
    if (stack_.empty()) return {};
    const Entry top = stack_.back();
    stack_.pop_back();
    return top;
  }

  void reduce(Rule rule) {
    using Presence = TreeShapes::Presence;
    const TreeShapes::Shape& shape = shapes_.shapes[index(rule)];
    Entry whole{.nodes = 0, .has_earlier = false};
    for (std::uint32_t position = shape.length; position-- > 0;) {
      const Entry part = pop();
      whole.nodes += part.nodes;
      whole.holds_token = whole.holds_token || part.holds_token;
      whole.has_earlier = whole.has_earlier || part.has_earlier;
      if (part.holds_token) take_field(shape, position);
    }
    if (shape.presence != Presence::never) {
      const bool is_replaced = shape.presence == Presence::unless_one_child && whole.nodes == 1;
      if (whole.holds_token && !is_replaced)
        ancestors_.push_back(
            {rule, field_ == no_field ? FieldId::none : field_, !whole.has_earlier});
      if (whole.holds_token) field_ = FieldId::none;
      whole.nodes = 1;
    }
    stack_.push_back(whole);
  }

  // A field that a hidden rule has given comes first.
  void take_field(const TreeShapes::Shape& shape, std::uint32_t position) {
    for (const TreeShapes::Field& field : shapes_.fields_of(shape)) {
      if (field.position == position && field_ == FieldId::none) field_ = field.id;
    }
  }

  const TreeShapes& shapes_;
  const std::size_t token_;
  std::size_t tokens_read_ = 0;
  std::vector<Entry> stack_;
  /// Of the highest node so far that holds the token.
  FieldId field_ = FieldId::none;
  std::vector<llkrt::OpenRule> ancestors_;
};

// Feeds the trial `terminal`, after a token of `%insert` if it needs one. Gives what it has fed.
std::vector<Terminal> feed_candidate(Walker& walker, Walker::Trial& trial, Terminal terminal) {
  const Walker::Trial start = trial;
  const auto takes_it = [&] {
    return walker.feed(trial, terminal, WayGraph::Keywords::as_themselves) &&
           walker.is_viable(trial);
  };
  if (takes_it()) return {terminal};
  for (const Insertion& each : walker.stack().table().sections.insert.insertions) {
    trial = start;
    if (walker.feed(trial, each.terminal) && takes_it()) return {each.terminal, terminal};
  }
  return {};
}

// Shows `reader` the events of `tokens`, which finish the input. False if a limit is in the way.
bool read_events(Checkpoint& checkpoint, Ahead tokens, const llkrt::Options& options,
                 AncestorReader& reader) {
  if (checkpoint.open_table() == nullptr) {
    reader.read(checkpoint.examine(tokens, 0).replayed.events);
    return true;
  }
  for (Checkpoint moving = checkpoint;;) {
    const Ways::Outcome outcome = moving.follow_ways(tokens, options);
    if (outcome != Ways::Outcome::decided && outcome != Ways::Outcome::accepted) return false;
    const Stretch passed = moving.take_first_way(nullptr);
    reader.read(passed.events);
    if (outcome == Ways::Outcome::accepted) return true;
    tokens = tokens.subspan(passed.tokens);
  }
}

/// The tokens from the checkpoint to the end of input, and the candidate's place among them.
struct FinishedInput {
  std::vector<Terminal> tokens;
  std::size_t candidate;
};

// A walker keeps the memory of all its trials, so each candidate gets a new one.
std::optional<FinishedInput> finish_with(Terminal candidate, Checkpoint& checkpoint, Ahead queued,
                                         const Endings& endings) {
  Walker walker = checkpoint.walker();
  Walker::Trial trial = walker.start();
  for (const Terminal each : queued.subspan(checkpoint.ways().taken())) walker.feed(trial, each);
  const std::vector<Terminal> fed = feed_candidate(walker, trial, candidate);
  if (fed.empty()) return std::nullopt;
  const std::optional<std::vector<Terminal>> ending = finish_input(walker, trial, endings);
  if (!ending) return std::nullopt;

  FinishedInput input{{queued.begin(), queued.end()}, queued.size() + fed.size() - 1};
  input.tokens.insert(input.tokens.end(), fed.begin(), fed.end());
  input.tokens.insert(input.tokens.end(), ending->begin(), ending->end());
  input.tokens.push_back(Terminal::end);
  return input;
}

}  // namespace

void find_open_rules(const LoadedTable& table, const llkrt::Options& options,
                     Checkpoint& checkpoint, Ahead queued, std::span<llkrt::Candidate> candidates) {
  const Endings& endings = table.derived.get<Endings>(table.data);
  const TreeShapes& shapes = table.derived.get<TreeShapes>(table.data);
  for (llkrt::Candidate& candidate : candidates) {
    if (candidate.terminal == Terminal::end) continue;
    const std::optional<FinishedInput> made =
        finish_with(candidate.terminal, checkpoint, queued, endings);
    if (!made) continue;
    const std::vector<Terminal>& tokens = made->tokens;
    AncestorReader reader(shapes, made->candidate);
    if (read_events(checkpoint, tokens, options, reader)) candidate.open = reader.take_ancestors();
  }
}

}  // namespace llk
