// Where in the lexer's DFA a match depends on the parser, because of `%contextual`.
//
// That is so in two kinds of state. One accepts a contextual token, and has a next best action in
// case the parser refuses it. From the other, only contextual tokens can be reached: it is inside a
// regular expression, say. The scanner asks before it enters such a state, so that the '/' of a
// division does not make it read on to the end of the line.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lib/format/lexer_data.hpp"
#include "lib/format/sections.hpp"

namespace llk {

class ContextualStates {
 public:
  ContextualStates(const LexerData& lexer, const ContextualSection& section);

  bool is_contextual(std::uint16_t action) const { return is_contextual_[action]; }
  /// `action` must be contextual. The result may be `no_action`.
  std::uint16_t next_best(std::uint16_t action) const { return next_best_[action - 1]; }
  /// If only contextual tokens can be reached from `state`, these are they. Otherwise it is empty.
  std::span<const Terminal> only_tokens(std::uint16_t state) const { return only_tokens_[state]; }
  /// Whether `state` is of either kind.
  bool is_doubtful(std::uint16_t state) const { return is_doubtful_[state] != 0; }

  /// The lexer for the fast path: it never enters a state that has `only_tokens`, and has no action
  /// for a match that depends on the parser. Such a match is therefore a hard one.
  LexerData without_doubt(const LexerData& lexer) const;

 private:
  /// Indexed by the number of an action.
  std::vector<bool> is_contextual_;
  std::vector<std::uint16_t> next_best_;
  std::vector<std::vector<Terminal>> only_tokens_;
  std::vector<std::uint8_t> is_doubtful_;
};

}  // namespace llk
