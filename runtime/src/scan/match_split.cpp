// The DFA matches the trailing context `r/s` as if it were `rs`, which does not say where `r` ends.
// So one automaton reads the match forwards and marks where an `r` could end, and another reads it
// backwards and marks where an `s` could begin. The last place that has both marks is the answer.
//
// Scanning then goes on inside `s`, so the next match often ends in the same place. The backward
// reading is kept for it; otherwise a long `s` would be read once for each `r` in it.
#include "runtime/src/scan/match_split.hpp"

#include <algorithm>

namespace llk {

// No match ends at offset 0, so this makes every kept reading out of date.
void MatchSplit::forget() {
  for (Tail& tail : tails_) tail.end = 0;
}

MatchSplit::Tail& MatchSplit::tail_for(const LexerData& lexer, std::uint16_t start,
                                       std::uint64_t end) {
  const auto known = std::ranges::find(tails_, start, &Tail::start);
  Tail& tail = known != tails_.end() ? *known : tails_.emplace_back();
  if (tail.end != end) {
    tail.state = tail.start = start;
    tail.end = end;
    tail.fits.assign(1, lexer.accepts[start] != no_action);
  }
  return tail;
}

std::size_t MatchSplit::head_length(const LexerData& lexer, const LexerAction& action,
                                    std::string_view match, std::uint64_t end) {
  head_ends_.clear();
  std::uint16_t state = action.head_start;
  for (std::size_t at = 0; state != dead_state; ++at) {
    head_ends_.push_back(lexer.accepts[state] != no_action);
    state = at < match.size() ? lexer.next(state, match[at]) : dead_state;
  }
  Tail& tail = tail_for(lexer, action.tail_start, end);
  for (std::size_t at = head_ends_.size(); at-- > 1;) {
    if (!head_ends_[at]) continue;
    while (tail.fits.size() <= match.size() - at) {
      tail.state = lexer.next(tail.state, match[match.size() - tail.fits.size()]);
      tail.fits.push_back(lexer.accepts[tail.state] != no_action);
    }
    if (tail.fits[match.size() - at]) return at;
  }
  return 0;
}

}  // namespace llk
