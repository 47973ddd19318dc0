// Callers step through code a character at a time and ask at each whether a literal starts there.
// What a quote means depends on the word before it, so these functions look back as well as ahead.
#include "compiler/read/c_code.hpp"

#include <algorithm>
#include <cstdint>

namespace llk {
namespace {

// Longer than any real number or literal prefix, and keeps looking back from going quadratic.
constexpr std::size_t max_look_back = 200;
constexpr std::size_t max_raw_delimiter = 16;

/// The run of name characters and of `also` that ends at `at`.
std::string_view word_before(std::string_view text, std::size_t at, std::string_view also) {
  std::size_t begin = at;
  while (begin > 0 && at - begin < max_look_back &&
         (is_c_name_part(text[begin - 1]) || also.find(text[begin - 1]) != npos)) {
    --begin;
  }
  return text.substr(begin, at - begin);
}

bool is_digit_separator(std::string_view text, std::size_t at) {
  const std::string_view word = word_before(text, at, "'");
  return !word.empty() && is_c_digit(word.front()) && word.back() != '\'' && at + 1 < text.size() &&
         c_digit_value(text[at + 1]) < 16;
}

/// The end of the raw string whose quote is text[at], or npos if it is not one.
std::size_t skip_raw_string(std::string_view text, std::size_t at) {
  const std::string_view prefix = word_before(text, at, "");
  if (prefix != "R" && prefix != "LR" && prefix != "uR" && prefix != "UR" && prefix != "u8R") {
    return npos;
  }
  const std::string_view head = text.substr(at + 1, max_raw_delimiter + 1);
  const std::size_t length = head.find_first_of("() \\\t\n");
  if (length == npos || head[length] != '(') return npos;
  const std::string closer = ')' + std::string(head.substr(0, length)) + '"';
  const std::size_t close = text.find(closer, at + length + 2);
  return close == npos ? text.size() : close + closer.size();
}

std::size_t skip_quoted(std::string_view text, std::size_t at) {
  for (std::size_t i = at + 1; i < text.size(); ++i) {
    if (text[i] == text[at]) return i + 1;
    if (text[i] == '\n') return i;
    if (text[i] == '\\') ++i;
  }
  return text.size();
}

std::size_t skip_line_comment(std::string_view text, std::size_t at) {
  std::size_t end = text.find('\n', at);
  while (end != npos && text[end - 1] == '\\') end = text.find('\n', end + 1);
  return end == npos ? text.size() : end;
}

bool append_utf8(std::uint32_t code, std::string& out) {
  if (code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return false;
  const unsigned extra = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr unsigned leads[] = {0x00, 0xC0, 0xE0, 0xF0};
  out += static_cast<char>(leads[extra] | code >> 6 * extra);
  for (unsigned i = extra; i-- > 0;) out += static_cast<char>(0x80 | (code >> 6 * i & 0x3F));
  return true;
}

/// Takes between `least` and `most` digits off the front of `rest`.
std::optional<std::uint32_t> take_number(std::string_view& rest, unsigned base, std::size_t least,
                                         std::size_t most) {
  std::uint32_t value = 0;
  std::size_t digits = 0;
  for (; digits < most && digits < rest.size() && c_digit_value(rest[digits]) < base; ++digits) {
    if (value > 0x10FFFF) return std::nullopt;
    value = value * base + c_digit_value(rest[digits]);
  }
  rest.remove_prefix(digits);
  return digits < least ? std::nullopt : std::optional(value);
}

/// Takes the escape that follows a backslash off the front of `rest`.
bool take_escape(std::string_view& rest, std::string& out) {
  if (rest.empty()) return false;
  const char letter = rest.front();
  const bool octal = c_digit_value(letter) < 8;
  if (!octal) rest.remove_prefix(1);
  if (octal || letter == 'x') {
    const auto byte = octal ? take_number(rest, 8, 1, 3) : take_number(rest, 16, 1, npos);
    if (!byte || *byte > 0xFF) return false;
    out += static_cast<char>(*byte);
    return true;
  }
  if (letter == 'u' || letter == 'U') {
    const std::size_t digits = letter == 'u' ? 4 : 8;
    const auto code = take_number(rest, 16, digits, digits);
    return code && append_utf8(*code, out);
  }
  if (letter == '\n') return true;
  constexpr std::string_view letters = "abfnrtve\\'\"?";
  constexpr std::string_view bytes = "\a\b\f\n\r\t\v\x1B\\'\"?";
  const std::size_t which = letters.find(letter);
  if (which != npos) out += bytes[which];
  return which != npos;
}

}  // namespace

std::size_t skip_c_literal_or_comment(std::string_view text, std::size_t at) {
  if (at >= text.size()) return at;
  if (text[at] == '"') {
    const std::size_t raw_end = skip_raw_string(text, at);
    return raw_end != npos ? raw_end : skip_quoted(text, at);
  }
  if (text[at] == '\'') return is_digit_separator(text, at) ? at : skip_quoted(text, at);
  if (text.substr(at, 2) == "//") return skip_line_comment(text, at);
  if (text.substr(at, 2) != "/*") return at;
  const std::size_t close = text.find("*/", at + 2);
  return close == npos ? npos : close + 2;
}

std::size_t skip_c_braces(std::string_view text, std::size_t at) {
  std::size_t depth = 0;
  while (at < text.size()) {
    if (const std::size_t past = skip_c_literal_or_comment(text, at); past != at) {
      at = past;
      continue;
    }
    const char c = text[at++];
    if (c == '{') ++depth;
    if (c == '}' && --depth == 0) return at;
  }
  return npos;
}

std::optional<std::string> decode_c_literal(std::string_view quoted) {
  if (quoted.size() < 2) return std::nullopt;
  const char quote = quoted.front();
  if ((quote != '"' && quote != '\'') || quoted.back() != quote) return std::nullopt;
  std::string out;
  for (std::string_view rest = quoted.substr(1, quoted.size() - 2); !rest.empty();) {
    const char c = rest.front();
    rest.remove_prefix(1);
    if (c == quote || c == '\n') return std::nullopt;
    if (c != '\\') {
      out += c;
    } else if (!take_escape(rest, out)) {
      return std::nullopt;
    }
  }
  return out;
}

bool refers_under_rule(std::string_view action) {
  for (std::size_t at = 0; at < action.size();
       at = std::max(at + 1, skip_c_literal_or_comment(action, at))) {
    if (action[at] != '$' && action[at] != '@') continue;
    std::string_view rest = action.substr(at + 1);
    for (int open_tags = 0; !rest.empty() && (open_tags > 0 || rest[0] == '<');
         rest.remove_prefix(1)) {
      if (rest[0] == '$') break;
      if (rest[0] == '<') ++open_tags;
      if (rest[0] == '>') --open_tags;
    }
    if (rest.starts_with('0') || rest.starts_with('-')) return true;
  }
  return false;
}

}  // namespace llk
