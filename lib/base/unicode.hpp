// How characters behave when they are printed: how wide they are, and which are unsafe to show.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace llk {

/// The code of `character`, which is one well-formed UTF-8 sequence.
char32_t code_point(std::string_view character);

/// Whether a terminal would obey the character rather than show it. These are the control codes,
/// the line separators and the characters that reorder the text around them; all are below U+10000.
bool is_control(char32_t code);

/// How many columns of the screen UTF-8 text takes: two for each East Asian character or emoji, and
/// none for a combining mark or another character without a width. A stray byte takes one.
std::size_t display_width(std::string_view text);

/// As `printable` in text.hpp, but the text is never cut, and line feeds and tabs stay.
std::string printable_lines(std::string_view text);

}  // namespace llk
