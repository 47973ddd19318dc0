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
  runners_.clear();
  runners_.push_back({stack.state(stack.depth(), 0), 0, 0, stack.depth() - 1, nullptr});
  for (std::size_t read = 0; read < tokens.size() && tokens[read] != Terminal::end; ++read) {
    for (std::size_t number = 0; number < runners_.size();) {
      switch (take_token(stack, number, tokens[read])) {
        case Fate::goes_on: ++number; break;
        case Fate::fails: runners_[number] = runners_.pop_back(); break;
        case Fate::ends_race: return 0;
      }
    }
    if (runners_.size() == 1) {
      winning_cells_.clear();
      for (std::uint32_t at = runners_[0].taken; at != 0; at = taken_[at].before)
        winning_cells_.push_back(taken_[at].cell);
      return read + 1;
    }
    if (runners_.empty() || have_same_stack(runners_[0], runners_[1])) return 0;
  }
  return 0;
}

Race::Fate Race::take_token(FusedStack& stack, std::size_t number, Terminal terminal) {
  while (taken_.size() < most_race_steps) {
    Runner& runner = runners_[number];
    Cell cell(Cell::unknown);
    if (const CellWay* const way = std::exchange(runner.way, nullptr)) {
      cell = Cell(way->cell);
      terminal = way->terminal;
    }
    if (cell.bits() == Cell::unknown) cell = stack.cell(runner.top, {&terminal, 1});
    if (!cell.has_step()) return Fate::fails;
    const Step& step = stack.step(cell);
    if (step.is_open) {
      if (step.ways.empty() || runners_.size() + step.ways.size() > most_runners) break;
      split(number, step.ways);
      continue;
    }
    take_step(stack, cell, runner);
    if (step.matches > 0) return Fate::goes_on;
  }
  return Fate::ends_race;
}

// The runner takes the first way. Those for the others come last, and so have yet to take the
// token.
void Race::split(std::size_t number, std::span<const CellWay> ways) {
  for (const CellWay& way : ways.subspan(1)) {
    Runner* const added = runners_.room(1);
    const Runner& runner = runners_[number];
    *added = {runner.top, runner.pushed, runner.taken, runner.depth, &way};
    runners_.set_size(runners_.size() + 1);
  }
  runners_[number].way = ways.data();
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
