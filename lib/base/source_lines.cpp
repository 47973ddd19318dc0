#include "lib/base/source_lines.hpp"

#include <algorithm>

namespace llk {
namespace {

/// Just after the last character before `offset` that `is_stop`, or 0.
template <class Predicate>
std::size_t go_back_to(std::string_view text, std::size_t offset, Predicate is_stop) {
  while (offset > 0 && !is_stop(text[offset - 1])) --offset;
  return offset;
}

}  // namespace

std::size_t line_begin(std::string_view text, std::size_t offset) {
  return go_back_to(text, offset, [](char c) { return c == '\n' || c == '\r'; });
}

std::size_t line_end(std::string_view text, std::size_t offset) {
  return std::min(text.find_first_of("\r\n", offset), text.size());
}

std::string_view indentation_at(std::string_view text, std::size_t offset) {
  const std::size_t begin = line_begin(text, offset);
  return text.substr(begin, blanks_end(text, begin) - begin);
}

std::size_t indentation_width(std::string_view indentation) {
  std::size_t width = 0;
  for (const char c : indentation) width += c == '\t' ? 8 - width % 8 : 1;
  return width;
}

std::string_view line_break_near(std::string_view text, std::size_t offset) {
  const std::size_t begin = line_begin(text, offset);
  const std::size_t at = begin > 0 ? begin - 1 : line_end(text, offset);
  if (at == text.size()) return "\n";
  if (text[at] == '\r') return text.substr(at).starts_with("\r\n") ? "\r\n" : "\r";
  return text.substr(0, at).ends_with('\r') ? "\r\n" : "\n";
}

std::size_t blanks_begin(std::string_view text, std::size_t offset) {
  return go_back_to(text, offset, [](char c) { return c != ' ' && c != '\t'; });
}

std::size_t blanks_end(std::string_view text, std::size_t offset) {
  return std::min(text.find_first_not_of(" \t", offset), text.size());
}

}  // namespace llk
