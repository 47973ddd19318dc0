#include "runtime/src/complete/cursor_place.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "lib/base/text.hpp"

namespace llk {
namespace {

// The tokens that `text` decides, as long as more may follow it.
std::vector<Span> decided_tokens(Scanner scanner, TextChunk text) {
  std::vector<Span> all;
  std::array<Terminal, 64> terminals{};
  std::array<Span, 64> spans{};
  for (;;) {
    const Scanned scanned = scanner.scan(text, terminals.data(), spans.data(), spans.size());
    all.insert(all.end(), spans.begin(), spans.begin() + scanned.count);
    if (scanned.stop == ScanStop::asks) {
      scanner.answer(Answer::no);
    } else if (scanned.stop != ScanStop::full) {
      return all;
    }
  }
}

// A lexer may skip what it does not know, so a few of its own tokens are tried besides a letter.
std::vector<std::string_view> words_to_try(const TableData& table) {
  constexpr std::size_t most = 16;
  std::vector<std::string_view> words{"x"};
  for (const TerminalInfo& terminal : table.terminals) {
    const std::string_view text = terminal.literal;
    const bool is_one_word = !text.empty() && text.find_first_of(" \t\r\n") == text.npos;
    if (is_one_word && words.size() < most) words.push_back(text);
  }
  return words;
}

// A lexer that has only keywords makes a token of each letter of `tr`, so a word may be several.
std::uint64_t start_of_word(std::span<const Span> tokens, TextChunk text) {
  std::uint64_t begin = text.end();
  for (auto token = tokens.rbegin(); token != tokens.rend(); ++token) {
    if (token->begin >= begin) continue;
    if (token->end != begin || !is_byte_of_word(*text.at(begin - 1))) break;
    begin = token->begin;
  }
  return begin;
}

}  // namespace

CursorPlace find_cursor_place(const TableData& table, const Scanner& scanner, TextChunk text) {
  const std::uint64_t cursor = text.end();
  const auto starts_at_cursor = [&](Span token) {
    return token.begin == cursor || token.begin == cursor + 1;
  };
  std::string longer(text.text);
  for (const std::string_view word : words_to_try(table)) {
    longer.resize(text.text.size());
    longer.append(" ").append(word).append(" ");
    const std::vector<Span> tokens = decided_tokens(scanner, {longer, text.base});
    if (std::ranges::any_of(tokens, starts_at_cursor)) return {false, start_of_word(tokens, text)};
  }
  return {true, cursor};
}

}  // namespace llk
