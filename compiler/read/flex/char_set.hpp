#pragma once

#include <vector>

#include "compiler/read/flex/regex.hpp"

namespace llk {

inline constexpr char32_t last_code_point = 0x10FFFF;

/// A set of characters, which are bytes or Unicode's code points.
class CharSet {
 public:
  struct Range {
    char32_t first;
    char32_t last;
    friend bool operator==(Range, Range) = default;
  };

  CharSet() = default;
  CharSet(char32_t first, char32_t last) : ranges_{{first, last}} {}
  /// The ranges may overlap, and be in any order.
  explicit CharSet(std::vector<Range> ranges);

  /// Ascending, with a gap between any two.
  const std::vector<Range>& ranges() const { return ranges_; }
  bool contains(char32_t character) const;
  /// Its members must all be bytes.
  ByteSet bytes() const;

  friend CharSet operator|(const CharSet& one, const CharSet& other);
  friend CharSet operator-(const CharSet& all, const CharSet& unwanted);
  friend bool operator==(const CharSet&, const CharSet&) = default;

 private:
  std::vector<Range> ranges_;
};

/// An expression over bytes that matches the well-formed UTF-8 of any one of `characters`.
Regex add_utf8_regex(const CharSet& characters, Regexes& regexes);

}  // namespace llk
