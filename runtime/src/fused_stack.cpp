#include "runtime/src/fused_stack.hpp"

#include <cstring>

namespace llk {

FusedStack::FusedStack(Fuser& fuser, RowId start, std::uint64_t max_depth)
    : fuser_(&fuser), max_depth_(max_depth) {
  start_.push_back(StateId{});
  const Item items[] = {fuser.table().bottom(), start};
  fuser.append_states(items, start_, view_);
  reset();
}

void FusedStack::reset() {
  cells_ = start_;
  unchanged_ = 0;
}

// The top state lives in a register. The only chain from one token to the next is a load of the
// cell and an add; pushes, events and the trail are stored whether or not there are any.
template <bool with_events>
const Terminal* FusedStack::run_known_steps(const Terminal* token, const Terminal* const end) {
  constexpr std::ptrdiff_t extra_steps = 256;
  const auto most_steps = static_cast<std::size_t>(end - token + extra_steps);
  StateId* top = cells_.room(most_steps * std::size(Step().pushes)) - 1;
  Footprint* footprint = trail_.room(most_steps);
  Event* event = events_.room(with_events ? most_steps * std::size(Step().events) : 0);
  const std::uint64_t* const cells = view_->cells.get();
  const std::size_t capacity = view_->capacity;
  const Step* const steps = view_->steps.get();

  StateId state = *top;
  for (std::ptrdiff_t spare = extra_steps; token != end; ++token) {
    const std::uint64_t* column = cells + index(*token) * capacity;
    // Keeps the compiler from adding the state first, which would lengthen the chain.
    asm("" : "+r"(column));
    const Cell cell = FusedArrays::load(column + index(state));
    const Step& step = steps[cell.step()];
    if (!cell.is_plain()) [[unlikely]] {
      if (cell.step() == 0 || !step.fits || (spare += step.advance - 1) < 0) break;
      token += step.advance - 1;
    }
    *footprint++ = {state, cell.step()};
    state = cell.next(top[-1]);
    std::memcpy(top, &step.pushes, sizeof step.pushes);
    top += cell.depth_change();
    if constexpr (with_events) {
      std::memcpy(event, &step.events, sizeof step.events);
      event += step.event_count;
    }
  }
  *top = state;

  cells_.set_size(top + 1 - cells_.begin());
  trail_.set_size(footprint - trail_.begin());
  events_.set_size(event - events_.begin());
  return token;
}

void FusedStack::apply(Cell cell) {
  const Move& step = move(cell);
  trail_.push_back({cells_.pop_back(), cell.step()});
  events_.append(step.events);
  const StateId next = cell.next(step.pops ? cells_.pop_back() : StateId{});
  cells_.append(step.pushes);
  cells_.push_back(next);
}

FusedStack::Run FusedStack::run(std::span<const Terminal> tokens) {
  trail_.clear();
  events_.clear();
  const std::size_t depth_before = depth();
  const Terminal* token = tokens.data();
  const Terminal* const end = token + tokens.size();
  Run result{};
  while (token != end && !result.too_deep) {
    // Near the limit, go in smaller stretches, so that it is met at the same token in any case.
    const std::size_t room = (max_depth_ - std::min<std::uint64_t>(depth(), max_depth_)) / 32 + 1;
    const Terminal* const stretch = token + std::min<std::size_t>(end - token, room);
    token = fuser_->with_events() ? run_known_steps<true>(token, stretch)
                                  : run_known_steps<false>(token, stretch);
    if (token != stretch) {
      const Cell next = cell(cells_.back(), {token, end});
      result.stopped = next.bits() == Cell::stop;
      if (next.step() == 0) break;
      apply(next);
      token += move(next).advance;
    }
    result.too_deep = depth() > max_depth_;
  }
  unchanged_ = std::min(unchanged_, depth_before - std::min(depth_before, trail_.size() + 1));
  result.consumed = token - tokens.data() - (*this)[cells_.back()].pending.size();
  return result;
}

std::size_t FusedStack::roll_back(const Run& run, std::size_t hold) {
  std::size_t consumed = run.consumed;
  while (!trail_.empty()) {
    const Move& step = *view_->steps[trail_.back().step].move;
    if (step.matches > 0 && consumed + hold <= run.consumed) break;
    const StateId after = cells_.pop_back();
    if (step.pops) cells_.push_back(make_id<StateId>(index(after) - step.exit));
    cells_.set_size(cells_.size() - step.pushes.size());
    cells_.push_back(trail_.pop_back().state);
    events_.set_size(events_.size() - step.events.size());
    consumed -= step.matches;
  }
  return consumed;
}

void FusedStack::replace(std::size_t depth, std::span<const Item> items) {
  unchanged_ = std::min(unchanged_, depth);
  cells_.set_size(depth + 1);
  fuser_->append_states(items, cells_, view_);
}

}  // namespace llk
