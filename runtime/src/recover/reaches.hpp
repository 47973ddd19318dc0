// How far the parse gets after a repair. Most attempts soon fall into the same stack at the same
// token as an earlier one, and then share its answer.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "runtime/src/recover/damage.hpp"

namespace llk {

/// Tokens that must be consumed after the last edit. With fewer between two edits they are one
/// repair.
inline constexpr std::size_t tokens_to_go_on = 3;

struct Reach {
  static constexpr std::size_t all_the_way = SIZE_MAX;

  /// The index of the first of the scanner's tokens that is not consumed.
  std::size_t token = 0;
  /// Whether at some point before that, no bracket of the layout is open.
  bool leaves_brackets = false;
};

class Reaches {
 public:
  explicit Reaches(Damage& damage) : damage_(damage) {}

  /// Runs the attempt on through the unedited tokens.
  Reach of(Damage::Attempt attempt);
  /// Whether that is far enough to call it a repair. With at least k tokens, the next error's
  /// leftmost position is past it.
  bool goes_on(const Damage::Attempt& attempt, Reach reach) const {
    const std::size_t k = damage_.walker().stack().table().k;
    return reach.token >=
           std::max(attempt.at, damage_.offender().at) + std::max(tokens_to_go_on, k);
  }

 private:
  bool is_beyond_doubt(const Damage::Attempt& attempt) const;

  Damage& damage_;
  std::unordered_map<std::uint64_t, Reach> reaches_;
  std::vector<std::uint64_t> passed_;
};

}  // namespace llk
