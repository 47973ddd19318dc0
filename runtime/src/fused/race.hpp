// Most open choices are decided within a few tokens: after `match (x)`, a colon or its absence says
// whether that was a call. The race is the quick way to find that out. It runs the ways side by
// side on the fused states, and only notes their cells. If one way outlives the others, the parser
// takes that way's steps as if it had known all along.
//
// The race shares no work between ways, and cannot choose between two that both succeed. So it
// gives up if they become too many, go on for too long, or come to the same stack.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "runtime/src/fused/fuser.hpp"

namespace llk {

class FusedStack;

class Race {
 public:
  /// Runs from the top of `stack`, which it does not change. Gives how many tokens it took until
  /// one way was left, or 0 if it gave up.
  std::size_t run(FusedStack& stack, Ahead tokens);
  /// The bits of that way's cells, the last first.
  std::span<const std::uint64_t> winning_cells() const { return winning_cells_.view(); }

 private:
  /// Under `top` come the states that it has pushed, and then the lowest `depth` slots of the
  /// stack.
  struct Runner {
    StateId top;
    /// Indexes into `pushed_` and `taken_`, at which 0 is the end of a list.
    std::uint32_t pushed;
    std::uint32_t taken;
    std::size_t depth;
    /// If it has just been split off, its way on from the open cell.
    const CellWay* way;
  };
  struct Pushed {
    StateId state;
    std::uint32_t below;
  };
  struct Taken {
    std::uint64_t cell;
    std::uint32_t before;
  };

  enum class Fate : std::uint8_t { goes_on, fails, ends_race };

  Fate take_token(FusedStack& stack, std::size_t number, Terminal terminal);
  void split(std::size_t number, std::span<const CellWay> ways);
  void take_step(const FusedStack& stack, Cell cell, Runner& runner);
  bool have_same_stack(const Runner& one, const Runner& other) const;

  /// They are changed in place. Copying one just after a change stalls the processor.
  Buffer<Runner> runners_;
  Buffer<Pushed> pushed_;
  Buffer<Taken> taken_;
  Buffer<std::uint64_t> winning_cells_;
};

}  // namespace llk
