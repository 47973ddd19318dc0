#include "runtime/src/parse/holdback.hpp"

#include <algorithm>

#include "runtime/src/recover/ranking.hpp"

namespace llk {

void Holdback::reset(FusedStack& stack) {
  held_.clear();
  tokens_.reset();
  events_.clear();
  states_.clear();
  settled_stack_.clear();
  settled_stack_.append(stack.states_above(0));
  stack.take_unchanged_depth(FusedStack::Watcher::holdback);
  settled_ambiguities_ = 0;
  history_.reset();
}

void Holdback::hold(const Stretch& passed, const TokenQueue& queue, FusedStack& stack,
                    std::size_t ambiguities) {
  // The next stretch that is held takes in any change that this one made to the stack.
  if (passed.events.empty() && passed.tokens == 0) return;
  const std::size_t unchanged =
      std::min(stack.take_unchanged_depth(FusedStack::Watcher::holdback), stack.depth());
  const std::span<const StateId> states = stack.states_above(unchanged);
  held_.push_back({passed.tokens, passed.events.size(), unchanged, states.size(), ambiguities});
  tokens_.append(queue, passed.tokens);
  events_.append(passed.events);
  states_.append(states);
}

std::optional<Stretch> Holdback::oldest(std::size_t tokens_after) const {
  if (held_.empty() || held_[0].tokens + tokens_after > tokens_.size()) return std::nullopt;
  return Stretch{events_.view().first(held_[0].events), held_[0].tokens};
}

void Holdback::settle_oldest() {
  const Held oldest = held_[0];
  settled_stack_.set_size(oldest.unchanged_depth);
  settled_stack_.append(states_.view().first(oldest.states));
  settled_ambiguities_ = oldest.ambiguities;
  history_.append(tokens_, oldest.tokens);
  history_.drop_front(history_.size() - std::min(history_.size(), tokens_remembered));

  held_.drop_front(1);
  tokens_.drop_front(oldest.tokens);
  events_.drop_front(oldest.events);
  states_.drop_front(oldest.states);
}

std::size_t Holdback::undo(TokenQueue& queue, Checkpoint& checkpoint) {
  FusedStack& stack = checkpoint.stack();
  std::size_t unchanged =
      std::min(stack.take_unchanged_depth(FusedStack::Watcher::holdback), stack.depth());
  for (const Held& each : held_.view()) unchanged = std::min(unchanged, each.unchanged_depth);
  stack.restore(unchanged, settled_stack_.view().subspan(unchanged));
  checkpoint.forget_ways();
  queue.take_back(tokens_);
  held_.clear();
  events_.clear();
  states_.clear();
  return settled_ambiguities_;
}

}  // namespace llk
