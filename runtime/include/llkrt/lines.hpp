#pragma once

#include <llkrt/export.h>

#include <cstdint>
#include <llkrt/result.hpp>
#include <memory>
#include <string>
#include <string_view>

namespace llkrt {

/// Turns offsets in a text into lines and columns, counted as in syntax errors. Making one reads
/// the text once; each question then takes constant time, however long the lines are.
class LLKRT_API LineMap {
 public:
  /// `text` must outlive the map and its copies.
  explicit LineMap(std::string_view text);

  /// `offset` may be the text's size. Both throw std::out_of_range for a place outside the text.
  Position position(std::uint64_t offset) const;
  /// `file:line:column: error: message` with the source line and a caret, ending in a newline.
  std::string describe(Span span, std::string_view message,
                       const MessageOptions& options = {}) const;

 private:
  struct Marks;
  std::string_view text_;
  std::shared_ptr<const Marks> marks_;
};

}  // namespace llkrt
