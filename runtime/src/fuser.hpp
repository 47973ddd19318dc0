// The fused form of a table, made as inputs ask for it.
//
// As in Yoshimura's optimised Floyd productions, a step does everything up to and including the
// next match, and neighbouring stack items are merged into one state. The stack is cut into states
// only after items that always end with a match. So a state can nearly always consume the next
// token without looking under itself, and a parser takes one step per token with no branch.
//
// Where one token does not decide, the step only reads it, and leads to a state that remembers it.
// Steps decide by the shortest separating prefix; where the paper's rows would have stopped is
// found afterwards, by replaying them.
//
// All parsers of a table share its cells. A cell is written once, under a lock, and read without
// one. When the arrays grow they are copied, and a parser that still holds the old ones sees only
// more unknown cells.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <deque>
#include <llkrt/events.hpp>
#include <memory>
#include <mutex>
#include <vector>

#include "runtime/src/rows.hpp"

namespace llk {

using llkrt::Event;

/// States that start with a branch have consecutive ids, one for each exit.
enum class StateId : std::uint32_t {};
inline StateId after_exit(StateId state, std::uint32_t exit) {
  return make_id<StateId>(index(state) + exit);
}

struct State {
  /// Top first.
  std::vector<Item> items;
  /// Read but not consumed, since they do not yet decide the top row.
  std::vector<Terminal> pending;
};

/// All that a step does.
struct Move {
  std::vector<StateId> pushes;
  std::vector<Event> events;
  /// Whether the next state comes from the stack, and by which exit.
  bool pops = false;
  std::uint32_t exit = 0;
  std::uint32_t matches = 0;
  /// How far the read position moves; it goes back when pending tokens are given up.
  std::int32_t advance = 1;
};

/// A move at fixed width, so that the loop can copy its lists without asking for their lengths.
struct alignas(64) Step {
  std::array<StateId, 4> pushes;
  std::array<Event, 16> events;
  std::uint32_t event_count;
  std::int16_t advance;
  /// If not, only `move` has the whole lists.
  bool fits;
  const Move* move;
};

/// What a state does on a token, in a word: the next state or exit, the step, whether the step is
/// plain (it fits and reads one token), and the change of depth, which is -1 for a pop.
class Cell {
 public:
  static constexpr std::uint64_t unknown = 0;
  /// The token is an error or the end, and a slower path must take over.
  static constexpr std::uint64_t stop = 1;
  static constexpr std::uint32_t max_steps = 1 << 24;

  explicit Cell(std::uint64_t bits) : bits_(bits) {}
  Cell(std::uint32_t target, std::uint32_t step, bool plain, std::int64_t depth_change)
      : bits_(target | std::uint64_t{step} << 32 | std::uint64_t{plain} << 56 |
              static_cast<std::uint64_t>(depth_change) << 57) {}

  std::uint64_t bits() const { return bits_; }
  /// Step 0 is not a step.
  std::uint32_t step() const { return static_cast<std::uint32_t>(bits_ >> 32) % max_steps; }
  bool is_plain() const { return (bits_ >> 56 & 1) != 0; }
  std::int64_t depth_change() const { return static_cast<std::int64_t>(bits_) >> 57; }
  StateId next(StateId under) const {
    const auto pops = static_cast<std::uint32_t>(static_cast<std::int64_t>(bits_) >> 63);
    return after_exit(make_id<StateId>(index(under) & pops), static_cast<std::uint32_t>(bits_));
  }

 private:
  std::uint64_t bits_;
};

/// The arrays, at one capacity.
struct FusedArrays {
  struct Free {
    void operator()(std::uint64_t* memory) const { std::free(memory); }
  };
  /// A column for each terminal, so that the cells of common tokens share cache lines and those of
  /// rare ones stay untouched pages.
  std::unique_ptr<std::uint64_t[], Free> cells;
  std::size_t capacity = 0;
  std::unique_ptr<Step[]> steps;
  std::unique_ptr<const State*[]> states;

  static Cell load(const std::uint64_t* cell) {
    return Cell(__atomic_load_n(cell, __ATOMIC_ACQUIRE));
  }
  std::uint64_t* cell(StateId state, Terminal terminal) const {
    return &cells[index(terminal) * capacity + index(state)];
  }
};
using FusedView = std::shared_ptr<const FusedArrays>;

class Fuser {
 public:
  /// Without events, markers are left out, and right recursion then needs no stack. Past
  /// `max_states` it stops merging items, so that memory stays in proportion to the table; 0 picks
  /// a number that suits the table.
  Fuser(const TableData& table, bool with_events, std::size_t max_states = 0);

  /// Works out the cell of `state` for ahead[0], and brings `view` up to date. The cell is unknown
  /// only if that takes more tokens than `ahead` has.
  Cell fill(StateId state, Ahead ahead, FusedView& view);
  /// Appends the states for a stack of items, which are given bottom first.
  void append_states(std::span<const Item> items, Buffer<StateId>& stack, FusedView& view);

  const TableData& table() const { return table_; }
  bool with_events() const { return with_events_; }

 private:
  enum class Key : std::uint32_t {};
  enum class Outcome : std::uint8_t { stop, undecided, moved };

  Outcome simulate(const State& state, Ahead ahead, Move& move, ItemStack& rest) const;
  std::vector<StateId> cut(std::span<const Item> bottom_first);
  StateId intern(std::span<const Item> items, Ahead pending);
  void add_state(State state);
  Cell make_cell(Move move, StateId next);
  void grow();
  bool is_full() const { return states_.size() >= max_states_; }

  const TableData& table_;
  const bool with_events_;
  const std::size_t max_states_;
  /// The rows that always end with a match.
  const IdVector<RowId, bool> closed_;

  std::mutex mutex_;
  std::shared_ptr<FusedArrays> arrays_;
  std::deque<State> states_;
  std::deque<Move> moves_;
  /// Each key's first state and its step, or 0 if an allocation failed on the way to it.
  ListPool<Key, std::uint32_t> state_keys_;
  IdVector<Key, StateId> state_of_key_;
  ListPool<Key, std::uint32_t> move_keys_;
  IdVector<Key, std::uint32_t> step_of_key_;
};

}  // namespace llk
