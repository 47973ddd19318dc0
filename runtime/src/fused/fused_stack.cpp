#include "runtime/src/fused/fused_stack.hpp"

#include <cstring>

namespace llk {

void copy_checked(std::span<const Terminal> from, Terminal* to, std::size_t terminal_count) {
  std::ranges::transform(from, to, [bound = make_id<Terminal>(terminal_count)](Terminal each) {
    return each < bound && each != Terminal::error ? each : Terminal::invalid;
  });
}

FusedStack::FusedStack(Fuser& fuser, RowId start, std::uint64_t max_depth)
    : fuser_(&fuser), max_depth_(max_depth) {
  start_.push_back(StateId{});
  const StackItem items[] = {fuser.table().bottom(), start};
  fuser.append_states(items, start_, view_);
  reset();
}

void FusedStack::reset() {
  cells_ = start_;
  unchanged_ = 0;
}

// The top state lives in a register. The only chain from one step to the next is a load of the cell
// and an add; pushes, events and the trail are stored whether or not there are any. A step in six
// reads no token, too many to branch on. So the next token's column is worked out beforehand and
// chosen afterwards, and the last token, which has no next, is left to the caller.
template <bool with_events>
const Terminal* FusedStack::run_known_steps(const Terminal* token, const Terminal* const last) {
  const auto most_steps = static_cast<std::size_t>(last - token) * 3 / 2 + 32;
  StateId* top = cells_.room(most_steps * std::size(Step().pushes)) - 1;
  Footprint* footprint = trail_.room(most_steps);
  const Footprint* const trail_end = footprint + most_steps;
  Event* event = events_.room(with_events ? most_steps * std::size(Step().events) : 0);
  const Step* const steps = view_->steps.get();
  const auto column_of = [cells = view_->cells.get(), size = view_->capacity](Terminal terminal) {
    const std::uint64_t* column = cells + index(terminal) * size;
    // Keeps the compiler from putting this off until after the cell, which would lengthen the
    // chain.
    asm("" : "+r"(column));
    return column;
  };

  std::size_t state = index(*top);
  const std::uint64_t* column = column_of(*token);
  std::ptrdiff_t at = token - last;
  for (; at < 0 && footprint != trail_end; ++footprint) {
    const std::uint64_t* const next_column = column_of(last[at + 1]);
    const Cell cell = FusedArrays::load(column + state);
    const Step& step = steps[cell.step()];
    column = __builtin_expect_with_probability(cell.reads(), 1, 0.5) ? next_column : column;
    at += cell.reads();
    if (!cell.is_plain()) [[unlikely]] {
      if (!cell.fits()) break;
      at += step.move->advance;
      column = column_of(last[at]);
    }
    *footprint = {make_id<StateId>(state), cell.high()};
    state = cell.next_index(top[-1]);
    std::memcpy(top, &step.pushes, sizeof step.pushes);
    top += cell.depth_change();
    if constexpr (with_events) {
      const std::uint32_t count = step.event_count;
      std::memcpy(event, &step.events, sizeof step.events);
      event += count;
    }
  }
  *top = make_id<StateId>(state);

  cells_.set_size(top + 1 - cells_.begin());
  trail_.set_size(footprint - trail_.begin());
  events_.set_size(event - events_.begin());
  return last + at;
}

void FusedStack::apply(Cell cell) {
  const Move& step = move(cell);
  trail_.push_back({cells_.pop_back(), cell.high()});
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
    const Terminal* const last = token + std::min<std::size_t>(end - token, room) - 1;
    if (token != last) {
      token = fuser_->with_events() ? run_known_steps<true>(token, last)
                                    : run_known_steps<false>(token, last);
    }
    const Cell next = cell(cells_.back(), {token, end});
    result.stopped = next.bits() == Cell::stop;
    if (next.step() == 0) break;
    apply(next);
    token += move(next).advance;
    result.too_deep = depth() > max_depth_;
  }
  unchanged_ = std::min(unchanged_, depth_before - std::min(depth_before, trail_.size() + 1));
  result.consumed = token - tokens.data() - (*this)[cells_.back()].pending.size();
  return result;
}

std::size_t FusedStack::roll_back(const Run& run, std::size_t hold) {
  std::size_t consumed = run.consumed;
  while (!trail_.empty()) {
    const Move& step = *view_->steps[Cell::step_of(trail_.back().high)].move;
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

void FusedStack::replace(std::size_t depth, std::span<const StackItem> items) {
  unchanged_ = std::min(unchanged_, depth);
  cells_.set_size(depth + 1);
  fuser_->append_states(items, cells_, view_);
}

}  // namespace llk
