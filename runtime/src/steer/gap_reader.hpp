// A gap is the text between two tokens that the parser reads: white space, comments and trivia.
// `%layout` and `%insert` need to know whether a line ends in it, and how the next one is indented.
#pragma once

#include <cstdint>
#include <span>

#include "lib/base/ids.hpp"
#include "runtime/src/scan/scan_types.hpp"

namespace llk {

/// What a gap says of the token after it.
struct Gap {
  static constexpr std::uint32_t same_line = UINT32_MAX;

  /// The width of the indentation with a tab stop every 8 columns, or `same_line`.
  std::uint32_t column = same_line;
  /// The same if a tab counts as 1. Lines must compare alike by both measures.
  std::uint32_t characters = 0;

  bool has_line_break() const { return column != same_line; }
  friend bool operator==(Gap, Gap) = default;
};

/// Reads the gaps of one text in order. It can stop within a gap, so that none has to be kept.
class GapReader {
 public:
  /// Only layout needs the indentation. Without it, Unicode's two separators end a line too.
  explicit GapReader(bool for_layout = false)
      : for_layout_(for_layout), gap_{for_layout ? 0 : Gap::same_line} {}

  /// Writes to `gaps` the one before each of `tokens`, and goes on after the last.
  void pass(const TextChunk& chunk, std::span<const Span> tokens, Gap* gaps);
  /// Reads a part of a gap. `end` must be the end of a match.
  void read_up_to(const TextChunk& chunk, std::uint64_t end);
  /// As far as it has been read.
  Gap gap() const { return gap_; }
  void set_gap(Gap gap) { gap_ = gap; }

 private:
  /// What the current line of the gap has held so far.
  enum class Part : std::uint8_t {
    blanks,
    comment,       ///< Anything else.
    backslash,     ///< Blanks, and then a backslash. If the line ends here, it is continued.
    backslash_cr,  ///< The same and a CR, to which an LF may belong.
  };

  Gap pass_any(const TextChunk& chunk, Span token);
  void read_byte(char byte);
  bool is_measuring() const { return gap_.has_line_break() && !is_indentation_fixed_; }
  void widen(std::uint64_t columns, std::uint64_t characters);

  bool for_layout_;
  Part part_ = Part::blanks;
  /// A continued line keeps the indentation that it had at its backslash, unless that was none.
  bool is_indentation_fixed_ = false;
  Gap gap_;
  std::uint64_t offset_ = 0;
};

}  // namespace llk
