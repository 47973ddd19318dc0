#include "runtime/src/viable/walker.hpp"

namespace llk {

void Walker::push(Way& way, StateId state) {
  if (way.own == 0 && way.depth + 1 < stack_.depth() && stack_.state(way.depth + 1, 0) == state) {
    ++way.depth;
    return;
  }
  links_.push_back({state, way.own, mix(links_[way.own].hash + 1, index(state))});
  way.own = static_cast<std::uint32_t>(links_.size() - 1);
}

StateId Walker::pop(Way& way, std::uint32_t exit) {
  if (way.own != 0)
    return after_exit(links_[std::exchange(way.own, links_[way.own].below)].state, exit);
  return stack_.state(way.depth--, exit);
}

bool Walker::feed(Way& way, Terminal terminal) {
  way.held[way.held_count++] = terminal;
  if (terminal == Terminal::end) return is_viable(way);
  StateId state = way.top;
  for (std::size_t read = 0; read < way.held_count;) {
    const Cell cell = stack_.cell(state, way.undecided().subspan(read));
    if (cell.step() == 0) return cell.bits() == Cell::unknown;
    const Move& move = stack_.move(cell);
    if (move.matches == 0 && !move.pops) {
      state = cell.next({});
      ++read;
      continue;
    }
    if (!move.pops) {
      for (const StateId pushed : move.pushes) push(way, pushed);
      way.top = cell.next({});
    } else if (move.matches == 0 && way.own == 0) {
      const Probe::Level level = probe_.descend(stack_, {way.depth, move.exit}, way.held[0]);
      way.depth = level.depth;
      way.top = pop(way, level.exit);
    } else {
      way.top = pop(way, move.exit);
    }
    std::shift_left(way.held.begin(), way.held.begin() + way.held_count, move.matches);
    way.held_count = static_cast<std::uint8_t>(way.held_count - move.matches);
    state = way.top;
    read = 0;
  }
  return true;
}

bool Walker::is_viable(const Way& way) {
  if (way.held_count == 0) return true;
  unpack(way, probe_.start());
  return probe_.is_viable_from_start(stack_, way.undecided());
}

std::uint64_t Walker::hash(const Way& way) const {
  std::uint64_t hash = mix(mix(links_[way.own].hash, way.depth), index(way.top));
  for (const Terminal terminal : way.undecided()) hash = mix(hash, index(terminal));
  return hash;
}

void Walker::unpack(const Way& way, Overlay& overlay) const {
  overlay.reset(stack_);
  overlay.depth = way.depth;
  overlay.cells.push_back(way.top);
  for (std::uint32_t link = way.own; link != 0; link = links_[link].below)
    overlay.cells.push_back(links_[link].state);
  std::reverse(overlay.cells.begin(), overlay.cells.end());
}

std::vector<Terminal> expected_after(FusedStack& stack, Probe& probe, Ahead tokens) {
  const TableData& table = stack.table();
  Walker walker(stack, probe);
  Walker::Way way = walker.start();
  for (const Terminal terminal : tokens) {
    if (!walker.feed(way, terminal)) return {};
  }
  std::vector<Terminal> viable;
  for (const Terminal terminal : table.terminals.ids()) {
    Walker::Way next = way;
    if (terminal != Terminal::error && walker.feed(next, terminal) &&
        (terminal == Terminal::end || walker.is_viable(next))) {
      viable.push_back(terminal);
    }
  }
  std::ranges::sort(viable, {},
                    [&](Terminal each) -> const std::string& { return table.name(each); });
  return viable;
}

}  // namespace llk
