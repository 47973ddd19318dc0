#include "tools/parse/spelled_tokens.hpp"

#include <algorithm>

#include "lib/base/text.hpp"

namespace llk {
namespace {

constexpr std::string_view blanks = " \t\n\r\f\v";

// A word ends at white space, except inside a quoted literal such as ' '.
std::size_t word_end(std::string_view text, std::size_t begin) {
  std::size_t end = begin;
  if (const char quote = text[begin]; quote == '\'' || quote == '"') {
    for (++end; end < text.size() && text[end] != quote && text[end] != '\n'; ++end) {
      if (text[end] == '\\') ++end;
    }
    if (end >= text.size() || text[end] != quote) end = begin;
  }
  return std::min(text.size(), text.find_first_of(blanks, end));
}

}  // namespace

llkrt::Tokens read_spelled_tokens(const llkrt::Table& table, std::string_view text) {
  llkrt::Tokens tokens;
  std::size_t at = text.starts_with(utf8_bom) ? utf8_bom.size() : 0;
  while ((at = text.find_first_not_of(blanks, at)) != std::string_view::npos) {
    const std::size_t end = word_end(text, at);
    tokens.terminals.push_back(table.terminal(text.substr(at, end - at)));
    tokens.spans.push_back({at, end});
    at = end;
  }
  // `$end` may be written at the end. Anywhere else it would make the parser ignore the rest of the
  // input, so there it becomes an error.
  while (!tokens.terminals.empty() && tokens.terminals.back() == Terminal::end) {
    tokens.terminals.pop_back();
    tokens.spans.pop_back();
  }
  std::ranges::replace(tokens.terminals, Terminal::end, Terminal::invalid);
  return tokens;
}

}  // namespace llk
