#include "runtime/src/scan/token_text.hpp"

#include <array>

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
