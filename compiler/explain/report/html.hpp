// Grammar text as HTML. All of it enters the page through `html_text`, and none enters its script.
#pragma once

#include "compiler/explain/view_text.hpp"

namespace llk {

/// Safe between tags and in a quoted attribute.
std::string html_text(std::string_view text);

/// The id of the element that describes a symbol.
std::string html_anchor(Symbol symbol);
/// Its name, as a link to there.
std::string html_link(const Grammar& grammar, Symbol symbol);
std::string html_windows(const Grammar& grammar, const WindowList& list);

/// The width of `text` in the drawings' font, in pixels.
int svg_text_width(std::string_view text);

}  // namespace llk
