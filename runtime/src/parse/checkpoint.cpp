#include "runtime/src/parse/checkpoint.hpp"

#include <cassert>
#include <stdexcept>

#include "runtime/src/viable/quick_trial.hpp"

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

/// Runs rows for as long as the tokens leave only one case, even if there are no tokens left.
struct ForesightPolicy : RowPolicy {
  const FusedStack& base;
  Overlay& stack;
  Buffer<Event>& events;

  bool refill(Ahead /*ahead*/) {
    stack.unpack_next_state(base, stack.items.take_exit());
    return true;
  }
  static bool has_enough(Ahead /*ahead*/) { return true; }
  bool allows(RowId row, Ahead ahead) const {
    return !ahead.empty() || base.table().rows[row].kind == RowKind::nonterminal;
  }
  static Choice choose_case(const TableData& table, RowId row, Ahead ahead) {
    if (!ahead.empty()) return choose(table, row, ahead);
    return {table.cases[row].size() == 1 ? table.cases[row].data() : nullptr};
  }
  void on_marker(Rule rule) { events.push_back(static_cast<Event>(rule)); }
  void on_match(Terminal /*terminal*/) { events.push_back(Event::token); }
};

/// The same without any token, but only through the rows that stand for yacc's default reductions.
struct DefaultsPolicy : ForesightPolicy {
  bool allows(RowId row, Ahead /*ahead*/) const {
    const Row& top = base.table().rows[row];
    return top.kind == RowKind::nonterminal && top.fallback == Fallback::always;
  }
  static Choice choose_case(const TableData& table, RowId row, Ahead /*ahead*/) {
    return {&table.cases[row].back()};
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

bool Checkpoint::can_take(Ahead untaken) {
  if (!ways_.are_open()) {
    if (const std::optional<bool> known = try_quickly(stack_, probe_, untaken, tried_states_))
      return *known;
  }
  if (open_table() == nullptr) return probe_.is_viable(stack_, untaken);
  return ways_.can_take(stack_, untaken, shortcut_by_probe(stack_, probe_));
}

Stretch Checkpoint::foresee(Ahead tokens) {
  assert(!ways_.are_open());
  replayed_events_.clear();
  overlay_.reset(stack_);
  ForesightPolicy policy{{}, stack_, overlay_, replayed_events_};
  RowCursor cursor;
  run_rows(stack_.table(), overlay_.items, tokens, cursor, policy);
  return {replayed_events_.view(), cursor.consumed};
}

Stretch Checkpoint::foresee_defaults() {
  replayed_events_.clear();
  overlay_.reset(stack_);
  DefaultsPolicy policy{{{}, stack_, overlay_, replayed_events_}};
  RowCursor cursor;
  run_rows(stack_.table(), overlay_.items, {}, cursor, policy);
  return {replayed_events_.view(), 0};
}

Stretch Checkpoint::advance_to_next_row() {
  const Stretch passed = replay_until({}, no_stop).replayed;
  if (!passed.events.empty()) stack_.replace(overlay_.depth, overlay_.items.items());
  return passed;
}

Stretch Checkpoint::advance_exactly(Ahead tokens, std::size_t count) {
  assert(count < tokens.size());
  const Finding finding = replay_until(tokens, count);
  stack_.replace(overlay_.depth, overlay_.items.items());
  return {finding.replayed.events, finding.consumed()};
}

}  // namespace llk
