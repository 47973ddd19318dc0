#include "runtime/src/fused/fused_stack.hpp"

#include <algorithm>
#include <cassert>
#include <cstring>

namespace llk {

FusedStack::FusedStack(Fuser& fuser, RowId start, std::uint64_t max_depth)
    : fuser_(&fuser), max_depth_(max_depth) {
  for (std::size_t at = 0; at < dummy_slots; ++at) start_.push_back(StateId{});
  const StackItem items[] = {fuser.table().bottom(), start};
  fuser.append_states(items, start_, view_);
  reset();
}

void FusedStack::reset() {
  slots_ = start_;
  note_change_above(0);
}

// The hottest loop of the library. It takes steps until it meets a cell that is unknown, stops or
// does not fit, and gives the token at which it did so.
//
// Its speed is set by what each step needs from the one before, which is only a load of the cell
// and an addition. The top state stays in a register, and so does the one under it, since a pop
// would otherwise wait for the store of the last push. Pushes and events are stored at full width
// whether or not there are any, since that is cheaper than asking.
//
// About one step in six reads no token, which is too many for a branch to predict. So the next
// token's column is worked out beforehand, and a conditional move picks it or keeps the old one.
// The last token has no next one, and is left to the caller.
template <bool with_events>
const Terminal* FusedStack::run_known_steps(const Terminal* token, const Terminal* const last) {
  const auto most_steps = static_cast<std::size_t>(last - token) * 3 / 2 + 32;
  StateId* top = slots_.room(most_steps * std::size(PackedStep().pushes)) - 1;
  Footprint* footprint = trail_.room(most_steps);
  const Footprint* const trail_end = footprint + most_steps;
  Event* event = events_.room(with_events ? most_steps * std::size(PackedStep().events) : 0);
  const PackedStep* const steps = view_->steps.get();
  const auto column_of = [cells = view_->cells.get(), size = view_->capacity](Terminal terminal) {
    const std::uint64_t* column = cells + index(terminal) * size;
    // Keeps the compiler from putting this off until after the cell, which would lengthen the
    // chain.
    asm("" : "+r"(column));
    return column;
  };

  std::size_t state = index(*top);
  std::uint32_t under = index(top[-1]);
  const std::uint64_t* column = column_of(*token);
  // It counts up to 0, which saves a comparison.
  std::ptrdiff_t at = token - last;
  for (; at < 0 && footprint != trail_end; ++footprint) {
    const std::uint64_t* const next_column = column_of(last[at + 1]);
    const Cell cell = FusedArrays::load(column + state);
    const PackedStep& step = steps[cell.step_number()];
    column = __builtin_expect_with_probability(cell.reads(), 1, 0.5) ? next_column : column;
    at += cell.reads();
    if (!cell.is_plain()) [[unlikely]] {
      if (!cell.fits()) break;
      at += step.full->advance;
      column = column_of(last[at]);
    }
    *footprint = {make_id<StateId>(state), cell.high()};
    state = cell.next_index(make_id<StateId>(under));
    // At most one of the three is not 0.
    const std::uint32_t after_pop = index(top[-2]) & static_cast<std::uint32_t>(cell.pop_mask());
    under = (under & step.mask_of_same_depth) | index(step.last_push) | after_pop;
    std::memcpy(top, &step.pushes, sizeof step.pushes);
    top += cell.depth_change();
    if constexpr (with_events) {
      const std::uint32_t count = step.event_count;
      std::memcpy(event, &step.events, sizeof step.events);
      event += count;
    }
  }
  *top = make_id<StateId>(state);

  slots_.set_size(top + 1 - slots_.begin());
  trail_.set_size(footprint - trail_.begin());
  events_.set_size(event - events_.begin());
  return last + at;
}

// At k = 1 a step that reads no token only pops, so nothing is written until the last step.
bool FusedStack::try_one(Terminal terminal) {
  constexpr std::size_t most_steps = 8;
  constexpr std::size_t most_pushes = std::size(PackedStep().pushes);
  if (depth() + most_pushes > max_depth_) return false;
  events_.clear();
  Event* const first_event = events_.room(most_steps * std::size(PackedStep().events));
  Event* event = first_event;
  StateId* top = slots_.room(most_pushes) - 1;
  StateId state = *top;
  const std::uint64_t* const column = view_->cell(StateId{}, terminal);
  for (std::size_t steps = 0; steps < most_steps; ++steps) {
    const Cell cell = FusedArrays::load(column + index(state));
    if (!cell.is_plain()) return false;
    const PackedStep& step = view_->steps[cell.step_number()];
    std::memcpy(event, &step.events, sizeof step.events);
    event += step.event_count;
    state = cell.next(top[-1]);
    if (cell.reads() == 0) {
      --top;
      continue;
    }
    const std::size_t depth_of_top = top + 1 - slots_.begin() - dummy_slots;
    // A pop changes the slot under the top too.
    note_change_above(depth_of_top - std::min<std::size_t>(depth_of_top, 2));
    std::memcpy(top, &step.pushes, sizeof step.pushes);
    top += cell.depth_change();
    *top = state;
    slots_.set_size(top + 1 - slots_.begin());
    events_.set_size(event - first_event);
    return true;
  }
  return false;
}

// Takes one step of any size.
void FusedStack::apply(Cell cell) {
  const Step& taken = step(cell);
  trail_.push_back({slots_.pop_back(), cell.high()});
  events_.append(taken.events);
  const StateId next = cell.next(taken.pops ? slots_.pop_back() : StateId{});
  slots_.append(taken.pushes);
  slots_.push_back(next);
}

// Gives how many tokens it took, or 0 if the choice is still open.
std::size_t FusedStack::take_open_choice(Ahead tokens) {
  const std::size_t taken = race_.run(*this, tokens);
  if (taken == 0) return 0;
  const std::span<const std::uint64_t> cells = race_.winning_cells();
  for (auto cell = cells.rbegin(); cell != cells.rend(); ++cell) apply(Cell(*cell));
  return taken;
}

FusedStack::Run FusedStack::run(std::span<const Terminal> tokens) {
  trail_.clear();
  events_.clear();
  const std::size_t depth_before = depth();
  const Terminal* token = tokens.data();
  const Terminal* const end = token + tokens.size();
  Run result{};
  while (token != end && !result.too_deep) {
    // The fast loop does not check the depth. Near the limit it gets shorter stretches, so that the
    // limit is met at the same token however the input was cut into pieces.
    const std::uint64_t room = (max_depth_ - std::min<std::uint64_t>(depth(), max_depth_)) / 32 + 1;
    const Terminal* const last = token + std::min<std::uint64_t>(end - token, room) - 1;
    if (token != last) {
      token = fuser_->with_events() ? run_known_steps<true>(token, last)
                                    : run_known_steps<false>(token, last);
    }
    const Cell next = cell(slots_.back(), {token, end});
    result.stopped = next.bits() == Cell::stop;
    if (!next.has_step()) break;
    if (step(next).is_open) {
      const std::size_t taken = take_open_choice({token, end});
      result.stopped = taken == 0;
      if (result.stopped) break;
      token += taken;
    } else {
      apply(next);
      token += step(next).advance;
    }
    result.too_deep = depth() > max_depth_;
  }
  // Each step pops one slot at most.
  note_change_above(depth_before - std::min(depth_before, trail_.size() + 1));
  result.consumed = token - tokens.data() - (*this)[slots_.back()].pending.size();
  return result;
}

std::size_t FusedStack::roll_back(const Run& run, std::size_t hold) {
  std::size_t consumed = run.consumed;
  while (!trail_.empty()) {
    const Step& step = *view_->steps[Cell::step_number_of(trail_.back().high)].full;
    if (step.matches > 0 && consumed + hold <= run.consumed) break;
    const StateId after = slots_.pop_back();
    if (step.pops) slots_.push_back(make_id<StateId>(index(after) - step.exit));
    slots_.set_size(slots_.size() - step.pushes.size());
    slots_.push_back(trail_.pop_back().state);
    events_.set_size(events_.size() - step.events.size());
    consumed -= step.matches;
  }
  return consumed;
}

void FusedStack::restore(std::size_t depth, std::span<const StateId> states) {
  assert(depth <= this->depth());
  note_change_above(depth);
  slots_.set_size(depth + dummy_slots);
  slots_.append(states);
}

void FusedStack::replace(std::size_t depth, std::span<const StackItem> items) {
  assert(depth <= this->depth());
  note_change_above(depth);
  slots_.set_size(depth + dummy_slots);
  fuser_->append_states(items, slots_, view_);
}

}  // namespace llk
