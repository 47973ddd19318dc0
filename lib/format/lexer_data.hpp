// The lexer as a table stores it: one minimal DFA, the states that each start condition begins in,
// and what to do with a match. Bytes that no rule tells apart form a *byte class*, and the DFA has
// one column for each class. The runtime derives faster forms from this; see runtime/src/scan.
//
// Terms such as start condition, trailing context (`r/s`), `yymore` and `yyless` are flex's.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "lib/base/ids.hpp"

namespace llk {

/// The state that accepts nothing and is never left.
inline constexpr std::uint16_t dead_state = 0;
/// Actions are numbered from 1. This number says that there is none, as in a state that does not
/// accept.
inline constexpr std::uint16_t no_action = 0;

/// What becomes of a match.
enum class MatchResult : std::uint8_t {
  skip,   ///< It is dropped.
  token,  ///< It is a token; Terminal::invalid makes it a lexical error.
  more,   ///< It becomes the front of the next match, as after `yymore()`.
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

/// One `BEGIN`, `yy_push_state` or `yy_pop_state`.
struct ConditionChange {
  ConditionOp op = ConditionOp::begin;
  /// The condition to enter; 0 for `pop`.
  std::uint16_t condition = 0;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("op", self.op);
    visit("condition", self.condition);
  }
  friend bool operator==(const ConditionChange&, const ConditionChange&) = default;
};

/// Closing text that depends on how a token opened, which no regular expression can describe. The
/// token goes on until that text has been read. It consists of `before`, then the match without its
/// first `drop_front` and last `drop_back` bytes, then `after`. For example, Lua's `[==[` is closed
/// by `]==]`: one byte is dropped at each end, and `before` and `after` are both "]".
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

/// What the scanner does with a match. In this order, it cuts the match, reads on to the delimiter,
/// changes the start condition, and delivers the result.
struct LexerAction {
  MatchResult result = MatchResult::skip;
  /// Terminal::invalid unless the result is a token.
  Terminal terminal = Terminal::invalid;
  MatchCut cut = MatchCut::none;
  /// The operand of `cut`.
  std::uint32_t length = 0;
  /// For MatchCut::split, two more start states of the DFA. From the first it recognises `r`, and
  /// from the second `s` written backwards. The longest `r` that leaves an `s` is kept.
  std::uint16_t head_start = dead_state;
  std::uint16_t tail_start = dead_state;
  Delimiter until;
  std::vector<ConditionChange> condition_changes;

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
    visit("steps", self.condition_changes);
  }
  friend bool operator==(const LexerAction&, const LexerAction&) = default;
};

/// A start condition.
struct LexerCondition {
  /// The state that a match begins in. At the start of a line, where rules with `^` apply too, it
  /// begins in `line_start`.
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
  const LexerAction& action(std::uint16_t number) const {
    assert(number != no_action);
    return actions[number - 1];
  }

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

/// Says why `lexer` is unsafe to run in a table with that many terminals. Empty if it is safe.
std::string find_fault(const LexerData& lexer, std::size_t terminals);

}  // namespace llk
