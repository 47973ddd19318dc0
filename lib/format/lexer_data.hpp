// The lexer as a table stores it: one minimal DFA over classes of bytes, the states that each start
// condition begins in, and what to do with a match. It says nothing about how to run fast.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "lib/base/ids.hpp"

namespace llk {

/// The state that accepts nothing and is never left.
inline constexpr std::uint16_t dead_state = 0;
/// In place of an action's number, which counts from 1.
inline constexpr std::uint16_t no_action = 0;

/// What becomes of a match.
enum class MatchResult : std::uint8_t {
  skip,   ///< It is dropped.
  token,  ///< It is a token; Terminal::invalid makes it a lexical error.
  more,   ///< It becomes the front of the next match.
  stop,   ///< The input ends here.
};

/// Which part of a match is kept. The rest is scanned again.
enum class MatchCut : std::uint8_t {
  none,
  head,       ///< `r/s` where r has `length` bytes.
  tail,       ///< `r/s` where s has `length` bytes.
  split,      ///< `r/s` where both vary: see LexerAction::head_start.
  keep,       ///< `yyless(length)`. Unlike `head`, the whole match decides whether `^` holds next.
  give_back,  ///< `yyless(yyleng - length)`, likewise.
};

enum class ConditionOp : std::uint8_t { begin, push, pop };

struct ConditionStep {
  ConditionOp op = ConditionOp::begin;
  /// The condition to enter; 0 for `pop`.
  std::uint16_t condition = 0;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("op", self.op);
    visit("condition", self.condition);
  }
  friend bool operator==(const ConditionStep&, const ConditionStep&) = default;
};

/// Text that a match runs on to: `before`, the match less its first `drop_front` and last
/// `drop_back` bytes, and `after`.
struct Delimiter {
  bool used = false;
  std::string before;
  std::uint32_t drop_front = 0;
  std::uint32_t drop_back = 0;
  std::string after;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("used", self.used);
    visit("before", self.before);
    visit("drop_front", self.drop_front);
    visit("drop_back", self.drop_back);
    visit("after", self.after);
  }
  friend bool operator==(const Delimiter&, const Delimiter&) = default;
};

/// Applied in this order: the cut, the delimiter, the steps, the result.
struct LexerAction {
  MatchResult result = MatchResult::skip;
  /// Terminal::invalid unless the result is a token.
  Terminal terminal = Terminal::invalid;
  MatchCut cut = MatchCut::none;
  std::uint32_t length = 0;
  /// For a split, the kept part is the longest that the DFA accepts from `head_start` such that it
  /// accepts the rest, read backwards, from `tail_start`.
  std::uint16_t head_start = dead_state;
  std::uint16_t tail_start = dead_state;
  Delimiter until;
  std::vector<ConditionStep> steps;

  bool is_error() const { return result == MatchResult::token && terminal == Terminal::invalid; }

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("result", self.result);
    visit("terminal", self.terminal);
    visit("cut", self.cut);
    visit("length", self.length);
    visit("head_start", self.head_start);
    visit("tail_start", self.tail_start);
    visit("until", self.until);
    visit("steps", self.steps);
  }
  friend bool operator==(const LexerAction&, const LexerAction&) = default;
};

struct LexerCondition {
  /// The state that a match begins in, and the one for the start of a line.
  std::uint16_t start = dead_state;
  std::uint16_t line_start = dead_state;
  /// The action of `<<EOF>>`.
  std::uint16_t at_end = no_action;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("start", self.start);
    visit("line_start", self.line_start);
    visit("at_end", self.at_end);
  }
  friend bool operator==(const LexerCondition&, const LexerCondition&) = default;
};

struct LexerData {
  /// The class of each of the 256 bytes.
  std::vector<std::uint8_t> byte_classes;
  std::uint16_t classes = 0;
  /// The next state, at [state * classes + class].
  std::vector<std::uint16_t> transitions;
  /// For each state, the action of a match that ends in it.
  std::vector<std::uint16_t> accepts;
  std::vector<LexerAction> actions;
  /// Scanning begins in the first.
  std::vector<LexerCondition> conditions;

  std::size_t states() const { return accepts.size(); }
  std::uint16_t next(std::size_t state, char byte) const {
    return transitions[state * classes + byte_classes[static_cast<unsigned char>(byte)]];
  }
  const LexerAction& action(std::uint16_t number) const { return actions[number - 1]; }

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("byte_classes", self.byte_classes);
    visit("classes", self.classes);
    visit("transitions", self.transitions);
    visit("accepts", self.accepts);
    visit("actions", self.actions);
    visit("conditions", self.conditions);
  }
  friend bool operator==(const LexerData&, const LexerData&) = default;
};

/// What makes `lexer` unsafe to run with that many terminals, or nothing.
std::string find_fault(const LexerData& lexer, std::size_t terminals);

}  // namespace llk
