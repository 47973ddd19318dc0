// The parser's stack of fused states, and the loop that runs tokens over it. The loop notes each
// step in a trail, so that the last few can be undone: that is all that a checkpoint costs.
#pragma once

#include "runtime/src/fused/fuser.hpp"

namespace llk {

/// Copies a caller's tokens so that the loop can trust them: `error`, and any that is not below
/// `terminal_count`, become Terminal::invalid.
void copy_checked(std::span<const Terminal> from, Terminal* to, std::size_t terminal_count);

class FusedStack {
 public:
  struct Run {
    /// The tokens that were matched.
    std::size_t consumed;
    /// A token has no step: it is wrong, or it is the end.
    bool stopped;
    bool too_deep;
  };

  FusedStack(Fuser& fuser, RowId start, std::uint64_t max_depth);
  void reset();

  /// Runs as many of the tokens as it can. Then, until `roll_back`, only that may be called.
  Run run(std::span<const Terminal> tokens);
  /// Undoes the last run as far as a match that is `hold` tokens or more before its end, or else
  /// altogether. Gives how many tokens stay consumed; `events` are then theirs.
  std::size_t roll_back(const Run& run, std::size_t hold);
  std::span<const Event> events() const { return events_.view(); }

  /// Cells count from 1 at the bottom.
  std::size_t depth() const { return cells_.size() - 1; }
  StateId state(std::size_t depth, std::uint32_t exit) const {
    return after_exit(cells_[depth], exit);
  }
  const State& operator[](StateId state) const { return *view_->states[index(state)]; }
  /// The cell of `state` for ahead[0], as Fuser::fill gives it.
  Cell cell(StateId state, Ahead ahead) {
    const Cell known = FusedArrays::load(view_->cell(state, ahead[0]));
    return known.bits() != Cell::unknown ? known : fuser_->fill(state, ahead, view_);
  }
  const Move& move(Cell cell) const { return *view_->steps[cell.step()].move; }
  const TableData& table() const { return fuser_->table(); }

  /// Replaces the cells above `depth` with items, which are given bottom first.
  void replace(std::size_t depth, std::span<const StackItem> items);
  /// How many cells have stayed as they were since the last call.
  std::size_t take_unchanged_depth() { return std::exchange(unchanged_, depth()); }

 private:
  struct Footprint {
    StateId state;
    /// Of the cell that was taken.
    std::uint32_t high;
  };

  template <bool with_events>
  const Terminal* run_known_steps(const Terminal* token, const Terminal* last);
  void apply(Cell cell);

  Fuser* fuser_;
  FusedView view_;
  std::uint64_t max_depth_;
  Buffer<StateId> start_;
  /// Cell 0 is a dummy, since the loop always reads the cell under the top.
  Buffer<StateId> cells_;
  std::size_t unchanged_ = 0;
  Buffer<Footprint> trail_;
  Buffer<Event> events_;
};

}  // namespace llk
