#include "runtime/src/parse/checkpoint.hpp"

#include <cassert>
#include <stdexcept>

namespace llk {
namespace {

struct EventRecorder {
  Buffer<Event>& events;
  std::size_t ends_matched = 0;

  static std::optional<Event> next_event() { return std::nullopt; }
  void on_expand(const Case& /*chosen*/) {}
  void on_marker(Rule rule) { events.push_back(static_cast<Event>(rule)); }
  void on_match(Terminal terminal) {
    events.push_back(Event::token);
    if (terminal == Terminal::end) ++ends_matched;
  }
};

}  // namespace

RowId start_row(const TableData& table, const llkrt::Options& options) {
  if (!options.start) return table.starts[0].row;
  const auto start = std::ranges::find(table.starts, *options.start, &Start::symbol);
  if (start == table.starts.end()) throw std::invalid_argument("that is not a start symbol");
  return start->row;
}

Checkpoint::Finding Checkpoint::replay_until(Ahead tokens, std::size_t stop_at) {
  replayed_events_.clear();
  overlay_.reset(stack_);
  EventRecorder recorder{replayed_events_};
  const Replayed replayed = replay(stack_, overlay_, tokens, stop_at, recorder);
  const Stretch stretch{replayed_events_.view(), replayed.consumed + recorder.ends_matched};
  return {replayed.end, stretch, recorder.ends_matched};
}

Checkpoint::Finding Checkpoint::examine(Ahead tokens, std::size_t known_viable) {
  Finding finding = replay_until(tokens, no_stop);
  if (finding.end == Replayed::End::accepted) return finding;

  const std::size_t viable = probe_.count_viable(stack_, tokens, known_viable);
  if (viable == tokens.size()) {
    if (finding.end == Replayed::End::rejected) {
      throw InconsistentTable("the table rejects a window that it can parse");
    }
    return finding;
  }
  // A guarded table's rows do not check whole windows, so they may have run on too far. It must
  // appear to stop where the full table would.
  const TableData& table = stack_.table();
  if (table.minimize == Minimize::guarded) {
    finding = replay_until(tokens, leftmost_position(viable, table));
  }
  finding.offender = viable;
  return finding;
}

Stretch Checkpoint::advance_to_next_row() {
  const Stretch passed = replay_until({}, no_stop).replayed;
  if (!passed.events.empty()) stack_.replace(overlay_.depth, overlay_.items.items());
  return passed;
}

Stretch Checkpoint::advance_to_error(Ahead tokens, std::size_t offender) {
  assert(offender < tokens.size());
  const Finding finding = replay_until(tokens, leftmost_position(offender, stack_.table()));
  stack_.replace(overlay_.depth, overlay_.items.items());
  return {finding.replayed.events, finding.consumed()};
}

}  // namespace llk
