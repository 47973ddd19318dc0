#include "runtime/src/fused/fuser.hpp"

#include <bit>
#include <cassert>
#include <cstdlib>

#include "runtime/src/rows/run_rows.hpp"

namespace llk {
namespace {

/// Right recursion piles up markers on the stack. A state holds no more of them than one PackedStep
/// can report. When the top state overflows it keeps only a few, to leave room for the next ones.
constexpr std::size_t max_state_items = 14;
constexpr std::size_t kept_on_top = 3;

bool is_call(StackItem item) {
  return item.is(StackItem::Kind::row) || item.is(StackItem::Kind::branch);
}

bool fits_packed(const Step& step) {
  return !step.is_open && step.pushes.size() <= PackedStep().pushes.size() &&
         step.events.size() <= PackedStep().events.size();
}

// It is generous: unused room costs only address space, while growing copies every cell. The result
// is an odd multiple of 8, for the reason given in Fuser::grow.
std::size_t first_capacity(const TableData& table) {
  constexpr std::size_t most_bytes = 2 << 20;
  const std::size_t most = most_bytes / (table.terminals.size() * sizeof(Cell));
  return std::min(8 * table.rows.size(), most) / 16 * 16 + 24;
}

// Longer states take fewer steps: with six rows, a sixth fewer for Lua. But Lua then has five times
// the states, which crowd the cache, and a first parse has to make them.
std::size_t suitable_state_rows(const TableData& table) {
  constexpr std::size_t small_table = 64;
  return table.rows.size() <= small_table ? 6 : 2;
}

std::size_t suitable_max_states(const TableData& table) {
  constexpr std::size_t cell_bytes = 64 << 20;
  return std::min<std::size_t>(1 << 16, cell_bytes / (table.terminals.size() * sizeof(Cell)));
}

bool is_closed(const TableData& table, const IdVector<RowId, bool>& closed, StackItem item) {
  if (item.is(StackItem::Kind::row)) return closed[item.row()];
  return item.is(StackItem::Kind::branch) &&
         std::ranges::all_of(table.branches[item.branch()], [&](StackItem each) {
           return each.is(StackItem::Kind::row) && closed[each.row()];
         });
}

// An expansion is closed if each path through it ends with a closed row.
bool is_closed(const TableData& table, const IdVector<RowId, bool>& closed,
               std::span<const StackItem> items) {
  for (auto item = items.rbegin(); item != items.rend(); ++item) {
    if (item->is(StackItem::Kind::row)) return closed[item->row()];
    if (!item->is(StackItem::Kind::branch)) continue;
    if (is_closed(table, closed, *item)) return true;
    for (const StackItem each : table.branches[item->branch()]) {
      if (each.is(StackItem::Kind::row) && !closed[each.row()]) return false;
    }
  }
  return false;
}

// Starts with all rows closed, and strikes out those that are not. The result only guides where
// states are cut, so it need not be exact, and a few rounds will do.
IdVector<RowId, bool> find_closed_rows(const TableData& table) {
  IdVector<RowId, bool> closed(table.rows.size(), true);
  bool changed = true;
  for (int round = 0; changed && round < 20; ++round) {
    changed = false;
    for (std::size_t at = table.rows.size(); at-- > 0;) {
      const auto row = make_id<RowId>(at);
      if (!closed[row] || table.rows[row].kind != RowKind::nonterminal) continue;
      closed[row] = std::ranges::all_of(table.cases[row], [&](const Case& each) {
        return is_closed(table, closed, table.expansions[each.expansion]);
      });
      changed = changed || !closed[row];
    }
  }
  return closed;
}

/// A table has two fusers, and its cache tells values apart by their types.
template <Events events>
struct SharedFuser {
  explicit SharedFuser(const LoadedTable& table)
      : fuser(table.data, events, 0,
              table.data.has_open_choices() ? &table.derived.get<OpenTable>(table.data) : nullptr) {
  }
  Fuser fuser;
};

}  // namespace

Fuser& shared_fuser(const LoadedTable& table, Events events) {
  if (events == Events::kept) return table.derived.get<SharedFuser<Events::kept>>(table).fuser;
  return table.derived.get<SharedFuser<Events::dropped>>(table).fuser;
}

Cell::Cell(std::uint32_t target, std::uint32_t step_number, const Step& step) {
  const bool fits = fits_packed(step);
  const bool plain = fits && (step.advance == 0 || step.advance == 1);
  const std::uint64_t flags = (fits ? fits_flag : 0) | (plain ? plain_flag : 0) |
                              (plain && step.advance == 1 ? reads_flag : 0);
  const std::uint64_t depth_change = step.pops ? UINT64_MAX : fits ? step.pushes.size() : 0;
  bits_ = flags | target << flag_bits | std::uint64_t{step_number} * sizeof(PackedStep) << 32 |
          depth_change << 60;
}

Fuser::Fuser(const TableData& table, Events events, std::size_t max_states, const OpenTable* open)
    : table_(table),
      open_(open),
      columns_(table.terminals.size() * (table.sections.fallback.keywords.empty() ? 1 : 2)),
      with_events_(events == Events::kept),
      max_states_(max_states != 0 ? max_states : suitable_max_states(table)),
      max_state_rows_(suitable_state_rows(table)),
      closed_(find_closed_rows(table)),
      choices_(std::bit_ceil(std::min<std::size_t>(4 * table.rows.size(), 4096))) {
  grow();
}

Cell Fuser::fill(StateId state_id, Ahead ahead, FusedView& view) {
  assert(!ahead.empty());
  const std::lock_guard lock(mutex_);
  Cell cell = open_ != nullptr ? open_table_cell(state_id, ahead[0])
                               : FusedArrays::load(arrays_->cell(state_id, ahead[0]));
  const FusedState& state = *arrays_->states[index(state_id)];
  Buffer<Terminal>& tokens = work_.tokens;
  tokens.clear();
  tokens.append(state.pending);
  std::size_t read = 0;
  while (cell.bits() == Cell::unknown && read < ahead.size()) {
    tokens.push_back(ahead[read++]);
    Step step;
    begin_simulation(state);
    const Outcome outcome = simulate(tokens.view(), step);
    if (outcome == Outcome::stop) {
      cell = Cell(Cell::stop);
    } else if (outcome == Outcome::stepped) {
      cell = cell_for_step(step, state.pending.size());
    } else if (!is_full()) {
      // The step only reads the token. A full fuser makes no such state, and looks further ahead.
      cell = make_cell({}, intern(state.items, tokens.view()));
    }
  }
  // A cell that took more than its own token is good for this input only.
  if (read == 1) __atomic_store_n(arrays_->cell(state_id, ahead[0]), cell.bits(), __ATOMIC_RELEASE);
  if (view != arrays_) view = arrays_;
  return cell;
}

// Completes a step that `simulate` has found, in a state with so many pending tokens.
Cell Fuser::cell_for_step(Step step, std::size_t pending) {
  step.advance = static_cast<std::int32_t>(step.matches - pending);
  step.exit = work_.rest.take_exit();
  const auto states = cut_into_states(work_.rest.items());
  step.pops = states.empty();
  if (!step.pops) step.pushes = states.first(states.size() - 1);
  return make_cell(step, step.pops ? StateId{} : states.back());
}

void Fuser::append_states(std::span<const StackItem> items, Buffer<StateId>& stack,
                          FusedView& view) {
  const std::lock_guard lock(mutex_);
  stack.append(cut_into_states(items));
  view = arrays_;
}

Choice Fuser::recall_choice(RowId row, Ahead ahead) {
  if (open_ != nullptr) {
    const std::span<const Case> cases = open_->cases_around(row, ahead[0]);
    return {cases.size() == 1 ? cases.data() : nullptr, cases.size() > 1};
  }
  KnownChoice& known = choices_[mix(index(row) << 16, index(ahead[0])) & (choices_.size() - 1)];
  if (known.row != row || known.terminal != ahead[0]) {
    known = {row, ahead[0], choose(table_, row, ahead.first(1))};
  }
  return known.choice.undecided && ahead.size() > 1 ? choose(table_, row, ahead) : known.choice;
}

/// The policy by which the rows of one state run. It notes the stack and the events after each
/// match, since a step ends there, whatever the rows go on to do.
struct Fuser::Simulation : RowPolicy {
  Fuser& fuser;
  std::size_t kept_events = 0;

