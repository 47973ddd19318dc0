#include "lib/base/unicode.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <iterator>

#include "lib/base/character_widths.hpp"
#include "lib/base/text.hpp"

namespace llk {
namespace {

unsigned cells_of(char32_t code) {
  const auto* const range = std::ranges::lower_bound(width_ranges, code, {}, &WidthRange::last);
  return range != std::end(width_ranges) && range->first <= code ? range->cells : 1;
}

}  // namespace

char32_t code_point(std::string_view character) {
  assert(!character.empty() && character.size() <= 4);
  const auto lead = static_cast<unsigned char>(character[0]);
  if (character.size() == 1) return lead;
  char32_t code = lead & (0xFFU >> (character.size() + 1));
  for (const char byte : character.substr(1)) {
    code = code << 6 | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  return code;
}

bool is_control(char32_t code) {
  const auto in = [code](char32_t first, char32_t last) { return first <= code && code <= last; };
  const bool is_control_code = code < 0x20 || in(0x7F, 0x9F);
  const bool separates_lines = in(0x2028, 0x2029);
  const bool sets_direction =
      code == 0x61C || in(0x200E, 0x200F) || in(0x202A, 0x202E) || in(0x2066, 0x206F);
  const bool hides_annotation = in(0xFFF9, 0xFFFB);
  return is_control_code || separates_lines || sets_direction || hides_annotation;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const std::size_t length = std::max<std::size_t>(utf8_length(text), 1);
    width += length == 1 ? 1 : cells_of(code_point(text.substr(0, length)));
    text.remove_prefix(length);
  }
  return width;
}

std::string printable_lines(std::string_view text) {
  std::string out;
  for (;;) {
    const std::size_t kept = text.find_first_of("\n\t");
    out += printable(text.substr(0, kept), SIZE_MAX);
    if (kept == std::string_view::npos) return out;
    out += text[kept];
    text.remove_prefix(kept + 1);
  }
}

}  // namespace llk
