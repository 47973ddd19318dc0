// Just enough of C and C++ to find where the code in a grammar or lexer file ends.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace llk {

inline constexpr std::size_t npos = std::string_view::npos;

/// The offset just past the string, character literal or comment that starts at text[at]; `at` if
/// none does; npos for a `/*` comment that is never closed. An unclosed quote and a `//` comment
/// end before the line's newline. A raw string starts at its quote, and a digit separator starts
/// nothing.
std::size_t skip_c_literal_or_comment(std::string_view text, std::size_t at);

/// The offset just past the brace that closes the one at text[at], or npos.
std::size_t skip_c_braces(std::string_view text, std::size_t at);

/// The bytes of a string or character literal, given with its quotes; nothing if it is malformed.
/// `\u` and `\U` give UTF-8.
std::optional<std::string> decode_c_literal(std::string_view quoted);

/// Whether an action has `$0`, `$<tag>-1`, `@0` or the like, which reach under its own rule.
bool refers_under_rule(std::string_view action);

constexpr bool is_c_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_c_name_start(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}
constexpr bool is_c_name_part(char c) { return is_c_name_start(c) || is_c_digit(c); }

/// The value of a hexadecimal digit, or 16 for any other character.
constexpr unsigned c_digit_value(char c) {
  if (is_c_digit(c)) return c - '0';
  if (c >= 'a' && c <= 'f') return c - 'a' + 10;
  if (c >= 'A' && c <= 'F') return c - 'A' + 10;
  return 16;
}

}  // namespace llk
