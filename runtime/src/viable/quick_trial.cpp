#include "runtime/src/viable/quick_trial.hpp"

#include <algorithm>

namespace llk {
namespace {

/// Whether some way from an open cell of `state` consumes the token in its first step.
bool has_way_that_matches(FusedStack& stack, StateId state, const Step& open) {
  return std::ranges::any_of(open.ways, [&](const CellWay& way) {
    const Cell cell =
        way.cell == Cell::unknown ? stack.cell(state, {&way.terminal, 1}) : Cell(way.cell);
    return cell.has_step() && stack.step(cell).matches > 0;
  });
}

}  // namespace

std::optional<bool> try_quickly(FusedStack& stack, Probe& probe, Ahead tokens,
                                Buffer<StateId>& pushed) {
  // The trial's stack is `top`, then `pushed`, then the lowest `depth` slots of the real one.
  StateId top = stack.state(stack.depth(), 0);
  std::size_t depth = stack.depth() - 1;
  pushed.clear();
  while (!tokens.empty()) {
    if (tokens[0] == Terminal::end) return std::nullopt;
    const Cell cell = stack.cell(top, tokens.first(1));
    if (cell.bits() == Cell::stop) return false;
    if (!cell.has_step()) return std::nullopt;
    const Step& step = stack.step(cell);
    if (step.is_open && tokens.size() == 1 && has_way_that_matches(stack, top, step)) return true;
    if (step.matches == 0 && !step.pops) return std::nullopt;

    if (!step.pops) {
      pushed.append(step.pushes);
      top = cell.next({});
    } else if (!pushed.empty()) {
      top = cell.next(pushed.pop_back());
    } else {
      Probe::Level level{depth, step.exit};
      if (step.matches == 0) level = probe.descend(stack, level, tokens[0]);
      top = stack.state(level.depth, level.exit);
      depth = level.depth - 1;
    }
    tokens = tokens.subspan(step.matches);
  }
  return true;
}

}  // namespace llk
