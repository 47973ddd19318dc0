// A document's text. The parser counts bytes of UTF-8, and the protocol counts lines and, within a
// line, code units of the encoding that the client has chosen.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <llkrt/ids.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace llk::lsp {

using llkrt::Span;

enum class Encoding : std::uint8_t { utf8, utf16, utf32 };

/// The protocol's `Position`. Both numbers count from 0.
struct Place {
  std::uint32_t line = 0;
  std::uint32_t character = 0;

  friend bool operator==(Place, Place) = default;
  friend std::strong_ordering operator<=>(Place one, Place other) {
    return one.line != other.line ? one.line <=> other.line : one.character <=> other.character;
  }
};

struct Range {
  Place start;
  Place end;
  friend bool operator==(const Range&, const Range&) = default;
};

/// A line ends at LF, CRLF or CR.
class Text {
 public:
  Text(std::string bytes, Encoding encoding);

  std::string_view bytes() const { return bytes_; }
  std::string_view bytes(Span span) const {
    return bytes().substr(span.begin, span.end - span.begin);
  }
  Encoding encoding() const { return encoding_; }

  std::uint32_t line_at(std::uint64_t offset) const;
  /// Without its line end.
  Span line(std::uint32_t number) const;

  /// Offsets that are near each other cost little, even in a very long line.
  Place place(std::uint64_t offset) const;
  Range range(Span span) const { return {place(span.begin), place(span.end)}; }
  /// A place beyond the end of its line, or of the text, stands for that end.
  std::uint64_t offset(Place place) const;
  Span span(Range range) const { return {offset(range.start), offset(range.end)}; }

  void replace(Span span, std::string_view text);

 private:
  /// The code units of the characters that begin in the span.
  std::uint32_t units_in(Span span) const;
  /// The offsets from `first` to `last`, both included, that come right after a line end.
  std::vector<std::uint64_t> find_line_starts(std::uint64_t first, std::uint64_t last) const;

  std::string bytes_;
  Encoding encoding_;
  std::vector<std::uint64_t> line_starts_;
  /// The last answer of `place`, from which the next one counts if it is in the same line.
  mutable std::uint64_t last_offset_ = 0;
  mutable Place last_place_;
};

}  // namespace llk::lsp
