// The parser's stack of fused states, and the loop that runs tokens over it. The loop notes each
// step in a trail, so that the last few can be undone: that is all that a checkpoint costs.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "runtime/src/base/scratch.hpp"
#include "runtime/src/fused/fuser.hpp"
#include "runtime/src/fused/race.hpp"

namespace llk {

class FusedStack {
 public:
  struct Run {
    /// The tokens that were matched.
    std::size_t consumed;
    /// A token has no step: it is wrong, or it is the end, or the race left a choice on it open.
    bool stopped;
    /// The stack has grown past `max_depth`.
    bool too_deep;
  };

  FusedStack(Fuser& fuser, RowId start, std::uint64_t max_depth);
  void reset();

  /// Runs as many of the tokens as it can. The next call must be to `roll_back`. Every token must
  /// be a terminal of the table.
  Run run(std::span<const Terminal> tokens);
  /// Undoes the last run as far as a match that is `hold` tokens or more before its end, or else
  /// altogether. Gives how many tokens stay consumed; `events` are then theirs.
  std::size_t roll_back(const Run& run, std::size_t hold);
  /// A short way for one token, in a table with k = 1. It gives false and changes nothing unless
  /// all its steps are known and plain. `events` are then those of the token.
  bool try_one(Terminal terminal);
  /// Whether a marker may come to the top before another token is looked at.
  bool may_have_marker_on_top() const { return !view_->starts_with_row[index(slots_.back())]; }
  std::span<const Event> events() const { return events_.view(); }

  /// The number of slots, each of which holds a state. They count from 1 at the bottom.
  std::size_t depth() const { return slots_.size() - dummy_slots; }
  /// The state in a slot, as it is when the state above has finished by `exit`.
  StateId state(std::size_t depth, std::uint32_t exit) const {
    assert(depth <= this->depth());
    return after_exit(slots_[depth + dummy_slots - 1], exit);
  }
  const FusedState& operator[](StateId state) const { return *view_->states[index(state)]; }
  /// The cell of `state` for ahead[0], as Fuser::fill gives it.
  Cell cell(StateId state, Ahead ahead) {
    const Cell known = FusedArrays::load(view_->cell(state, ahead[0]));
    return known.bits() != Cell::unknown ? known : fuser_->fill(state, ahead, view_);
  }
  const Step& step(Cell cell) const {
    assert(cell.has_step());
    return *view_->steps[cell.step_number()].full;
  }
  const TableData& table() const { return fuser_->table(); }
  bool has_events() const { return fuser_->with_events(); }
  /// Null unless the table has open choices.
  const OpenTable* open_table() const { return fuser_->open_table(); }

  /// Replaces the slots above `depth` with items, which are given bottom first.
  void replace(std::size_t depth, std::span<const StackItem> items);
  /// The states of the slots above `depth`, and the way to put them back.
  std::span<const StateId> states_above(std::size_t depth) const {
    return slots_.view().subspan(depth + dummy_slots);
  }
  void restore(std::size_t depth, std::span<const StateId> states);

  /// Those that keep something for each slot, and so must know which have changed.
  enum class Watcher : std::uint8_t { probe, holdback };
  /// How many slots at the bottom have stayed as they were since this watcher last asked.
  std::size_t take_unchanged_depth(Watcher watcher) {
    return std::exchange(unchanged_[index(watcher)], depth());
  }

 private:
  /// They lie under the bottom, since the loop always reads the two slots under the top.
  static constexpr std::size_t dummy_slots = 2;

  /// One entry of the trail: enough to undo a step.
  struct Footprint {
    /// The state that was on top.
    StateId state;
    /// The high half of the cell, which names the step.
    std::uint32_t high;
  };

  template <bool with_events>
  const Terminal* run_known_steps(const Terminal* token, const Terminal* last);
  void apply(Cell cell);
  void note_change_above(std::size_t depth) {
    for (std::size_t& each : unchanged_) each = std::min(each, depth);
  }
  std::size_t take_open_choice(Ahead tokens);

  Fuser* fuser_;
  FusedView view_;
  std::uint64_t max_depth_;
  Buffer<StateId> start_;
  Buffer<StateId> slots_;
  std::array<std::size_t, 2> unchanged_{};
  Buffer<Footprint> trail_;
  Buffer<Event> events_;
  Scratch<Race> race_;
};

}  // namespace llk
