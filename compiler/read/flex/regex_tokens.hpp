// Splits a flex pattern into characters and operators.
#pragma once

#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "compiler/read/flex/char_set.hpp"
#include "compiler/read/flex/lexer_context.hpp"

namespace llk {

struct RegexToken {
  enum class Kind : std::uint8_t {
    character,  ///< One out of `characters`.
    open,
    close,
    bar,
    repeat,
    set_minus,
    set_plus,
    slash,
    line_start,
    line_end,
    end,
  };

  Kind kind;
  std::string_view place;
  CharSet characters;
  std::uint32_t least = 0;
  std::uint32_t most = 0;
  /// Whether `characters` are code points, and not bytes.
  bool is_unicode = false;
};

/// What the first section of a lexer file says about its patterns.
struct PatternSettings {
  std::map<std::string_view, std::string_view> definitions;
  bool ignore_case = false;
  /// A character is a code point in UTF-8, and not a byte.
  bool unicode = false;
  /// The pattern is all of its text, so a blank does not end it but matches itself.
  bool is_delimited = false;
};

/// Takes a pattern off the front of `text`. Definitions are written out, flags are applied, and a
/// quoted string becomes a group. The last token is Kind::end. Throws Stopped.
std::vector<RegexToken> take_regex_tokens(std::string_view& text, const PatternSettings& settings,
                                          const LexerContext& context);

}  // namespace llk
