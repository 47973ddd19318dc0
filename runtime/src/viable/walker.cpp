#include "runtime/src/viable/walker.hpp"

#include <algorithm>
#include <string>

namespace llk {
namespace {

/// A token usually finishes a few states. But one can finish a long run of them, again in each
/// trial, and a search must be charged for that.
constexpr std::size_t links_per_unit_of_work = 32;

}  // namespace

void Walker::push(Trial& trial, StateId state) {
  // If the fused stack has this very state next, share it, so that equal stacks are equal trials.
  if (trial.own == 0 && trial.depth + 1 < stack_.depth() &&
      stack_.state(trial.depth + 1, 0) == state) {
    ++trial.depth;
    return;
  }
  links_.push_back({state, trial.own, mix(links_[trial.own].hash + 1, index(state))});
  trial.own = static_cast<std::uint32_t>(links_.size() - 1);
}

StateId Walker::pop(Trial& trial, std::uint32_t exit) {
  if (trial.own == 0) return stack_.state(trial.depth--, exit);
  const StateLink& link = links_[trial.own];
  trial.own = link.below;
  return after_exit(link.state, exit);
}

bool Walker::feed(Trial& trial, Terminal terminal, WayGraph::Keywords keywords) {
  if (ways_) {
    if (!ways_->feed(trial.ways, terminal, keywords)) return false;
    trial.depth = ways_->depth(trial.ways);
    return true;
  }
  trial.held[trial.held_count++] = terminal;
  // The fused table has no steps for the end of input.
  if (terminal == Terminal::end) return is_viable(trial);
  StateId state = trial.top;
  std::size_t links_passed = 0;
  for (std::size_t read = 0; read < trial.held_count;) {
    const Cell cell = stack_.cell(state, trial.undecided().subspan(read));
    // A cell stays unknown if it needs more tokens, which is no rejection.
    if (!cell.has_step()) return cell.bits() == Cell::unknown;
    const Step& step = stack_.step(cell);
    if (step.matches == 0 && !step.pops) {
      // It only reads the token. The trial keeps its state, and holds the token instead.
      state = cell.next({});
      ++read;
      continue;
    }
    if (!step.pops) {
      for (const StateId pushed : step.pushes) push(trial, pushed);
      trial.top = cell.next({});
    } else if (step.matches == 0 && trial.own == 0) {
      const Probe::Level level = probe_.descend(stack_, {trial.depth, step.exit}, trial.held[0]);
      trial.depth = level.depth;
      trial.top = pop(trial, level.exit);
    } else {
      trial.top = pop(trial, step.exit);
      if (++links_passed % links_per_unit_of_work == 0) ++extra_work_;
    }
    // Usually the step consumes all that was held, and nothing is left to shift.
    if (step.matches == trial.held_count) {
      trial.held_count = 0;
      return true;
    }
    std::shift_left(trial.held.begin(), trial.held.begin() + trial.held_count, step.matches);
    trial.held_count = static_cast<std::uint8_t>(trial.held_count - step.matches);
    state = trial.top;
    read = 0;
  }
  return true;
}

bool Walker::is_viable(const Trial& trial) {
  if (trial.held_count == 0) return true;
  unpack(trial, probe_.start());
  const bool viable = probe_.is_viable_from_start(stack_, trial.undecided());
  extra_work_ += probe_.links_passed() / links_per_unit_of_work;
  return viable;
}

std::uint64_t Walker::hash(const Trial& trial) const {
  if (ways_) return ways_->hash(trial.ways);
  std::uint64_t hash = mix(mix(links_[trial.own].hash, trial.depth), index(trial.top));
  for (const Terminal terminal : trial.undecided()) hash = mix(hash, index(terminal));
  return hash;
}

void Walker::unpack(const Trial& trial, Overlay& overlay, std::size_t most_rows) {
  overlay.reset(stack_);
  if (ways_) return ways_->unpack(trial.ways, overlay, most_rows);
  overlay.depth = trial.depth;
  overlay.links = links_;
  overlay.top_link = trial.own;
  overlay.items.push(stack_[trial.top].items);
}

std::vector<Terminal> Walker::expected_after(Ahead tokens) {
  const TableData& table = stack_.table();
  Trial trial = start();
  for (const Terminal terminal : tokens) {
    if (!feed(trial, terminal)) return {};
  }
  std::vector<Terminal> viable;
  for (const Terminal terminal : table.terminals.ids()) {
    Trial next = trial;
    if (terminal != Terminal::error && feed(next, terminal, WayGraph::Keywords::as_themselves) &&
        (terminal == Terminal::end || is_viable(next))) {
      viable.push_back(terminal);
    }
  }
  std::ranges::sort(viable, {},
                    [&](Terminal each) -> const std::string& { return table.name(each); });
  return viable;
}

}  // namespace llk
