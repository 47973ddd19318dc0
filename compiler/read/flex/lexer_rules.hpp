// A lexer with all its C understood: what the reader hands to the builder of automata.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "compiler/read/flex/lexer_context.hpp"
#include "compiler/read/flex/lexer_file.hpp"
#include "compiler/read/flex/lexer_setup.hpp"
#include "compiler/read/flex/regex.hpp"
#include "lib/format/lexer_data.hpp"

namespace llk {

struct LexerRule {
  Location location;
  /// Nothing for `<<EOF>>`.
  std::optional<Pattern> pattern;
  std::vector<std::uint16_t> conditions;
  /// It has no cut for the pattern's trailing context yet.
  LexerAction action;
  /// Whether the terminal is that of the match's first byte.
  bool returns_first_byte = false;
};

struct LexerRules {
  std::size_t conditions = 1;
  Regexes regexes;
  /// An earlier rule wins over a later one that matches as much.
  std::vector<LexerRule> rules;
  /// The terminal that each byte stands for, if a rule returns its first byte.
  std::vector<Terminal> byte_terminals;
  /// The start conditions of a lexer file.
  std::vector<DeclaredCondition> declared;
  /// Whether flex would print a byte that no rule matches, and go on.
  bool default_rule = false;
  /// Whether the file has C outside its rules, as one does that flex compiles too.
  bool has_outer_code = false;
};

/// Throws Stopped after an error.
LexerRules read_lexer_rules(const LexerContext& context, const LexerSetup& setup);

}  // namespace llk
