#include "compiler/explain/report/html.hpp"

#include <fmt/format.h>

namespace llk {

std::string html_text(std::string_view text) {
  std::string out;
  for (const char each : shown(text)) {
    switch (each) {
      case '&': out += "&amp;"; break;
      case '<': out += "&lt;"; break;
      case '>': out += "&gt;"; break;
      case '"': out += "&quot;"; break;
      default: out += each;
    }
  }
  return out;
}

std::string html_anchor(Symbol symbol) {
  return fmt::format("{}{}", symbol.is_terminal() ? 't' : 'n', symbol.bits() / 2);
}

std::string html_link(const Grammar& grammar, Symbol symbol) {
  return fmt::format(R"(<a href="#{}">{}</a>)", html_anchor(symbol),
                     html_text(grammar.name(symbol)));
}

std::string html_windows(const Grammar& grammar, const WindowList& list) {
  std::string out;
  for (const Window& window : list.windows) {
    out += fmt::format("<kbd>{}</kbd> ", html_text(shown(grammar, window)));
  }
  return list.cut ? out + "…" : out;
}

int svg_text_width(std::string_view text) {
  constexpr std::size_t cell = 8;
  // From U+3000 on, most characters take two cells.
  const auto wide = std::ranges::count_if(
      text, [](char byte) { return static_cast<unsigned char>(byte) >= 0xE3; });
  return static_cast<int>(cell * (text_width(text) + wide));
}

}  // namespace llk
