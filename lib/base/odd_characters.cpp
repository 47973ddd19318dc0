#include "lib/base/odd_characters.hpp"

#include <array>
#include <cctype>
#include <cstdio>

#include "lib/base/text.hpp"
#include "lib/base/unicode.hpp"

namespace llk {
namespace {

struct OddRange {
  char32_t first;
  char32_t last;
  std::string_view name;
  std::string_view plain;
};

constexpr OddRange odd_ranges[] = {
    {0x0000, 0x0000, "a null character", ""},
    {0x001B, 0x001B, "an escape character", ""},
    {0x00A0, 0x00A0, "a no-break space", " "},
    {0x00AB, 0x00AB, "an angle quote", "\""},
    {0x00AD, 0x00AD, "a soft hyphen", ""},
    {0x00B4, 0x00B4, "an acute accent", "'"},
    {0x00BB, 0x00BB, "an angle quote", "\""},
    {0x00D7, 0x00D7, "a multiplication sign", "*"},
    {0x00F7, 0x00F7, "a division sign", "/"},
    {0x01C3, 0x01C3, "a click letter", "!"},
    {0x02BC, 0x02BC, "a modifier apostrophe", "'"},
    {0x02C6, 0x02C6, "a modifier circumflex", "^"},
    {0x02DC, 0x02DC, "a small tilde", "~"},
    {0x037E, 0x037E, "a Greek question mark", ";"},
    {0x060C, 0x060C, "an Arabic comma", ","},
    {0x061B, 0x061B, "an Arabic semicolon", ";"},
    {0x1680, 0x1680, "an Ogham space", " "},
    {0x2002, 0x2002, "an en space", " "},
    {0x2003, 0x2003, "an em space", " "},
    {0x2009, 0x2009, "a thin space", " "},
    {0x2000, 0x200A, "a typographic space", " "},
    {0x200B, 0x200B, "a zero-width space", ""},
    {0x200C, 0x200C, "a zero-width non-joiner", ""},
    {0x200D, 0x200D, "a zero-width joiner", ""},
    {0x200E, 0x200F, "a mark of writing direction", ""},
    {0x2010, 0x2011, "a typographic hyphen", "-"},
    {0x2012, 0x2012, "a figure dash", "-"},
    {0x2013, 0x2013, "an en dash", "-"},
    {0x2014, 0x2015, "an em dash", "-"},
    {0x2018, 0x201B, "a curly quote", "'"},
    {0x201C, 0x201F, "a curly quote", "\""},
    {0x2026, 0x2026, "an ellipsis", "..."},
    {0x2028, 0x2028, "a line separator", "\n"},
    {0x2029, 0x2029, "a paragraph separator", "\n"},
    {0x202A, 0x202E, "a mark of writing direction", ""},
    {0x202F, 0x202F, "a narrow no-break space", " "},
    {0x2032, 0x2032, "a prime", "'"},
    {0x2033, 0x2033, "a double prime", "\""},
    {0x2044, 0x2044, "a fraction slash", "/"},
    {0x205F, 0x205F, "a mathematical space", " "},
    {0x2060, 0x2060, "a word joiner", ""},
    {0x2061, 0x2064, "an invisible operator", ""},
    {0x2066, 0x2069, "a mark of writing direction", ""},
    {0x2192, 0x2192, "an arrow", "->"},
    {0x21D2, 0x21D2, "a double arrow", "=>"},
    {0x2212, 0x2212, "a minus sign", "-"},
    {0x2215, 0x2215, "a division slash", "/"},
    {0x2217, 0x2217, "an asterisk operator", "*"},
    {0x2223, 0x2223, "a divides sign", "|"},
    {0x2236, 0x2236, "a ratio sign", ":"},
    {0x223C, 0x223C, "a tilde operator", "~"},
    {0x2260, 0x2260, "a not-equal sign", "!="},
    {0x2264, 0x2264, "a less-or-equal sign", "<="},
    {0x2265, 0x2265, "a greater-or-equal sign", ">="},
    {0x3000, 0x3000, "an ideographic space", " "},
    {0x3001, 0x3001, "an ideographic comma", ","},
    {0x3002, 0x3002, "an ideographic full stop", "."},
    {0x3010, 0x3010, "a lenticular bracket", "["},
    {0x3011, 0x3011, "a lenticular bracket", "]"},
    {0x3164, 0x3164, "a Hangul filler", " "},
    {0xFE00, 0xFE0F, "a variation selector", ""},
    {0xFEFF, 0xFEFF, "a byte order mark", ""},
};

/// The letters of a script that look like Latin ones, and those Latin ones.
struct LookalikeLetters {
  std::string_view name;
  std::u32string_view letters;
  std::string_view latin;
};

constexpr LookalikeLetters lookalike_letters[] = {
    {"a Cyrillic letter", U"\u0430\u0435\u043E\u0440\u0441\u0443\u0445\u0455\u0456\u0458\u04BB",
     "aeopcyxsijh"},
    {"a Cyrillic letter", U"\u0410\u0412\u0415\u041A\u041C\u041D\u041E\u0420\u0421\u0422\u0425",
     "ABEKMHOPCTX"},
    {"a Cyrillic letter", U"\u0405\u0406\u0408\u0501", "SIJd"},
    {"a Greek letter", U"\u0391\u0392\u0395\u0396\u0397\u0399\u039A\u039C\u039D\u039F\u03A1\u03A4",
     "ABEZHIKMNOPT"},
    {"a Greek letter", U"\u03A5\u03A7\u03BD\u03BF", "YXvo"},
};

}  // namespace

std::optional<OddCharacter> odd_character(std::string_view text) {
  const std::size_t bytes = text.empty() ? 0 : utf8_length(text);
  if (bytes == 0) return std::nullopt;
  const char32_t code = code_point(text.substr(0, bytes));
  const auto named = [&](std::string_view name, std::string_view plain) {
    std::array<char, 16> number{};
    std::snprintf(number.data(), number.size(), " (U+%04X)", static_cast<unsigned>(code));
    return OddCharacter{std::string(name) + number.data(), std::string(plain), bytes};
  };
  for (const OddRange& range : odd_ranges) {
    if (range.first <= code && code <= range.last) return named(range.name, range.plain);
  }
  for (const LookalikeLetters& script : lookalike_letters) {
    const std::size_t at = script.letters.find(code);
    if (at != std::u32string_view::npos) return named(script.name, script.latin.substr(at, 1));
  }
  // The full-width forms are in the order of ASCII.
  if (code >= 0xFF01 && code <= 0xFF5E) {
    const std::string plain(1, static_cast<char>(code - 0xFF01 + '!'));
    return named("a full-width '" + plain + '\'', plain);
  }
  const bool is_white_space = code >= '\t' && code <= '\r';
  if (is_control(code) && !is_white_space) return named("a control character", "");
  return std::nullopt;
}

}  // namespace llk
