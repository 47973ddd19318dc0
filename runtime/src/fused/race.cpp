#include "runtime/src/fused/race.hpp"

#include <utility>

#include "runtime/src/fused/fused_stack.hpp"

namespace llk {
namespace {

constexpr std::size_t most_runners = 16;
constexpr std::size_t most_race_steps = 2048;

}  // namespace

std::size_t Race::run(FusedStack& stack, Ahead tokens) {
  pushed_.clear();
  pushed_.push_back({});
  taken_.clear();
  taken_.push_back({});
  before_token_.clear();
  after_token_.clear();
  after_token_.push_back({stack.state(stack.depth(), 0), 0, 0, stack.depth() - 1, {}});
  for (std::size_t read = 0; read < tokens.size() && tokens[read] != Terminal::end; ++read) {
    std::swap(before_token_, after_token_);
    for (Runner& runner : before_token_) runner.way = {Cell::unknown, tokens[read]};
    while (!before_token_.empty()) {
      if (!take_token(stack, before_token_.pop_back())) return 0;
    }
    if (after_token_.size() == 1) {
      winning_cells_.clear();
      for (std::uint32_t at = after_token_[0].taken; at != 0; at = taken_[at].before)
        winning_cells_.push_back(taken_[at].cell);
      return read + 1;
    }
    if (after_token_.empty() || after_token_.size() > most_runners ||
        have_same_stack(after_token_[0], after_token_[1])) {
      return 0;
    }
  }
  return 0;
}

// The runner takes the token, fails, or splits into others that have yet to. False gives up the
// race.
bool Race::take_token(FusedStack& stack, Runner runner) {
  while (taken_.size() < most_race_steps) {
    const Cell cell = runner.way.cell != Cell::unknown
                          ? Cell(std::exchange(runner.way.cell, Cell::unknown))
                          : stack.cell(runner.top, {&runner.way.terminal, 1});
    if (!cell.has_step()) return true;
    const Step& step = stack.step(cell);
    if (step.is_open) {
      for (const CellWay way : step.ways) {
        runner.way = way;
        before_token_.push_back(runner);
      }
      return !step.ways.empty();
    }
    take_step(stack, cell, runner);
    if (step.matches == 0) continue;
    after_token_.push_back(runner);
    return true;
  }
  return false;
}

void Race::take_step(const FusedStack& stack, Cell cell, Runner& runner) {
  const Step& step = stack.step(cell);
  taken_.push_back({cell.bits(), runner.taken});
  runner.taken = static_cast<std::uint32_t>(taken_.size() - 1);
  for (const StateId state : step.pushes) {
    pushed_.push_back({state, runner.pushed});
    runner.pushed = static_cast<std::uint32_t>(pushed_.size() - 1);
  }
  StateId under{};
  if (step.pops && runner.pushed == 0) {
    under = stack.state(runner.depth--, 0);
  } else if (step.pops) {
    under = pushed_[runner.pushed].state;
    runner.pushed = pushed_[runner.pushed].below;
  }
  runner.top = cell.next(under);
}

bool Race::have_same_stack(const Runner& one, const Runner& other) const {
  if (one.top != other.top || one.depth != other.depth) return false;
  std::uint32_t left = one.pushed;
  std::uint32_t right = other.pushed;
  while (left != right && left != 0 && right != 0 && pushed_[left].state == pushed_[right].state) {
    left = pushed_[left].below;
    right = pushed_[right].below;
  }
  return left == right;
}

}  // namespace llk
