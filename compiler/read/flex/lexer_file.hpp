// The structure of a flex file: its start conditions, its rules, and its C as plain text.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "compiler/read/flex/lexer_context.hpp"
#include "compiler/read/flex/regex.hpp"

namespace llk {

struct LexerRuleText {
  /// The pattern as written.
  std::string_view place;
  /// Nothing for `<<EOF>>`.
  std::optional<Pattern> pattern;
  /// The start conditions in which it applies, in order.
  std::vector<std::uint16_t> conditions;
  /// For `|`, the action of the next rule.
  std::string_view action;
};

struct DeclaredCondition {
  std::string_view name;
  Location location;
  bool exclusive = false;
};

struct NamedPattern {
  std::string_view name;
  std::string_view pattern;
};

/// What `%option` says beyond the patterns.
struct LexerOptions {
  /// What flex puts in place of `yy`.
  std::string_view prefix;
  /// False after `nodefault`.
  bool default_rule = true;
  /// Whether patterns match Unicode characters and not bytes; see PatternSettings::unicode.
  bool unicode = false;
};

/// All views are of the source's text, except the name INITIAL.
struct LexerFile {
  /// The first is INITIAL.
  std::vector<DeclaredCondition> conditions;
  /// The names in `<...>` before rules.
  std::vector<std::string_view> condition_uses;
  std::vector<NamedPattern> definitions;
  LexerOptions options;
  Regexes regexes;
  std::vector<LexerRuleText> rules;
  /// The code of the first and third sections.
  std::vector<std::string_view> outer_code;
  /// The code in the second section that belongs to no rule.
  std::vector<std::string_view> inner_code;
  /// The rules that have a syntax error.
  std::vector<std::string_view> unread;
};

/// It goes on after errors, and gives what it could read. Throws Stopped if they are hopeless.
LexerFile read_lexer_file(const LexerContext& context, bool ignore_case);

}  // namespace llk
