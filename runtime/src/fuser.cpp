#include "runtime/src/fuser.hpp"

#include <bit>
#include <cstdlib>

namespace llk {
namespace {

/// A state is cut short at this many items even where it cannot consume every token by itself.
constexpr std::size_t max_state_items = 12;
constexpr std::size_t kept_on_top = 3;

std::size_t suitable_max_states(const TableData& table) {
  constexpr std::size_t cell_bytes = 64 << 20;
  return std::min<std::size_t>(1 << 16, cell_bytes / (table.terminals.size() * sizeof(Cell)));
}

bool is_closed(const TableData& table, const IdVector<RowId, bool>& closed, Item item) {
  if (item.is(Item::Kind::row)) return closed[item.row()];
  return item.is(Item::Kind::branch) &&
         std::ranges::all_of(table.branches[item.branch()], [&](Item each) {
           return each.is(Item::Kind::row) && closed[each.row()];
         });
}

// An expansion is closed if each way through it ends with a closed row.
bool is_closed(const TableData& table, const IdVector<RowId, bool>& closed,
               std::span<const Item> items) {
  for (auto item = items.rbegin(); item != items.rend(); ++item) {
    if (item->is(Item::Kind::row)) return closed[item->row()];
    if (!item->is(Item::Kind::branch)) continue;
    if (is_closed(table, closed, *item)) return true;
    for (const Item each : table.branches[item->branch()]) {
      if (each.is(Item::Kind::row) && !closed[each.row()]) return false;
    }
  }
  return false;
}

// A greatest fixed point. It only guides where states are cut, so a few rounds will do.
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

}  // namespace

Fuser::Fuser(const TableData& table, bool with_events, std::size_t max_states)
    : table_(table),
      with_events_(with_events),
      max_states_(max_states != 0 ? max_states : suitable_max_states(table)),
      closed_(find_closed_rows(table)),
      states_(1),
      moves_(1) {
  grow();
}

Cell Fuser::fill(StateId state_id, Ahead ahead, FusedView& view) {
  const std::lock_guard lock(mutex_);
  Cell cell = FusedArrays::load(arrays_->cell(state_id, ahead[0]));
  const State& state = states_[index(state_id)];
  std::vector<Terminal> tokens = state.pending;
  std::size_t read = 0;
  while (cell.bits() == Cell::unknown && read < ahead.size()) {
    tokens.push_back(ahead[read++]);
    Move move;
    ItemStack rest;
    const Outcome outcome = simulate(state, tokens, move, rest);
    if (outcome == Outcome::stop) {
      cell = Cell(Cell::stop);
    } else if (outcome == Outcome::moved) {
      move.advance = static_cast<std::int32_t>(move.matches - state.pending.size());
      move.exit = rest.take_exit();
      move.pushes = cut(rest.items());
      move.pops = move.pushes.empty();
      const StateId next = move.pops ? StateId{} : move.pushes.back();
      if (!move.pops) move.pushes.pop_back();
      cell = make_cell(std::move(move), next);
    } else if (!is_full()) {
      cell = make_cell({}, intern(state.items, tokens));
    }
  }
  // A cell that took more than its own token is good for this input only.
  if (read == 1) __atomic_store_n(arrays_->cell(state_id, ahead[0]), cell.bits(), __ATOMIC_RELEASE);
  if (view != arrays_) view = arrays_;
  return cell;
}

void Fuser::append_states(std::span<const Item> items, Buffer<StateId>& stack, FusedView& view) {
  const std::lock_guard lock(mutex_);
  stack.append(cut(items));
  view = arrays_;
}

// Runs the state's items up to the last match that `ahead` decides. If there is none, the outcome
// is what ended the run; running out of items is a move too.
Fuser::Outcome Fuser::simulate(const State& state, Ahead ahead, Move& move, ItemStack& rest) const {
  ItemStack stack;
  stack.push(state.items);
  std::vector<Event> events;
  const auto on_marker = [&](Rule rule) {
    if (with_events_) events.push_back(static_cast<Event>(rule));
  };
  const auto keep = [&] {
    move.events = events;
    rest = stack;
  };
  Outcome outcome = Outcome::stop;
  for (Patience patience; !ahead.empty(); patience.spend()) {
    const std::optional<RowId> top = stack.next_row(table_, on_marker);
    if (!top) {
      if (move.matches == 0) keep();
      return Outcome::moved;
    }
    const Row& row = table_.rows[*top];
    if (row.kind == RowKind::nonterminal) {
      const Choice choice = choose(table_, *top, ahead);
      if (choice.undecided) outcome = Outcome::undecided;
      if (choice.chosen == nullptr) break;
      stack.expand(table_, *choice.chosen);
      continue;
    }
    if (row.kind == RowKind::bottom || row.terminal() != ahead[0] || ahead[0] == Terminal::end)
      break;
    ahead = ahead.subspan(1);
    ++move.matches;
    if (with_events_) events.push_back(Event::token);
    stack.pop();
    stack.next_row(table_, on_marker);
    keep();
  }
  return move.matches > 0 ? Outcome::moved : outcome;
}

// Gives the states bottom first.
std::vector<StateId> Fuser::cut(std::span<const Item> bottom_first) {
  std::vector<Item> items(bottom_first.rbegin(), bottom_first.rend());
  if (!with_events_) std::erase_if(items, [](Item item) { return item.is(Item::Kind::marker); });
  std::vector<StateId> states;
  for (std::span<const Item> rest = items; !rest.empty();) {
    const auto near = rest.first(std::min(rest.size(), max_state_items + 1));
    auto end =
        std::ranges::find_if(near, [&](Item item) { return is_closed(table_, closed_, item); });
    if (end != near.end()) {
      end = std::find_if(end + 1, near.end(), [](Item item) {
        return item.is(Item::Kind::row) || item.is(Item::Kind::branch);
      });
    }
    auto length = static_cast<std::size_t>(end - near.begin());
    if (length > max_state_items) length = states.empty() ? kept_on_top : max_state_items;
    if (is_full()) length = 1;
    states.push_back(intern(rest.first(length), {}));
    rest = rest.subspan(length);
  }
  std::reverse(states.begin(), states.end());
  return states;
}

StateId Fuser::intern(std::span<const Item> items, Ahead pending) {
  std::vector<std::uint32_t> words{static_cast<std::uint32_t>(items.size())};
  for (const Item item : items) words.push_back(std::bit_cast<std::uint32_t>(item));
  for (const Terminal terminal : pending) words.push_back(index(terminal));
  const Key key = state_keys_.intern(words);
  state_of_key_.resize(state_keys_.size());
  if (state_of_key_[key] != StateId{}) return state_of_key_[key];

  const auto first = make_id<StateId>(states_.size());
  State state{{items.begin(), items.end()}, {pending.begin(), pending.end()}};
  if (items[0].is(Item::Kind::branch)) {
    for (const Item continuation : table_.branches[items[0].branch()]) {
      state.items[0] = continuation;
      add_state(state);
    }
  } else {
    add_state(std::move(state));
  }
  return state_of_key_[key] = first;
}

void Fuser::add_state(State state) {
  if (states_.size() == arrays_->capacity) grow();
  const State& stored = states_.emplace_back(std::move(state));
  arrays_->states[states_.size() - 1] = &stored;
}

Cell Fuser::make_cell(Move move, StateId next) {
  std::vector<std::uint32_t> words{move.pops, move.exit, move.matches,
                                   static_cast<std::uint32_t>(move.advance),
                                   static_cast<std::uint32_t>(move.pushes.size())};
  for (const StateId state : move.pushes) words.push_back(index(state));
  for (const Event event : move.events) words.push_back(index(event));
  const Key key = move_keys_.intern(words);
  step_of_key_.resize(move_keys_.size());
  if (step_of_key_[key] == 0) {
    if (moves_.size() == arrays_->capacity) grow();
    const Move& stored = moves_.emplace_back(std::move(move));
    Step step{};
    step.fits =
        stored.pushes.size() <= step.pushes.size() && stored.events.size() <= step.events.size();
    if (step.fits) {
      std::ranges::copy(stored.pushes, step.pushes.begin());
      std::ranges::copy(stored.events, step.events.begin());
      step.event_count = static_cast<std::uint32_t>(stored.events.size());
    }
    step.advance = static_cast<std::int16_t>(stored.advance);
    step.move = &stored;
    step_of_key_[key] = static_cast<std::uint32_t>(moves_.size() - 1);
    arrays_->steps[step_of_key_[key]] = step;
  }
  const Step& step = arrays_->steps[step_of_key_[key]];
  if (step.move->pops)
    return {step.move->exit, step_of_key_[key], step.fits && step.advance == 1, -1};
  return {index(next), step_of_key_[key], step.fits && step.advance == 1,
          step.fits ? static_cast<std::int64_t>(step.move->pushes.size()) : 0};
}

void Fuser::grow() {
  auto larger = std::make_shared<FusedArrays>();
  // An odd number of cache lines for each column keeps the columns out of each other's cache sets.
  larger->capacity = arrays_ ? 2 * arrays_->capacity + 8 : 248;
  if (larger->capacity > Cell::max_steps) throw std::bad_alloc();
  larger->cells.reset(static_cast<std::uint64_t*>(
      std::calloc(larger->capacity * table_.terminals.size(), sizeof(std::uint64_t))));
  if (!larger->cells) throw std::bad_alloc();
  larger->steps = std::make_unique_for_overwrite<Step[]>(larger->capacity);
  larger->states = std::make_unique_for_overwrite<const State*[]>(larger->capacity);
  if (arrays_) {
    std::copy_n(&arrays_->steps[1], moves_.size() - 1, &larger->steps[1]);
    std::copy_n(&arrays_->states[1], states_.size() - 1, &larger->states[1]);
    for (const Terminal terminal : table_.terminals.ids()) {
      for (const StateId state : IdRange<StateId>(states_.size())) {
        const std::uint64_t bits = *arrays_->cell(state, terminal);
        if (bits != Cell::unknown) *larger->cell(state, terminal) = bits;
      }
    }
  }
  arrays_ = std::move(larger);
}

}  // namespace llk
