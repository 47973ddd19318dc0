// Finds the line and column of an offset without counting from the start of the text each time. A
// copy of the position counter is saved every 256 bytes, and a question counts on from the last one
// before its offset.
#include <llkrt/lines.hpp>
#include <vector>

#include "lib/base/text.hpp"

namespace llkrt {

struct LineMap::Marks {
  static constexpr std::size_t spacing = 256;
  std::vector<llk::PositionCounter> counters;
};

LineMap::LineMap(std::string_view text) : text_(text) {
  auto marks = std::make_shared<Marks>();
  llk::PositionCounter counter;
  for (std::size_t at = 0; at <= text.size(); at += Marks::spacing) {
    marks->counters.push_back(counter);
    counter.advance(text.substr(at, Marks::spacing));
  }
  marks_ = std::move(marks);
}

Position LineMap::position(std::uint64_t offset) const {
  if (offset > text_.size()) throw std::out_of_range("the offset is past the end of the text");
  llk::PositionCounter counter = marks_->counters[offset / Marks::spacing];
  counter.advance(text_.substr(offset - offset % Marks::spacing, offset % Marks::spacing));
  return counter.position();
}

std::string LineMap::describe(Span span, std::string_view message,
                              const MessageOptions& options) const {
  if (span.begin > span.end || span.end > text_.size()) {
    throw std::out_of_range("the span is not within the text");
  }
  return llk::format_message(options.file, position(span.begin), llk::Severity::error, message,
                             llk::make_excerpt(text_, span.begin, span.end), options.color);
}

}  // namespace llkrt
