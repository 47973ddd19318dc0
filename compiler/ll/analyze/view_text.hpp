// What the views share: names that are safe to print, lists of windows, and aligned columns.
#pragma once

#include <string>
#include <vector>

#include "compiler/grammar/grammar.hpp"
#include "compiler/ll/analyze/window_sets.hpp"
#include "lib/base/text.hpp"

namespace llk {

/// `text` in full, as valid UTF-8 without control characters.
std::string shown(std::string_view text);
std::string shown(const Grammar& grammar, Symbol symbol);
/// `'(' a`, `a $end` or `ε`.
std::string shown(const Grammar& grammar, const Window& window);

/// The first windows of a set that may be too large to list.
struct WindowList {
  std::vector<Window> windows;
  bool cut = false;

  /// Keeps `most` of `windows` and sorts them with `reads_before`.
  static WindowList of(std::vector<Window> windows, std::size_t most);
};

/// The order of textbooks: terminals as declared, and end of input and ε last.
bool reads_before(const Window& a, const Window& b);

/// `a a, '(' a, ...`
std::string shown(const Grammar& grammar, const WindowList& list);

using TextLine = std::vector<std::string>;

/// The lines with their cells in columns. A very wide cell shifts only its own line.
std::string aligned(const std::vector<TextLine>& lines, std::string_view indent = "");

}  // namespace llk
