// Finds where `r` ends in a match of `r/s`, when neither has a fixed length.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "lib/format/lexer_data.hpp"

namespace llk {

class MatchSplit {
 public:
  /// Must be called between inputs.
  void forget();
  /// The longest front of `match` that is an `r` and leaves an `s`. `end` is the offset in the
  /// input at which the match ends.
  std::size_t head_length(const LexerData& lexer, const LexerAction& action, std::string_view match,
                          std::uint64_t end);

 private:
  /// How far one rule's `s` has been read backwards from `end`.
  struct Tail {
    std::uint16_t start = dead_state;
    std::uint16_t state = dead_state;
    std::uint64_t end = 0;
    /// fits[n] says whether the last n bytes before `end` are an `s`.
    std::vector<bool> fits;
  };

  Tail& tail_for(const LexerData& lexer, std::uint16_t start, std::uint64_t end);

  /// head_ends_[n] says whether the first n bytes of the match are an `r`.
  std::vector<bool> head_ends_;
  std::vector<Tail> tails_;
};

}  // namespace llk
