#include "runtime/src/viable/way_trials.hpp"

#include <span>

namespace llk {

WayGraph::Shortcut shortcut_by_probe(FusedStack& stack, Probe& probe) {
  return [&stack, &probe](std::size_t& depth, std::uint32_t& exit, Terminal terminal) {
    const Probe::Level level = probe.descend(stack, {depth, exit}, terminal);
    depth = level.depth;
    exit = level.exit;
  };
}

WayTrials::WayTrials(FusedStack& stack, Probe& probe, Ways& ways)
    : stack_(stack),
      shortcut_(shortcut_by_probe(stack, probe)),
      own_graph_(ways.are_open() ? nullptr : std::make_unique<WayGraph>()),
      graph_(ways.are_open() ? &ways.graph() : own_graph_.get()) {
  if (ways.are_open()) {
    loan_ = std::make_unique<WayGraph::Loan>(*graph_);
    ways_.assign(ways.all().begin(), ways.all().end());
  } else {
    ways_.push_back(graph_->reset(stack, false, UINT64_MAX));
  }
  start_.size = static_cast<std::uint32_t>(ways_.size());
  work_taken_ = graph_->work();
}

bool WayTrials::feed(List& list, Terminal terminal, WayGraph::Keywords keywords) {
  after_.clear();
  graph_->take(stack_, std::span(ways_).subspan(list.first, list.size), terminal, keywords,
               shortcut_, after_);
  list = {static_cast<std::uint32_t>(ways_.size()), static_cast<std::uint32_t>(after_.size())};
  ways_.insert(ways_.end(), after_.begin(), after_.end());
  return !after_.empty();
}

std::uint64_t WayTrials::hash(List list) const {
  std::uint64_t sum = 0;
  for (const WayGraph::Way& way : std::span(ways_).subspan(list.first, list.size))
    sum += graph_->hash(way);
  return sum;
}

void WayTrials::unpack(List list, Overlay& overlay, std::size_t most_rows) {
  WayGraph::Stack first;
  graph_->first_stack(stack_, ways_[list.first], first, most_rows);
  overlay.depth = first.depth;
  overlay.items.push(first.items);
}

std::uint64_t WayTrials::take_work() {
  // Running so many items takes a few times as long as one token does on the fused states.
  constexpr std::uint64_t items_per_unit = 4;
  const std::uint64_t units = (graph_->work() - work_taken_) / items_per_unit;
  work_taken_ += units * items_per_unit;
  return units;
}

}  // namespace llk
