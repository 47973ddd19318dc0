// An edited table may expand for ever without consuming a token, and must not hang the program.
// Counting expansions cannot tell it from a sound table, which may take any number of them between
// two tokens: at the end of a million open rules, for example.
//
// But while the tokens ahead stay the same, what a row does depends on nothing under it. So if a
// row comes to the top again, and the stack has never been lower than when it was there before,
// it will do so for ever. Every endless run has such a repeat. To find it without keeping a list,
// one expansion is remembered, and is replaced at doubling intervals, as in Brent's cycle finding.
#pragma once

#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>

namespace llk {

/// Thrown for a fault of an edited table that only some input shows.
struct InconsistentTable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct EndlessExpansion : InconsistentTable {
  EndlessExpansion() : InconsistentTable("the table expands for ever without consuming a token") {}
};

/// A run that ends can still be exponentially longer than its table, so it has a limit too.
inline constexpr std::uint64_t max_idle_expansions = 1 << 26;

struct TooManyExpansions : std::length_error {
  TooManyExpansions()
      : std::length_error("the table takes more than " + std::to_string(max_idle_expansions) +
                          " expansions to consume a token or shrink the stack") {}
};

/// Watches the expansions that are made at one place in the input.
class ExpansionWatch {
 public:
  ExpansionWatch() = default;
  /// The expansions before `first_watched`, which is a power of two, are only counted.
  explicit ExpansionWatch(std::uint64_t first_watched) : first_watched_(first_watched) {
    assert(std::has_single_bit(first_watched));
  }

  /// To be called when a token is consumed, or when heights start to count from another base.
  void restart() { count_ = 0; }

  /// Notes that `row` is expanded on top of a stack of `height` items, and gives whether the run is
  /// now known to be endless. Throws TooManyExpansions.
  bool repeats(std::size_t row, std::int64_t height) {
    return ++count_ >= first_watched_ && compare(row, height);
  }
  /// The same, but throws EndlessExpansion.
  void check(std::size_t row, std::int64_t height) {
    if (repeats(row, height)) throw EndlessExpansion();
  }

 private:
  bool compare(std::size_t row, std::int64_t height) {
    const bool is_first = count_ == first_watched_;
    if (!is_first && row == known_row_ && height >= known_height_) return true;
    if (height < known_height_ || std::has_single_bit(count_)) {
      known_row_ = row;
      known_height_ = height;
    }
    if (is_first || height < lowest_height_) {
      lowest_height_ = height;
      count_at_lowest_ = count_;
    }
    if (count_ - count_at_lowest_ > max_idle_expansions) throw TooManyExpansions();
    return false;
  }

  /// Nearly all runs are shorter than this, and so cost next to nothing.
  std::uint64_t first_watched_ = 64;
  std::uint64_t count_ = 0;
  /// The remembered expansion. The stack has not been lower since.
  std::size_t known_row_ = 0;
  std::int64_t known_height_ = 0;
  std::int64_t lowest_height_ = 0;
  std::uint64_t count_at_lowest_ = 0;
};

}  // namespace llk
