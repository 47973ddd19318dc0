#include "compiler/read/flex/lexer_message.hpp"

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>

#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

/// The text of literals that stand side by side, perhaps inside a call such as `_("...")`.
std::optional<std::string> literal_text(Code code) {
  if (code.size() > 3 && code[0].is_one_of({"_", "N_", "YY_", "gettext"}) && code[1] == "(")
    code = code.subspan(2, code.size() - 3);
  if (code.empty()) return std::nullopt;
  std::string text;
  for (const CodeToken& token : code) {
    if (!token.text.starts_with('"')) return std::nullopt;
    const std::optional<std::string> part = decode_c_literal(token.text);
    if (!part) return std::nullopt;
    text += *part;
  }
  return text;
}

/// Understands `yytext`, `yytext + 1`, `yytext + yyleng - 2`, `*yytext`, `yytext[1]` and
/// `yytext[yyleng - 1]`.
std::optional<Quote> quote_for(Code code, const LexerNames& names) {
  const auto take = [&](std::string_view word) {
    const bool found = !code.empty() && names.unprefixed(code[0].text) == word;
    if (found) code = code.subspan(1);
    return found;
  };
  Quote quote{.is_character = take("*")};
  if (!take("yytext")) return std::nullopt;
  if (code.empty()) return quote;
  if (quote.is_character) return std::nullopt;
  quote.is_character = take("[");
  if (!quote.is_character && !take("+")) return std::nullopt;
  quote.from_end = take("yyleng");
  if (quote.from_end && !take("-")) return std::nullopt;
  if (code.size() != (quote.is_character ? 2 : 1)) return std::nullopt;
  const char* const end = code[0].text.data() + code[0].text.size();
  if (std::from_chars(code[0].text.data(), end, quote.offset).ptr != end) return std::nullopt;
  return quote;
}

/// A value that only the C code knows becomes "?".
MessageText read_format(std::string_view format, std::span<const Code> values,
                        const LexerNames& names) {
  MessageText message;
  std::size_t next_value = 0;
  for (std::size_t at = 0; at < format.size(); ++at) {
    const std::size_t letter =
        format[at] == '%' ? format.find_first_not_of("-+ #0123456789.*hlz", at + 1) : npos;
    if (letter == npos) {
      message.text += format[at];
      continue;
    }
    next_value += std::ranges::count(format.substr(at, letter - at), '*');
    at = letter;
    if (format[at] == '%') {
      message.text += '%';
      continue;
    }
    const bool shows_text = (format[at] == 's' || format[at] == 'c') && next_value < values.size();
    if (const auto quote = shows_text ? quote_for(values[next_value], names) : std::nullopt) {
      message.add(*quote);
    } else {
      message.text += '?';
    }
    ++next_value;
  }
  return message;
}

}  // namespace

MessageText message_in(Code arguments, const LexerNames& names) {
  const std::vector<Code> parts = split_code(arguments, ",");
  for (std::size_t at = 0; at < parts.size(); ++at) {
    std::optional<std::string> text = literal_text(parts[at]);
    if (!text) continue;
    while (text->ends_with('\n')) text->pop_back();
    if (at + 1 == parts.size()) return {*text, {}};
    return read_format(*text, std::span(parts).subspan(at + 1), names);
  }
  return {};
}

}  // namespace llk
