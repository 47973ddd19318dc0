// The paper's parser takes several expansions for each token, and each one searches a row's cases.
// The fused table does all the work for a token with one look-up, as Yoshimura's optimised Floyd
// productions do. It is far too large to make in advance, so the fuser makes each part of it when
// an input first needs that part.
//
// - A fused state stands for a few neighbouring items of the paper's stack.
// - A cell is the entry of the fused table for a state and a token.
// - A step is what one cell does: every expansion up to and including the next match, and then the
//   markers that follow it. The items that it leaves are cut into states again.
//
// For example, take `list: '[' items ']'`. The step of the state [list] on '[' expands the row,
// matches the token, and leads to a state that holds the items that are left: [items ']' marker].
//
// A state should be able to consume the next token without looking under itself, since that costs
// a further step. So it ends after a closed row, one that always ends with a match, or else after a
// few rows. A parser then takes little more than one step for each token.
//
// Where one token does not choose a case, the step only reads it, and leads to a state that holds
// it as pending. Steps look at no more tokens than they need in order to choose. Where the paper's
// parser would have stopped on a wrong input is found afterwards, by replaying its rows.
//
// In a table with open choices no token is ever pending. A cell that one token does not decide is
// open: its step only lists the ways to go on. See open_cells.cpp.
//
// All parsers of a table share its cells. A cell is written once, under a lock, and read without
// one. When the arrays grow they are copied, and a parser that still holds the old ones sees only
// more unknown cells.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <llkrt/events.hpp>
#include <memory>
#include <memory_resource>
#include <mutex>
#include <span>
#include <vector>

#include "runtime/src/rows/open_table.hpp"
#include "runtime/src/rows/rows.hpp"
#include "runtime/src/table/loaded_table.hpp"

namespace llk {

using llkrt::Event;

/// States that start with a branch have consecutive ids, one for each exit.
enum class StateId : std::uint32_t {};
inline StateId after_exit(StateId state, std::uint32_t exit) {
  return make_id<StateId>(index(state) + exit);
}

struct FusedState {
  /// Top first.
  std::span<const StackItem> items;
  /// Read but not consumed, since they do not yet decide the top row.
  std::span<const Terminal> pending;
};

/// One way to go on from an open cell.
struct CellWay {
  /// The bits of its own cell. If that is unknown, it is the same state's cell for `terminal`.
  std::uint64_t cell;
  /// What the token counts as on this way.
  Terminal terminal;
};

/// All that a step does.
struct Step {
  /// The states that go under the next state, bottom first.
  std::span<const StateId> pushes;
  std::span<const Event> events;
  /// Whether the next state comes from the stack, and by which exit.
  bool pops = false;
  std::uint32_t exit = 0;
  /// How many tokens it consumes, pending ones included.
  std::uint32_t matches = 0;
  /// How far the read position moves. It is negative if pending tokens must be read again.
  std::int32_t advance = 1;
  /// An open step does nothing itself. It lists its ways, unless they are too many.
  bool is_open = false;
  std::span<const CellWay> ways;
};

/// A step at a fixed width, so that the loop can copy its lists without asking for their lengths.
/// If they do not fit, only `full` has them.
struct alignas(64) PackedStep {
  std::array<Event, 16> events;
  std::array<StateId, 4> pushes;
  std::uint16_t event_count;
  /// All ones if the step neither pushes nor pops, and otherwise 0.
  std::int16_t mask_of_same_depth;
  /// 0 if it pushes nothing.
  StateId last_push;
  const Step* full;
};

/// What a state does on a token, in 64 bits. Each field lies where the loop can take it out with
/// one or two instructions:
///
///   bits 0 to 2     flags: the step reads a token, it fits a PackedStep, it is plain
///   bits 3 to 31    the next state, or the exit if the step pops
///   bits 32 to 59   the offset in bytes of the PackedStep
///   bits 60 to 63   the change of depth, which is -1 if the step pops
class Cell {
 public:
  static constexpr std::uint64_t unknown = 0;
  /// The token is an error or the end, and a slower path must take over.
  static constexpr std::uint64_t stop = 8;
  static constexpr std::uint32_t max_steps = 1 << 22;

  explicit Cell(std::uint64_t bits) : bits_(bits) {}
  Cell(std::uint32_t target, std::uint32_t step_number, const Step& step);

  std::uint64_t bits() const { return bits_; }
  std::uint32_t high() const { return static_cast<std::uint32_t>(bits_ >> 32); }
  /// Steps count from 1. The cells `unknown` and `stop` have the number 0.
  static std::uint32_t step_number_of(std::uint32_t high) {
    return high / sizeof(PackedStep) % max_steps;
  }
  bool has_step() const { return step_number() != 0; }
  std::uint32_t step_number() const { return step_number_of(high()); }
  /// Whether its step fits a PackedStep, and moves the read position by 0 or 1.
  bool is_plain() const { return (bits_ & plain_flag) != 0; }
  /// Whether its step fits a PackedStep. If not, the depth changes by more than the cell says.
  bool fits() const { return (bits_ & fits_flag) != 0; }
  /// How many tokens a plain step reads.
  std::ptrdiff_t reads() const { return static_cast<std::ptrdiff_t>(bits_ & reads_flag); }
  std::int64_t depth_change() const { return static_cast<std::int64_t>(bits_) >> 60; }
  /// The state on top after the step. `under` is the state under the top, which a pop uncovers.
  StateId next(StateId under) const { return make_id<StateId>(next_index(under)); }
  /// The same at full width, so that the loop need not widen it.
  std::size_t next_index(StateId under) const {
    return (index(under) & pop_mask()) + (static_cast<std::uint32_t>(bits_) >> flag_bits);
  }
  /// All ones if the step pops, and otherwise 0, so that no branch is needed.
  std::uint64_t pop_mask() const {
    return static_cast<std::uint64_t>(static_cast<std::int64_t>(bits_) >> 63);
  }

