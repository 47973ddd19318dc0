// Thompson's construction, from right to left: each expression is built in front of the state that
// follows it, so there are no loose ends to patch, and reversing one only changes the order of a
// sequence.
#include "compiler/scan/nfa.hpp"

#include <algorithm>

#include "compiler/read/flex/lexer_context.hpp"

namespace llk {

void Nfa::spend() {
  if (++work_ <= 2 * max_pattern_size(limits_)) return;
  diagnostics_.limit(location_, "the patterns are too large once their repeats are written out",
                     "dfa-states");
}

NfaState Nfa::add(NfaNode node) {
  spend();
  return nodes_.add(node);
}

NfaState Nfa::add_byte(const ByteSet& bytes, NfaState next) {
  const auto [known, added] =
      set_numbers_.emplace(bytes, static_cast<std::uint32_t>(byte_sets_.size()));
  if (added) byte_sets_.push_back(bytes);
  return add({NfaNode::Kind::byte, known->second, next});
}

NfaState Nfa::before(Regex regex, NfaState next, Direction direction) {
  // Even a part that adds no state costs time when it is repeated.
  spend();
  const RegexNode& node = regexes_[regex];
  const std::size_t count = node.parts.size();
  switch (node.kind) {
    case RegexNode::Kind::byte: return add_byte(node.bytes, next);
    case RegexNode::Kind::repeat: return before_repeat(node, next, direction);
    case RegexNode::Kind::sequence:
      for (std::size_t i = 0; i < count; ++i) {
        const Regex part = node.parts[direction == Direction::forward ? count - 1 - i : i];
        next = before(part, next, direction);
      }
      return next;
    case RegexNode::Kind::choice: break;
  }
  NfaState start = before(node.parts.front(), next, direction);
  for (std::size_t i = 1; i < count; ++i) {
    start = fork(start, before(node.parts[i], next, direction));
  }
  return start;
}

NfaState Nfa::before_repeat(const RegexNode& repeat, NfaState next, Direction direction) {
  const Regex part = repeat.parts.front();
  std::uint32_t required = repeat.least;
  NfaState start = next;
  if (repeat.most == any_number) {
    const NfaState loop = fork(next, next);
    const NfaState body = before(part, loop, direction);
    nodes_[loop].other = body;
    // The loop's own copy serves as the last required one, or nested `+` would double each time.
    start = required == 0 ? loop : body;
    required -= required == 0 ? 0 : 1;
  } else {
    for (std::uint32_t i = repeat.least; i < repeat.most; ++i) {
      start = fork(next, before(part, start, direction));
    }
  }
  for (; required > 0; --required) start = before(part, start, direction);
  return start;
}

std::vector<NfaState> Nfa::beginning_with(NfaState start, const ByteSet& bytes) {
  std::vector<NfaState> firsts{start};
  close(firsts);
  std::vector<NfaState> result;
  for (const NfaState first : firsts) {
    const NfaNode node = nodes_[first];
    if (node.kind != NfaNode::Kind::byte) continue;
    const ByteSet shared = byte_sets_[node.value] & bytes;
    if (shared.any()) result.push_back(add_byte(shared, node.next));
  }
  return result;
}

void Nfa::close(std::vector<NfaState>& states) {
  last_visit_.resize(nodes_.size());
  ++visit_;
  pending_.swap(states);
  while (!pending_.empty()) {
    const NfaState state = pending_.back();
    pending_.pop_back();
    if (std::exchange(last_visit_[state], visit_) == visit_) continue;
    const NfaNode& node = nodes_[state];
    if (node.kind == NfaNode::Kind::fork) {
      pending_.insert(pending_.end(), {node.next, node.other});
    } else {
      states.push_back(state);
    }
  }
  std::sort(states.begin(), states.end());
}

}  // namespace llk
