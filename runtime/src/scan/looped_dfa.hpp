// An ordinary scanner stops at the end of each match, acts, and starts its DFA again. The processor
// cannot predict where a match ends, so it pays for a wrong guess at nearly every token. The looped
// DFA is the lexer as one automaton that never stops: it takes one transition for each byte of the
// input, and the tokens are read off its states afterwards.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "lib/format/lexer_data.hpp"

namespace llk {

/// Where the lexer's DFA would die, this one takes the byte as the first of the next match and
/// enters a *fresh* state. So a match ends wherever a fresh state is entered, and the state before
/// says what it was. A state also knows the start condition and whether a line has just ended.
///
/// In "ab+", say, 'a' enters a fresh state of names, 'b' an ordinary one, and '+' a fresh one
/// again. So "ab" was a match, and the state after 'b' says that it was a name.
///
/// A match that needs more than that (backing up, the condition stack, a cut) is `hard`. What the
/// automaton does after one is only a guess at where the real scanner will be.
class LoopedDfa {
 public:
  using State = std::uint16_t;
  /// Outcomes that are not terminals. They borrow the two numbers that no token has.
  static constexpr Terminal skipped = Terminal::end;
  static constexpr Terminal hard = Terminal::error;

  explicit LoopedDfa(const LexerData& lexer);
  LoopedDfa(const LoopedDfa&) = delete;
  LoopedDfa& operator=(const LoopedDfa&) = delete;
  LoopedDfa(LoopedDfa&&) = default;
  LoopedDfa& operator=(LoopedDfa&&) = default;

  /// False if it would have been too large. Nothing else may be called then.
  bool usable() const { return !transitions_.empty(); }
  std::size_t states() const { return outcomes_.size(); }
  /// The state before a match's first byte. Its own outcome is `skipped`.
  State entry(std::size_t condition, bool line_start) const {
    return entries_[2 * condition + (line_start ? 1 : 0)];
  }
  std::size_t next(std::size_t state, char byte) const {
    return columns_[static_cast<unsigned char>(byte)][state];
  }
  /// The fresh states are those below this number. All states are below 2^15, so vector
  /// instructions can compare them as signed numbers.
  State fresh_states() const { return fresh_states_; }
  /// For each state, the outcome of a match that ends in it.
  const Terminal* outcomes() const { return outcomes_.data(); }
  /// The start condition in which the match that reached `state` began.
  std::uint16_t condition(std::size_t state) const { return conditions_[state]; }

 private:
  class Builder;

  /// For each byte, its column of `transitions_`. The column can be found before the state is
  /// known, so getting from one state to the next takes one load and no arithmetic.
  std::array<const State*, 256> columns_{};
  std::vector<State> transitions_;
  std::vector<Terminal> outcomes_;
  std::vector<std::uint16_t> conditions_;
  std::vector<State> entries_;
  State fresh_states_ = 0;
};

}  // namespace llk