 private:
  static constexpr std::uint32_t reads_flag = 1;
  static constexpr std::uint32_t fits_flag = 2;
  static constexpr std::uint32_t plain_flag = 4;
  static constexpr unsigned flag_bits = 3;

  std::uint64_t bits_;
};

/// The fused table, with room for `capacity` states and as many steps.
struct FusedArrays {
  struct Free {
    void operator()(std::uint64_t* memory) const { std::free(memory); }
  };
  /// A column for each terminal, so that the cells of common tokens share cache lines and those of
  /// rare ones stay untouched pages.
  std::unique_ptr<std::uint64_t[], Free> cells;
  std::size_t capacity = 0;
  std::unique_ptr<PackedStep[]> steps;
  std::unique_ptr<const FusedState*[]> states;
  /// For each state. The states themselves are too scattered to be asked after every token.
  std::unique_ptr<bool[]> starts_with_row;

  static Cell load(const std::uint64_t* cell) {
    return Cell(__atomic_load_n(cell, __ATOMIC_ACQUIRE));
  }
  std::uint64_t* cell(StateId state, Terminal terminal) const {
    return &cells[index(terminal) * capacity + index(state)];
  }
};
using FusedView = std::shared_ptr<const FusedArrays>;

/// Whether steps report events. If not, markers are left out, and right recursion needs no stack.
enum class Events : std::uint8_t { dropped, kept };

class Fuser {
 public:
  /// Past `max_states` it stops merging items, so that memory stays in proportion to the table; 0
  /// picks a number that suits the table. `open` is null unless the table has open choices.
  Fuser(const TableData& table, Events events, std::size_t max_states = 0,
        const OpenTable* open = nullptr);

  /// Works out the cell of `state` for ahead[0], and brings `view` up to date. The cell is unknown
  /// only if that takes more tokens than `ahead` has.
  Cell fill(StateId state, Ahead ahead, FusedView& view);
  /// Appends the states for a stack of items, which are given bottom first.
  void append_states(std::span<const StackItem> items, Buffer<StateId>& stack, FusedView& view);

  const TableData& table() const { return table_; }
  const OpenTable* open_table() const { return open_; }
  bool with_events() const { return with_events_; }

 private:
  enum class Key : std::uint32_t {};
  enum class Outcome : std::uint8_t { stop, undecided, stepped };

  /// What one token makes of a row. The same few are asked for by very many states.
  struct KnownChoice {
    RowId row{UINT32_MAX};
    Terminal terminal{};
    Choice choice;
  };

  struct Simulation;

  Choice recall_choice(RowId row, Ahead ahead);
  void begin_simulation(const FusedState& state);
  Outcome simulate(Ahead ahead, Step& step);
  Cell cell_for_step(Step step, std::size_t pending);
  Cell open_table_cell(StateId state, Terminal column);
  Cell soft_keyword_cell(StateId state, const SoftKeyword& keyword);
  Cell cell_for_all_ways(StateId state, Terminal column);
  Cell open_cell(std::span<const CellWay> ways);
  std::size_t state_length(std::span<const StackItem> items, bool on_top) const;
  std::span<const StateId> cut_into_states(std::span<const StackItem> bottom_first);
  StateId intern(std::span<const StackItem> items, Ahead pending);
  void add_state(std::span<const StackItem> items, Ahead pending);
  Cell make_cell(const Step& step, StateId next);
  void add_step(Step step);
  template <class T>
  std::span<const T> keep(std::span<const T> values);
  void grow();
  bool is_full() const { return state_count_ >= max_states_; }

  const TableData& table_;
  const OpenTable* const open_;
  const std::size_t columns_;
  const bool with_events_;
  const std::size_t max_states_;
  const std::size_t max_state_rows_;
  /// The rows that always end with a match.
  const IdVector<RowId, bool> closed_;

  std::mutex mutex_;
  std::shared_ptr<FusedArrays> arrays_;
  /// Holds the states and steps, which never change their place. Number 0 of each is not used.
  std::pmr::monotonic_buffer_resource arena_{std::pmr::new_delete_resource()};
  std::uint32_t state_count_ = 1;
  std::uint32_t step_count_ = 1;
  /// Equal states and equal steps are made once, and found again by a key that lists their parts.
  /// A key has the number 0 if an allocation failed before its state or step was made.
  ListPool<Key, std::uint32_t> state_keys_;
  IdVector<Key, StateId> state_of_key_;
  ListPool<Key, std::uint32_t> step_keys_;
  IdVector<Key, std::uint32_t> step_of_key_;
  std::vector<KnownChoice> choices_;

  /// Room for the work on one cell, kept because a first parse fills thousands of them.
  struct {
    Buffer<Terminal> tokens;
    ItemStack stack;
    /// The stack as the last match left it.
    ItemStack rest;
    Buffer<Event> events;
    Buffer<StackItem> items;
    Buffer<StackItem> variant;
    Buffer<StateId> states;
    Buffer<std::uint32_t> key;
  } work_;
};

/// The fuser that all parsers of `table` share.
Fuser& shared_fuser(const LoadedTable& table, Events events);

}  // namespace llk
