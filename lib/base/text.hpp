// Positions in text, and the excerpt with a caret that every message of every program ends in.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "lib/base/ids.hpp"

namespace llk {

inline constexpr std::string_view utf8_bom = "\xEF\xBB\xBF";

/// Counts lines and characters over text that arrives in pieces. A line ends at LF, CRLF or CR.
/// A byte that is not part of a UTF-8 sequence counts as one character. A byte order mark (BOM) at
/// the start of the text is not counted.
class PositionCounter {
 public:
  void advance(std::string_view piece);
  Position position() const { return position_; }

 private:
  void advance_in_line(std::string_view piece);

  Position position_;
  /// How many bytes the current UTF-8 sequence still lacks.
  unsigned continuations_ = 0;
  /// How many bytes of a BOM the text has begun with.
  std::size_t bom_bytes_ = 0;
  /// Whether the previous piece ended in CR, so that a LF now ends no further line.
  bool after_cr_ = false;
};

/// The length of the well-formed UTF-8 sequence that `text` starts with, or 0.
std::size_t utf8_length(std::string_view text);

/// The number of characters in `text`, which is valid UTF-8.
inline std::size_t text_width(std::string_view text) {
  std::size_t width = 0;
  for (const char byte : text) width += (byte & 0xC0) != 0x80;
  return width;
}

/// A letter, a digit or `_`. Bytes outside ASCII count too, since most of those in a token are
/// parts of letters.
constexpr bool is_byte_of_word(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
         static_cast<unsigned char>(c) >= 0x80;
}

/// `text` with control characters and stray bytes escaped, cut with "..." after `max_characters`.
std::string printable(std::string_view text, std::size_t max_characters = 40);

/// Whether `text` starts as UTF-16 and UTF-32 files do.
bool looks_like_utf16(std::string_view text);

/// A source line, cut short and made printable, and the marks to print under it:
///
///     x = whlie + 1
///         ^~~~~
struct Excerpt {
  std::string line;
  std::string marks;
};

/// An excerpt shows at most this many bytes before the start of the marks, and as many after it.
inline constexpr std::size_t excerpt_reach = 100;

/// The excerpt that marks text[begin, end).
Excerpt make_excerpt(std::string_view text, std::size_t begin, std::size_t end);

enum class Severity : std::uint8_t { error, warning, note };
std::string_view to_string(Severity severity);

/// `file:line:column: severity: text` and the excerpt, ending in a newline. A line of 0 means the
/// file as a whole.
std::string format_message(std::string_view file, Position position, Severity severity,
                           std::string_view text, const Excerpt& excerpt, bool color);

/// How many insertions, deletions, replacements and swaps of neighbours turn `typed` into `word`,
/// ignoring case: 1 for "whlie" and "while". Gives `no_resemblance` if that is too many for a slip
/// of the fingers, which is more than one for every three characters, or more than three.
std::size_t slip_distance(std::string_view typed, std::string_view word);
inline constexpr std::size_t no_resemblance = SIZE_MAX;

/// The word to offer in "did you mean": the one of `words` with the least `slip_distance`, and the
/// first if several tie. Empty if none resembles `typed`.
template <class Words>
std::string_view closest_word(std::string_view typed, const Words& words) {
  std::string_view best;
  std::size_t best_distance = no_resemblance;
  for (const auto& word : words) {
    if (const std::size_t distance = slip_distance(typed, word); distance < best_distance) {
      best = word;
      best_distance = distance;
    }
  }
  return best;
}

/// Only ASCII letters change, whatever the locale is.
std::string lower_case(std::string_view text);

}  // namespace llk
