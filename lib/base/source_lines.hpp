// The line round an offset in a text, and its indentation. A line ends at LF, CRLF or CR. Offsets
// may be the size of the text.
#pragma once

#include <cstddef>
#include <string_view>

namespace llk {

std::size_t line_begin(std::string_view text, std::size_t offset);
/// Where the line's LF or CR is, or the size of the text.
std::size_t line_end(std::string_view text, std::size_t offset);
/// The blanks and tabs that the line starts with.
std::string_view indentation_at(std::string_view text, std::size_t offset);
/// With a tab stop every eight columns.
std::size_t indentation_width(std::string_view indentation);
/// The line end that the text uses there: "\n", "\r\n" or "\r".
std::string_view line_break_near(std::string_view text, std::size_t offset);

/// Where the blanks and tabs before `offset` begin, and where those from it on end.
std::size_t blanks_begin(std::string_view text, std::size_t offset);
std::size_t blanks_end(std::string_view text, std::size_t offset);

}  // namespace llk
