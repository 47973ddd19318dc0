// The DFA runs until it dies, and the last accepting state wins. Text that was read beyond the
// match is read again for the next one, which alone would take quadratic time for rules such as `a`
// and `a*b`. So a search that overran leaves its state and its result at evenly spaced offsets, and
// a later search that is in the same state at one of them takes that result and stops.
#include "runtime/src/scan/longest_match.hpp"

#include <algorithm>
#include <bit>

namespace llk {

void LongestMatch::forget() {
  checkpoints_.clear();
  used_ = 0;
  remembered_to_ = 0;
}

void LongestMatch::start(const ScanPlace& place) {
  const LexerCondition& condition = table_->lexer().conditions[place.condition];
  state_ = start_ = place.line_start ? condition.line_start : condition.start;
  at_ = begin_ = place.offset;
  match_ = {place.offset, no_action};
}

bool LongestMatch::advance(const ScanWindow& window, std::uint64_t stop) {
  while (at_ < remembered_to_) {
    const std::uint64_t checkpoint = (at_ / checkpoint_spacing + 1) * checkpoint_spacing;
    if (checkpoint > stop) break;
    if (run(window, checkpoint)) return true;
    if (const Checkpoint& known = slot(at_, state_); known.offset != 0) {
      if (known.match.end > at_) match_ = known.match;
      return true;
    }
  }
  return run(window, stop);
}

bool LongestMatch::run(const ScanWindow& window, std::uint64_t stop) {
  const LexerData& lexer = table_->lexer();
  std::uint64_t at = at_;
  std::uint16_t state = state_;
  Match match = match_;
  while (at < stop) {
    const std::uint16_t next = lexer.next(state, *window.at(at));
    if (next == dead_state) break;
    ++at;
    if (next == state) at += run_length_(table_->loop_of(state), window.at(at), stop - at);
    state = next;
    if (const std::uint16_t action = lexer.accepts[state]; action != no_action) {
      match = {at, action};
    }
  }
  at_ = at;
  state_ = state;
  match_ = match;
  return at < stop || table_->is_final(state);
}

void LongestMatch::remember(const ScanWindow& window, std::uint64_t from) {
  const LexerData& lexer = table_->lexer();
  std::uint16_t state = start_;
  for (std::uint64_t at = begin_; at < at_;) {
    state = lexer.next(state, *window.at(at++));
    if (at % checkpoint_spacing != 0 || at <= from) continue;
    if (2 * used_ >= checkpoints_.size()) make_room(from);
    Checkpoint& place = slot(at, state);
    used_ += place.offset == 0 ? 1 : 0;
    place = {at, state, match_};
    remembered_to_ = std::max(remembered_to_, at);
  }
}

void LongestMatch::make_room(std::uint64_t from) {
  spare_.clear();
  for (const Checkpoint& each : checkpoints_) {
    if (each.offset > from) spare_.push_back(each);
  }
  used_ = spare_.size();
  checkpoints_.assign(std::bit_ceil(3 * used_ + 16), {});
  for (const Checkpoint& each : spare_) slot(each.offset, each.state) = each;
}

LongestMatch::Checkpoint& LongestMatch::slot(std::uint64_t offset, std::uint16_t state) {
  constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
  // Checkpoints are met in order, so neighbours in the text are neighbours in the table. The odd
  // stride leaves a taken group at once, and still reaches every slot.
  constexpr std::uint64_t group = 16;
  const std::uint64_t number = offset / checkpoint_spacing;
  const std::size_t first = ((number / group << 16) + state) * golden_ratio >> 32;
  for (std::size_t i = first * group + number % group;; i += group + 1) {
    Checkpoint& each = checkpoints_[i & (checkpoints_.size() - 1)];
    if (each.offset == 0 || (each.offset == offset && each.state == state)) return each;
  }
}

}  // namespace llk
