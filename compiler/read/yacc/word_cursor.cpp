#include "compiler/read/yacc/word_cursor.hpp"

#include <fmt/core.h>

#include <charconv>

namespace llk {

std::uint32_t WordCursor::expect_number() {
  const Word& word = expect(Word::Kind::number, "a number");
  const bool is_hex = word.text.starts_with("0x") || word.text.starts_with("0X");
  const char* const end = word.text.data() + word.text.size();
  std::int32_t value = 0;
  const auto [stop, error] =
      std::from_chars(word.text.data() + (is_hex ? 2 : 0), end, value, is_hex ? 16 : 10);
  if (error != std::errc() || stop != end || value < 0 || value > 2'000'000'000) {
    diagnostics_.fatal(
        Problem::syntax, word.location,
        fmt::format("{} is not a number from 0 to 2000000000", printable(word.text)));
  }
  return value;
}

void WordCursor::fail(std::string_view expected) const {
  if (sees(Word::Kind::faulty)) throw Stopped();
  const Location place = peek().location;
  const std::string_view text = place.source->text().substr(place.begin, place.end - place.begin);
  const std::string found = sees(Word::Kind::end)    ? "the end of the file"
                            : sees_rule()            ? "a rule for " + printable(text)
                            : sees(Word::Kind::code) ? "code in braces"
                                                     : printable(text.substr(0, text.find('\n')));
  diagnostics_.fatal(Problem::syntax, place,
                     fmt::format("expected {}, but found {}", expected, found));
}

std::string directive_name(const Word& word) {
  std::string name(word.text);
  std::replace(name.begin(), name.end(), '_', '-');
  return name;
}

}  // namespace llk
