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
#include <utility>

namespace llk {

void LongestMatch::forget() {
  notes_.clear();
  used_ = 0;
  remembered_to_ = 0;
}

void LongestMatch::start(const ScanPlace& place, bool asks) {
  asks_ = asks;
  question_.reset();
  allowed_.clear();
  refused_.clear();
  last_resorts_.clear();
  takes_last_resorts_ = false;
  const LexerCondition& condition = table_->lexer().conditions[place.condition];
  start_ = place.line_start ? condition.line_start : condition.start;
  begin_ = place.offset;
  restart();
}

void LongestMatch::restart() {
  state_ = start_;
  at_ = begin_;
  match_ = {begin_, no_action};
}

bool LongestMatch::advance(const TextChunk& chunk, std::uint64_t stop) {
  while (at_ < remembered_to_) {
    const std::uint64_t next_note = (at_ / note_spacing + 1) * note_spacing;
    if (next_note > stop) break;
    if (run(chunk, next_note)) return true;
    if (const Note& known = slot(at_, state_); can_use(known)) {
      if (known.match.end > at_) match_ = known.match;
      return true;
    }
  }
  return run(chunk, stop);
}

bool LongestMatch::can_use(const Note& note) const {
  if (note.offset == 0) return false;
  if (!asks_ || note.match.end <= at_ || !table_->contextual()->is_contextual(note.match.action))
    return true;
  return std::ranges::count(allowed_, table_->lexer().action(note.match.action).terminal) > 0;
}

void LongestMatch::ask(Terminal terminal, std::uint16_t shorter_rival) {
  question_ = {Question::Kind::contextual, terminal};
  if (shorter_rival == no_action) return;
  const LexerAction& action = table_->lexer().action(shorter_rival);
  if (action.result == MatchResult::token) question_->shorter_rival = action.terminal;
}

void LongestMatch::answer(Answer answer) {
  const Question asked = std::exchange(question_, {}).value();
  if (asked.kind == Question::Kind::settled_on) {
    if (answer == Answer::no) allow_last_resorts();
    last_resorts_.clear();
  } else if (answer == Answer::yes || (answer == Answer::as_last_resort && takes_last_resorts_)) {
    allowed_.push_back(asked.terminal);
  } else {
    refused_.push_back(asked.terminal);
    if (answer == Answer::as_last_resort) last_resorts_.push_back(asked.terminal);
  }
}

bool LongestMatch::try_refused() {
  if (match_.action != no_action) {
    const LexerAction& action = table_->lexer().action(match_.action);
    if (last_resorts_.empty() || action.result != MatchResult::token) return false;
    question_ = {Question::Kind::settled_on, action.terminal};
  } else if (!last_resorts_.empty()) {
    allow_last_resorts();
  } else {
    // There is no next best match. A refused token makes a clearer error than "no token" would.
    asks_ = false;
    refused_.clear();
    restart();
  }
  return true;
}

void LongestMatch::allow_last_resorts() {
  for (const Terminal terminal : last_resorts_) {
    std::erase(refused_, terminal);
    allowed_.push_back(terminal);
  }
  last_resorts_.clear();
  takes_last_resorts_ = true;
  restart();
}

std::optional<std::uint16_t> LongestMatch::allowed_action(std::uint16_t state, std::uint16_t best) {
  const ContextualStates& contextual = *table_->contextual();
  const auto is_allowed = [this](Terminal each) { return std::ranges::count(allowed_, each) > 0; };
  const auto is_refused = [this](Terminal each) { return std::ranges::count(refused_, each) > 0; };

  const std::span<const Terminal> only = contextual.only_tokens(state);
  if (!only.empty() && std::ranges::none_of(only, is_allowed)) {
    const auto unasked = std::ranges::find_if_not(only, is_refused);
    if (unasked != only.end()) ask(*unasked, best);
    return std::nullopt;
  }
  std::uint16_t action = table_->lexer().accepts[state];
  for (; contextual.is_contextual(action); action = contextual.next_best(action)) {
    const Terminal terminal = table_->lexer().action(action).terminal;
    if (is_allowed(terminal)) break;
    if (is_refused(terminal)) continue;
    ask(terminal, contextual.next_best(action) == no_action ? best : no_action);
    return std::nullopt;
  }
  return action;
}

template <bool asks>
bool LongestMatch::run_bytes(const TextChunk& chunk, std::uint64_t stop) {
  const LexerData& lexer = table_->lexer();
  std::uint64_t at = at_;
  std::uint16_t state = state_;
  Match match = match_;
  while (at < stop) {
    const std::uint16_t next = lexer.next(state, *chunk.at(at));
    if (next == dead_state) break;
    std::uint16_t action = lexer.accepts[next];
    if (asks && table_->contextual()->is_doubtful(next)) {
      const std::optional<std::uint16_t> allowed = allowed_action(next, match.action);
      if (!allowed) break;
      action = *allowed;
    }
    ++at;
    if (next == state) at += run_length_(table_->loop_of(state), chunk.at(at), stop - at);
    state = next;
    if (action != no_action) match = {at, action};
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
