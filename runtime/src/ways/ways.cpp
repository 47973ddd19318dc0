#include "runtime/src/ways/ways.hpp"

#include <algorithm>
#include <cassert>

namespace llk {

Ways::Outcome Ways::follow(const FusedStack& base, Ahead tokens, const llkrt::Options& options) {
  if (!are_open()) ways_.push_back(graph_.reset(base, base.has_events(), options.max_held_bytes));
  for (const Terminal terminal : tokens.subspan(taken_)) {
    after_.clear();
    try {
      graph_.take(base, ways_, terminal, WayGraph::Keywords::also_as_names, {}, after_);
    } catch (const TooMuchHeld&) {
      return Outcome::too_much_held;
    }
    if (after_.empty()) return Outcome::rejected;
    if (after_.size() > options.max_ways) return Outcome::too_many;
    ways_.swap(after_);
    if (options.rank_repairs) earlier_[taken_ % earlier_.size()] = after_;
    if (terminal == Terminal::end) return Outcome::accepted;
    ++taken_;
    if (ways_.size() == 1 && graph_.has_one_stack(ways_[0])) return Outcome::decided;
  }
  return Outcome::waiting;
}

void Ways::take_back(std::size_t count) {
  assert(count <= most_taken_back && count < taken_);
  if (count == 0) return;
  taken_ -= count;
  ways_ = earlier_[taken_ % earlier_.size()];
}

bool Ways::can_take(const FusedStack& base, Ahead tokens, const WayGraph::Shortcut& shortcut) {
  if (are_open()) return graph_.can_take(base, ways_, tokens, shortcut);
  const WayGraph::Way only = graph_.reset(base, false, UINT64_MAX);
  return graph_.can_take(base, {&only, 1}, tokens, shortcut);
}

std::span<const Event> Ways::take_first(FusedStack& base, const Histories::Report* report) {
  assert(are_open());
  graph_.first_stack(base, ways_[0], stack_);
  events_.clear();
  graph_.histories().write(stack_.history, *base.open_table(), events_, report);
  std::ranges::reverse(stack_.items);
  base.replace(stack_.depth, stack_.items);
  forget();
  return events_.view();
}

}  // namespace llk
