#include "compiler/views/report/html.hpp"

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

std::string_view html_class(ClashOutcome outcome) {
  return outcome == ClashOutcome::conflict ? "conflict" : "settled";
}

std::string SetWriter::html(const WindowList& list, std::size_t in_sight) {
  // A button would take as much room as a few windows.
  if (list.windows.size() <= in_sight + 3) in_sight = list.windows.size();
  std::string out;
  std::string rest;
  for (std::size_t at = 0; at < list.windows.size(); ++at) {
    const std::string text = html_text(shown(grammar_, list.windows[at]));
    if (at < in_sight) {
      out += fmt::format("<kbd>{}</kbd> ", text);
    } else {
      rest.append(rest.empty() ? "" : "\n").append(text);
    }
  }
  if (!rest.empty()) {
    const auto [entry, is_new] = numbers_.try_emplace(rest, numbers_.size());
    if (is_new) rests_ += fmt::format("<p>{}</p>", rest);
    out += fmt::format(R"(<button data-set="{}" aria-expanded="false">{} more</button>)",
                       entry->second, list.windows.size() - in_sight);
  }
  return list.cut ? out + " <i>and others, too many for this page</i>" : out;
}

int svg_text_width(std::string_view text) {
  constexpr std::size_t cell = 8;
  // From U+3000 on, most characters take two cells.
  const auto wide = std::ranges::count_if(
      text, [](char byte) { return static_cast<unsigned char>(byte) >= 0xE3; });
  return static_cast<int>(cell * (text_width(text) + wide));
}

}  // namespace llk
