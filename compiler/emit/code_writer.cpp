#include "compiler/emit/code_writer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lib/base/text.hpp"

namespace llk {

std::string c_string(std::string_view bytes) {
  std::string out = "\"";
  for (const char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    if (c == '"' || c == '\\' || (c == '?' && out.back() == '?')) {
      out += {'\\', c};
    } else if (byte < ' ' || byte > '~') {
      out += {'\\', static_cast<char>('0' + byte / 64), static_cast<char>('0' + byte / 8 % 8),
              static_cast<char>('0' + byte % 8)};
    } else {
      out += c;
    }
  }
  return out + '"';
}

std::string c_string_lines(std::string_view bytes, std::string_view indent) {
  constexpr std::size_t bytes_per_line = 32;
  std::string out;
  for (std::size_t at = 0; at < bytes.size(); at += bytes_per_line) {
    out += fmt::format("\n{}{}", indent, c_string(bytes.substr(at, bytes_per_line)));
  }
  return out;
}

std::string c_comment(std::string_view text) {
  std::string out = "/* ";
  for (const char c : printable(text, SIZE_MAX)) {
    const char last = out.back();
    if ((last == '*' && c == '/') || (last == '/' && c == '*') || (last == '?' && c == '?'))
      out += ' ';
    out += c;
  }
  return out + " */";
}

CodeWriter& CodeWriter::operator<<(std::string_view text) {
  text_ += text;
  lines_ += std::ranges::count(text, '\n');
  return *this;
}

void CodeWriter::user_code(std::string_view code, Location from) {
  if (!text_.empty() && text_.back() != '\n') *this << "\n";
  if (!line_directives_ || from.source == nullptr) {
    *this << code << "\n";
    return;
  }
  // If a whole grammar is on one line, the indentation of its actions would otherwise add up to the
  // square of its size.
  constexpr std::uint64_t max_indent = 200;
  const Position position = from.source->position(from.begin);
  *this << fmt::format("#line {} {}\n", position.line, c_string(from.source->path_at(from.begin)));
  if (!code.starts_with('\n')) *this << std::string(std::min(position.column - 1, max_indent), ' ');
  // A backslash at the end would join the next line to this one, so that line is left empty.
  *this << code << (code.ends_with('\\') ? "\n\n" : "\n");
  *this << fmt::format("#line {} {}\n", lines_ + 2, c_string(path_));
}

}  // namespace llk
