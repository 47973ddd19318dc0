#include "runtime/src/scan/token_text.hpp"

#include <algorithm>
#include <cctype>

#include "lib/base/text.hpp"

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
