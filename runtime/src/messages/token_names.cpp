#include "runtime/src/messages/token_names.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "lib/base/text.hpp"
#include "runtime/src/scan/scanner.hpp"

namespace llk {

bool is_text_of(const LoadedTable& table, Terminal terminal, const std::string& text) {
  Scanner scanner(shared_scan_table(table), {false, UINT32_MAX, 1000});
  const auto scans_whole = [&](std::uint16_t condition, const std::string& word,
                               const char* after) {
    // There is room for tokens without text, which a lexer may make before the word.
    std::array<Terminal, 64> terminals{};
    std::array<Span, 64> spans{};
    scanner.reset();
    scanner.begin(condition);
    const std::string input = word + after;
    const Scanned scanned =
        scanner.scan({input, 0, true}, terminals.data(), spans.data(), terminals.size());
    for (std::size_t at = 0; at < scanned.count; ++at) {
      if (terminals[at] == terminal && spans[at] == Span{0, word.size()}) return true;
    }
    return false;
  };
  for (std::size_t number = 0; number < table.data.lexer.conditions.size(); ++number) {
    const auto condition = static_cast<std::uint16_t>(number);
    // A rule may ask for trailing context.
    for (const char* after : {"", " ", "\n", "("}) {
      if (!scans_whole(condition, text, after)) continue;
      if (!scans_whole(condition, text + 'x', after)) return true;
      break;
    }
  }
  return false;
}

}  // namespace llk

namespace llkrt {

std::string Table::display_name(Terminal terminal) const {
  const llk::TerminalInfo& info = loaded_->data.terminals.at(llk::index(terminal));
  if (info.literal.empty()) return terminal == Terminal::end ? "end of input" : info.name;
  const std::string& literal = info.literal;
  const std::string shown = llk::printable(literal, 60);
  const auto is_letter = [](unsigned char c) {
    return std::isalpha(c) != 0 || c == ' ' || c == '-';
  };
  const auto is_quote = [](char c) { return c == '\'' || c == '"' || c == '`'; };
  // Words describe the terminal ("number") unless they are the very text of it ("while"). So does
  // an alias that has its own quotes ("'>'", "'=' or ':='").
  const bool has_quotes = std::ranges::count_if(literal, is_quote) >= 2;
  const bool describes =
      literal.size() > 2 && (has_quotes || std::ranges::all_of(literal, is_letter));
  const bool is_quoted = literal.starts_with('\'') && literal.ends_with('\'') &&
                         !std::ranges::all_of(literal, is_quote);
  const bool stands_alone =
      is_quoted || (describes && !llk::is_text_of(*loaded_, terminal, literal));
  return stands_alone ? shown : '\'' + shown + '\'';
}

}  // namespace llkrt
