// A second form of a small looped DFA, with a row of 256 transitions for each state. A transition
// then takes two loads where LoopedDfa::next takes three, and loads are what bounds the lanes.
//
// The rows are four or five times as large as the columns, and are worth filling only for a lot of
// text. Their memory is set aside at once, so that a warm parser allocates nothing.
#pragma once

#include <cstddef>
#include <memory>
#include <mutex>

#include "runtime/src/scan/looped_dfa.hpp"

namespace llk {

class ByteRows {
 public:
  using State = LoopedDfa::State;
  /// States are kept shifted left by this. An address can multiply by 8 for nothing, which then
  /// gives the offset of a row of 512 bytes.
  static constexpr unsigned shift = 6;

  /// What the lanes need. Its states are shifted ones.
  struct View {
    const State* transitions;

    std::size_t next(std::size_t state, char byte) const {
      const State* column = transitions + static_cast<unsigned char>(byte);
      // Keeps the compiler from adding the state first, which would make the addition wait for it.
      asm("" : "+r"(column));
      return column[state * (256 >> shift)];
    }
  };

  /// `dfa` must outlive this.
  explicit ByteRows(const LoopedDfa& dfa);

  /// False if the automaton has too many states.
  bool usable() const { return transitions_ != nullptr; }
  /// The first call fills the rows. Any number of threads may call it.
  View view() const;

 private:
  const LoopedDfa& dfa_;
  std::unique_ptr<State[]> transitions_;
  mutable std::once_flag is_filled_;
};

}  // namespace llk
