#include "compiler/read/flex/char_set.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace llk {
namespace {

/// The members from `first` to `last`, each less `first`.
CharSet slice_of(const CharSet& set, char32_t first, char32_t last) {
  std::vector<CharSet::Range> ranges;
  auto range = std::ranges::lower_bound(set.ranges(), first, {}, &CharSet::Range::last);
  for (; range != set.ranges().end() && range->first <= last; ++range) {
    ranges.push_back({std::max(range->first, first) - first, std::min(range->last, last) - first});
  }
  return CharSet(std::move(ranges));
}

/// Adds to `choices` what matches the numbers of `set`, each written as one byte that is `marker`
/// plus its top bits, and then `following` bytes of six bits each. First bytes that allow the same
/// rest share one choice, which keeps a class such as \p{L} small.
void add_encodings(const CharSet& set, unsigned marker, unsigned following, Regexes& regexes,
                   std::vector<Regex>& choices) {
  constexpr unsigned continuation_marker = 0x80;
  if (set.ranges().empty()) return;
  const unsigned low_bits = 6 * following;
  std::vector<std::pair<CharSet, ByteSet>> first_bytes_by_rest;
  for (char32_t top = set.ranges().front().first >> low_bits;
       top <= set.ranges().back().last >> low_bits; ++top) {
    CharSet rest = slice_of(set, top << low_bits, ((top + 1) << low_bits) - 1);
    if (rest.ranges().empty()) continue;
    auto known = std::ranges::find(first_bytes_by_rest, rest, &std::pair<CharSet, ByteSet>::first);
    if (known == first_bytes_by_rest.end())
      known = first_bytes_by_rest.emplace(known, std::move(rest), ByteSet());
    known->second.set(marker + top);
  }
  for (const auto& [rest, first_bytes] : first_bytes_by_rest) {
    std::vector<Regex> parts{regexes.byte(first_bytes)};
    if (following > 0) {
      std::vector<Regex> rests;
      add_encodings(rest, continuation_marker, following - 1, regexes, rests);
      parts.push_back(regexes.choice(std::move(rests)));
    }
    choices.push_back(regexes.sequence(std::move(parts)));
  }
}

}  // namespace

CharSet::CharSet(std::vector<Range> ranges) {
  std::ranges::sort(ranges, {}, &Range::first);
  for (const Range range : ranges) {
    if (!ranges_.empty() && range.first <= ranges_.back().last + 1) {
      ranges_.back().last = std::max(ranges_.back().last, range.last);
    } else {
      ranges_.push_back(range);
    }
  }
}

bool CharSet::contains(char32_t character) const {
  const auto range = std::ranges::lower_bound(ranges_, character, {}, &Range::last);
  return range != ranges_.end() && range->first <= character;
}

ByteSet CharSet::bytes() const {
  ByteSet bytes;
  for (const Range range : ranges_) {
    assert(range.last < bytes.size());
    for (char32_t byte = range.first; byte <= range.last; ++byte) bytes.set(byte);
  }
  return bytes;
}

CharSet operator|(const CharSet& one, const CharSet& other) {
  std::vector<CharSet::Range> ranges = one.ranges_;
  ranges.insert(ranges.end(), other.ranges_.begin(), other.ranges_.end());
  return CharSet(std::move(ranges));
}

CharSet operator-(const CharSet& all, const CharSet& unwanted) {
  CharSet result;
  for (CharSet::Range range : all.ranges_) {
    auto hole = std::ranges::lower_bound(unwanted.ranges_, range.first, {}, &CharSet::Range::last);
    for (; hole != unwanted.ranges_.end() && hole->first <= range.last; ++hole) {
      if (range.first < hole->first) result.ranges_.push_back({range.first, hole->first - 1});
      range.first = hole->last + 1;
    }
    if (range.first <= range.last) result.ranges_.push_back(range);
  }
  return result;
}

Regex add_utf8_regex(const CharSet& characters, Regexes& regexes) {
  struct Length {
    char32_t first;
    char32_t last;
    unsigned marker;
    unsigned following;
  };
  constexpr Length lengths[] = {{0, 0x7F, 0, 0},
                                {0x80, 0x7FF, 0xC0, 1},
                                {0x800, 0xFFFF, 0xE0, 2},
                                {0x10000, last_code_point, 0xF0, 3}};
  const CharSet surrogates(0xD800, 0xDFFF);
  const CharSet unwanted = (CharSet(0, last_code_point) - characters) | surrogates;
  std::vector<Regex> choices;
  for (const Length& length : lengths) {
    add_encodings(CharSet(length.first, length.last) - unwanted, length.marker, length.following,
                  regexes, choices);
  }
  return choices.empty() ? regexes.byte({}) : regexes.choice(std::move(choices));
}

}  // namespace llk
