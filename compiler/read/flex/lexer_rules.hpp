// Reads a flex file into rules that a table can hold.
//
// A flex action is C, and a table runs no C. But of all that an action does, only a little matters
// to scanning: which token it returns, whether it changes the start condition, and how much of the
// match it keeps. Code that does any of that is said to *steer* the scanner. So the reader works
// out how each action steers, and skips the rest. If it cannot tell without running the C, that is
// an error; if what it skips looks as if it might matter, that is a warning.
//
//   lexer_file           the file's sections and rules, with the C as plain text
//   regex_*              the patterns
//   lexer_code           the C as tokens, and the macros and functions that it defines
//   lexer_names          which names steer
//   lexer_action         how one action steers; lexer_operands reads the expressions in it
//   lexer_calls          warnings about the C that is skipped
//   lexer_surroundings   warnings about the C outside the rules
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "compiler/read/flex/lexer_context.hpp"
#include "compiler/read/flex/lexer_file.hpp"
#include "compiler/read/flex/lexer_setup.hpp"
#include "compiler/read/flex/regex.hpp"
#include "lib/format/lexer_data.hpp"
#include "lib/format/own_messages.hpp"

namespace llk {

struct LexerRule {
  Location location;
  /// Nothing for `<<EOF>>`.
  std::optional<Pattern> pattern;
  std::vector<std::uint16_t> conditions;
  /// If the pattern has trailing context, `build_lexer` later adds how to cut that off.
  LexerAction action;
  /// Whether the terminal is that of the match's first byte.
  bool returns_first_byte = false;
  ActionMessages messages = {};
};

struct LexerRules {
  std::size_t conditions = 1;
  Regexes regexes;
  /// An earlier rule wins over a later one that matches as much.
  std::vector<LexerRule> rules;
  /// The terminal that each byte stands for, if a rule returns its first byte.
  std::vector<Terminal> byte_terminals;
  /// The terminals of `%contextual`, in ascending order.
  std::vector<Terminal> contextual;
  /// The start conditions of a lexer file.
  std::vector<DeclaredCondition> declared;
  /// Whether flex would print a byte that no rule matches, and go on.
  bool default_rule = false;
  /// Whether patterns match Unicode characters and not bytes; see PatternSettings::unicode.
  bool unicode = false;
  /// Whether the file has C outside its rules, as one does that flex compiles too.
  bool has_outer_code = false;
};

/// Throws Stopped after an error.
LexerRules read_lexer_rules(const LexerContext& context, const LexerSetup& setup);

}  // namespace llk
