#include "compiler/ll/analyze/view_text.hpp"

#include <algorithm>

namespace llk {

std::string shown(std::string_view text) { return printable(text, SIZE_MAX); }

std::string shown(const Grammar& grammar, Symbol symbol) { return shown(grammar.name(symbol)); }

std::string shown(const Grammar& grammar, const Window& window) {
  std::string text;
  for (const Terminal terminal : window) {
    text.append(text.empty() ? "" : " ").append(shown(grammar, terminal));
  }
  return text.empty() ? "ε" : text;
}

bool reads_before(const Window& a, const Window& b) {
  const auto rank = [](Terminal terminal) { return index(terminal) - 1; };
  if (a.empty() || b.empty()) return b.empty() && !a.empty();
  return std::ranges::lexicographical_compare(a, b, {}, rank, rank);
}

WindowList WindowList::of(std::vector<Window> windows, std::size_t most) {
  const bool cut = windows.size() > most;
  std::ranges::sort(windows, reads_before);
  if (cut) windows.resize(most);
  return {std::move(windows), cut};
}

std::string shown(const Grammar& grammar, const WindowList& list) {
  std::string text;
  for (const Window& window : list.windows) {
    text.append(text.empty() ? "" : ", ").append(shown(grammar, window));
  }
  return list.cut ? text + ", ..." : text;
}

std::string aligned(const std::vector<TextLine>& lines, std::string_view indent) {
  constexpr std::size_t widest = 48;
  std::vector<std::size_t> widths;
  for (const TextLine& line : lines) {
    widths.resize(std::max(widths.size(), line.size()));
    for (std::size_t at = 0; at < line.size(); ++at) {
      const std::size_t width = text_width(line[at]);
      if (width <= widest) widths[at] = std::max(widths[at], width);
    }
  }
  std::string out;
  for (const TextLine& line : lines) {
    std::size_t owed = 0;
    out += indent;
    for (std::size_t at = 0; at < line.size(); ++at) {
      if (!line[at].empty()) out.append(std::exchange(owed, 0), ' ').append(line[at]);
      owed += widths[at] + 2 - std::min(widths[at], text_width(line[at]));
    }
    out += '\n';
  }
  return out;
}

}  // namespace llk
