// To find the longest match, the DFA runs until it dies, and the last accepting state wins. It may
// have read far beyond that match (an *overrun*), and the next search reads the same text again.
// With the rules `a` and `a*b`, each search in "aaaa..." reads to the end of the text and matches
// one byte, which takes quadratic time.
//
// So a search that overran leaves a *note* every 32 bytes: the state that it was in there, and the
// match that it ended with. A later search that reaches a note in the same state would go the same
// way from there, so it takes the noted result and stops.
#include "runtime/src/scan/longest_match.hpp"

#include <algorithm>
#include <bit>
#include <cassert>

namespace llk {

void LongestMatch::forget() {
  notes_.clear();
  used_ = 0;
  remembered_to_ = 0;
}

void LongestMatch::start(const ScanPlace& place) {
  const LexerCondition& condition = table_->lexer().conditions[place.condition];
  state_ = start_ = place.line_start ? condition.line_start : condition.start;
  at_ = begin_ = place.offset;
  match_ = {place.offset, no_action};
}

bool LongestMatch::advance(const TextChunk& chunk, std::uint64_t stop) {
  while (at_ < remembered_to_) {
    const std::uint64_t next_note = (at_ / note_spacing + 1) * note_spacing;
    if (next_note > stop) break;
    if (run(chunk, next_note)) return true;
    if (const Note& known = slot(at_, state_); known.offset != 0) {
      if (known.match.end > at_) match_ = known.match;
      return true;
    }
  }
  return run(chunk, stop);
}

bool LongestMatch::run(const TextChunk& chunk, std::uint64_t stop) {
  const LexerData& lexer = table_->lexer();
  std::uint64_t at = at_;
  std::uint16_t state = state_;
  Match match = match_;
  while (at < stop) {
    const std::uint16_t next = lexer.next(state, *chunk.at(at));
    if (next == dead_state) break;
    ++at;
    if (next == state) at += run_length_(table_->loop_of(state), chunk.at(at), stop - at);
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

void LongestMatch::remember(const TextChunk& chunk, std::uint64_t from) {
  const LexerData& lexer = table_->lexer();
  std::uint16_t state = start_;
  for (std::uint64_t at = begin_; at < at_;) {
    state = lexer.next(state, *chunk.at(at++));
    if (at % note_spacing != 0 || at <= from) continue;
    if (2 * used_ >= notes_.size()) make_room(from);
    Note& place = slot(at, state);
    if (place.offset == 0) ++used_;
    place = {at, state, match_};
    remembered_to_ = std::max(remembered_to_, at);
  }
}

// Rebuilds the hash table with room to spare, and without the notes that no search will reach.
void LongestMatch::make_room(std::uint64_t from) {
  spare_.clear();
  for (const Note& each : notes_) {
    if (each.offset > from) spare_.push_back(each);
  }
  used_ = spare_.size();
  notes_.assign(std::bit_ceil(3 * used_ + 16), {});
  for (const Note& each : spare_) slot(each.offset, each.state) = each;
}

LongestMatch::Note& LongestMatch::slot(std::uint64_t offset, std::uint16_t state) {
  assert(std::has_single_bit(notes_.size()));
  constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
  // A search meets notes in the order of the text. For the cache's sake, 16 neighbours are hashed
  // as a group and get neighbouring slots. After a collision, a stride of 17 moves on to the next
  // group; being odd, it reaches every slot in the end.
  constexpr std::uint64_t group = 16;
  const std::uint64_t number = offset / note_spacing;
  const std::size_t first = ((number / group << 16) + state) * golden_ratio >> 32;
  for (std::size_t i = first * group + number % group;; i += group + 1) {
    Note& each = notes_[i & (notes_.size() - 1)];
    if (each.offset == 0 || (each.offset == offset && each.state == state)) return each;
  }
}

}  // namespace llk
