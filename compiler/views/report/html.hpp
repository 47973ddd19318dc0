// Grammar text as HTML. All of it enters the page through `html_text`, and none enters its script.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "compiler/ll/analyze/view_text.hpp"
#include "compiler/views/open_choices.hpp"

namespace llk {

/// Safe between tags and in a quoted attribute.
std::string html_text(std::string_view text);

/// The id of the element that describes a symbol.
std::string html_anchor(Symbol symbol);
/// Its name, as a link to there.
std::string html_link(const Grammar& grammar, Symbol symbol);
/// The class that colours a label.
std::string_view html_class(ClashOutcome outcome);

/// Writes sets of windows. A long set shows its first windows and a button for the rest, which the
/// page holds only once, however many sets end alike.
class SetWriter {
 public:
  explicit SetWriter(const Grammar& grammar) : grammar_(grammar) {}

  std::string html(const WindowList& list, std::size_t in_sight);
  /// What the buttons refer to, by number.
  const std::string& rests_html() const { return rests_; }

 private:
  const Grammar& grammar_;
  std::map<std::string, std::size_t> numbers_;
  std::string rests_;
};

/// The width of `text` in the drawings' font, in pixels.
int svg_text_width(std::string_view text);

}  // namespace llk