  /// The end of input is left to the replay.
  bool allows(RowId row, Ahead ahead) const {
    return ahead[0] != Terminal::end || fuser.table_.rows[row].kind == RowKind::nonterminal;
  }
  Choice choose_case(const TableData& /*table*/, RowId row, Ahead ahead) {
    return fuser.recall_choice(row, ahead);
  }
  void on_marker(Rule rule) { record(static_cast<Event>(rule)); }
  void on_match(Terminal /*terminal*/) { record(Event::token); }
  void after_match() {
    fuser.work_.stack.next_row(fuser.table_, [&](Rule rule) { on_marker(rule); });
    end_step_here();
  }

  void record(Event event) {
    if (fuser.with_events_) fuser.work_.events.push_back(event);
  }
  void end_step_here() {
    kept_events = fuser.work_.events.size();
    fuser.work_.rest = fuser.work_.stack;
  }
};

void Fuser::begin_simulation(const FusedState& state) {
  work_.stack.clear();
  work_.stack.push(state.items);
  work_.events.clear();
}

// Runs `work_.stack` up to the last match that `ahead` decides, and leaves the items after it in
// `work_.rest`. Running out of items before any match is a step too, one that only pops.
Fuser::Outcome Fuser::simulate(Ahead ahead, Step& step) {
  Simulation simulation{{}, *this};
  RowCursor cursor;
  const Halt halt = run_rows(table_, work_.stack, ahead, cursor, simulation);
  if (halt == Halt::endless) throw EndlessExpansion();
  if (cursor.consumed == 0) {
    if (halt == Halt::undecided) return Outcome::undecided;
    if (halt != Halt::stack_empty) return Outcome::stop;
    simulation.end_step_here();
  }
  step.matches = static_cast<std::uint32_t>(cursor.consumed);
  step.events = work_.events.view().first(simulation.kept_events);
  return Outcome::stepped;
}

// How many of `items`, which are given top first, make up the next state.
std::size_t Fuser::state_length(std::span<const StackItem> items, bool on_top) const {
  if (is_full()) return 1;
  const std::size_t most = std::min(items.size(), max_state_items);
  std::size_t rows = 0;
  bool after_closed = false;
  for (std::size_t at = 0; at < most; ++at) {
    if (!is_call(items[at])) continue;
    if (after_closed || ++rows > max_state_rows_) return at;
    after_closed = is_closed(table_, closed_, items[at]);
  }
  return on_top && most < items.size() ? kept_on_top : most;
}

// Cuts from the top down, and gives the states bottom first.
std::span<const StateId> Fuser::cut_into_states(std::span<const StackItem> bottom_first) {
  Buffer<StackItem>& items = work_.items;
  items.clear();
  for (auto item = bottom_first.rbegin(); item != bottom_first.rend(); ++item) {
    if (with_events_ || !item->is(StackItem::Kind::marker)) items.push_back(*item);
  }
  Buffer<StateId>& states = work_.states;
  states.clear();
  for (std::span<const StackItem> rest = items.view(); !rest.empty();) {
    const std::size_t length = state_length(rest, states.empty());
    states.push_back(intern(rest.first(length), {}));
    rest = rest.subspan(length);
  }
  std::reverse(states.begin(), states.end());
  return states.view();
}

template <class T>
std::span<const T> Fuser::keep(std::span<const T> values) {
  if (values.empty()) return {};
  auto* const kept = static_cast<T*>(arena_.allocate(values.size_bytes(), alignof(T)));
  return {kept, std::uninitialized_copy(values.begin(), values.end(), kept)};
}

StateId Fuser::intern(std::span<const StackItem> items, Ahead pending) {
  assert(!items.empty());
  Buffer<std::uint32_t>& words = work_.key;
  words.clear();
  words.push_back(static_cast<std::uint32_t>(items.size()));
  for (const StackItem item : items) words.push_back(std::bit_cast<std::uint32_t>(item));
  for (const Terminal terminal : pending) words.push_back(index(terminal));
  const Key key = state_keys_.intern(words.view());
  state_of_key_.resize(state_keys_.size());
  if (state_of_key_[key] != StateId{}) return state_of_key_[key];

  const auto first = make_id<StateId>(state_count_);
  if (items[0].is(StackItem::Kind::branch)) {
    work_.variant.clear();
    work_.variant.append(items);
    for (const StackItem continuation : table_.branches[items[0].branch()]) {
      work_.variant[0] = continuation;
      add_state(work_.variant.view(), pending);
    }
  } else {
    add_state(items, pending);
  }
  return state_of_key_[key] = first;
}

void Fuser::add_state(std::span<const StackItem> items, Ahead pending) {
  if (state_count_ == arrays_->capacity) grow();
  const FusedState state{keep(items), keep(pending)};
  arrays_->states[state_count_] = keep<FusedState>({&state, 1}).data();
  arrays_->starts_with_row[state_count_] = items[0].is(StackItem::Kind::row);
  ++state_count_;
}

Cell Fuser::make_cell(const Step& step, StateId next) {
  Buffer<std::uint32_t>& words = work_.key;
  const std::uint32_t head[] = {step.is_open,
                                step.pops,
                                step.exit,
                                step.matches,
                                static_cast<std::uint32_t>(step.advance),
                                static_cast<std::uint32_t>(step.pushes.size())};
  words.clear();
  words.append(head);
  for (const StateId state : step.pushes) words.push_back(index(state));
  for (const Event event : step.events) words.push_back(index(event));
  for (const CellWay way : step.ways) {
    const std::uint32_t parts[] = {static_cast<std::uint32_t>(way.cell), Cell(way.cell).high(),
                                   index(way.terminal)};
    words.append(parts);
  }
  const Key key = step_keys_.intern(words.view());
  step_of_key_.resize(step_keys_.size());
  if (step_of_key_[key] == 0) {
    add_step(step);
    step_of_key_[key] = step_count_ - 1;
  }
  return {step.pops ? step.exit : index(next), step_of_key_[key], step};
}

void Fuser::add_step(Step step) {
  if (step_count_ == arrays_->capacity) grow();
  step.pushes = keep(step.pushes);
  step.events = keep(step.events);
  step.ways = keep(step.ways);
  PackedStep packed{};
  if (fits_packed(step)) {
    std::ranges::copy(step.pushes, packed.pushes.begin());
    std::ranges::copy(step.events, packed.events.begin());
    if (!step.pushes.empty()) packed.last_push = step.pushes.back();
    packed.mask_of_same_depth = step.pushes.empty() && !step.pops ? -1 : 0;
    packed.event_count = static_cast<std::uint16_t>(step.events.size());
  }
  packed.full = keep<Step>({&step, 1}).data();
  arrays_->steps[step_count_++] = packed;
}

void Fuser::grow() {
  auto larger = std::make_shared<FusedArrays>();
  // An odd number of cache lines for each column keeps the columns out of each other's cache sets.
  larger->capacity = arrays_ ? 2 * arrays_->capacity + 8 : first_capacity(table_);
  if (larger->capacity > Cell::max_steps) throw std::bad_alloc();
  larger->cells.reset(
      static_cast<std::uint64_t*>(std::calloc(larger->capacity * columns_, sizeof(std::uint64_t))));
  if (!larger->cells) throw std::bad_alloc();
  larger->steps = std::make_unique_for_overwrite<PackedStep[]>(larger->capacity);
  larger->states = std::make_unique_for_overwrite<const FusedState*[]>(larger->capacity);
  larger->starts_with_row = std::make_unique_for_overwrite<bool[]>(larger->capacity);
  if (arrays_) {
    std::copy_n(&arrays_->starts_with_row[1], state_count_ - 1, &larger->starts_with_row[1]);
    std::copy_n(&arrays_->steps[1], step_count_ - 1, &larger->steps[1]);
    std::copy_n(&arrays_->states[1], state_count_ - 1, &larger->states[1]);
    for (const Terminal terminal : IdRange<Terminal>(columns_)) {
      for (const StateId state : IdRange<StateId>(state_count_)) {
        const std::uint64_t bits = *arrays_->cell(state, terminal);
        if (bits != Cell::unknown) *larger->cell(state, terminal) = bits;
      }
    }
  }
  arrays_ = std::move(larger);
}

}  // namespace llk
