#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace llk {

/// Follows the yacc machine's stack, and counts the tokens on it that still wait for a partner: the
/// layout's opening brackets, or its INDENTs. A depth is that of the stack after the step.
class OpenPairs {
 public:
  std::uint32_t count() const { return static_cast<std::uint32_t>(depths_.size()); }

  void open(std::size_t depth) { depths_.push_back(depth); }
  void close() {
    if (!depths_.empty()) depths_.pop_back();
  }
  /// An opener may be reduced without its partner, as in `open: '('`. It then still counts.
  void reduce_to(std::size_t depth) {
    for (auto each = depths_.rbegin(); each != depths_.rend() && *each > depth; ++each)
      *each = depth;
  }
  /// The symbols from `depth` up are thrown away, or have become part of an `error` rule.
  void abandon_from(std::size_t depth) {
    while (!depths_.empty() && depths_.back() >= depth) depths_.pop_back();
  }

 private:
  std::vector<std::size_t> depths_;
};

}  // namespace llk
