// Asks what could follow a checkpoint. Tokens are viable if some way of going on lets the table
// consume them all; so where they leave a row undecided, each case that is left is tried.
#pragma once

#include <vector>

#include "runtime/src/viable/replay.hpp"

namespace llk {

class Probe {
 public:
  /// If `tokens` ends in Terminal::end, they are viable only if they are accepted.
  bool is_viable(FusedStack& stack, Ahead tokens);
  /// The same from another stack, which the caller has put into `start()`.
  bool is_viable_from_start(FusedStack& stack, Ahead tokens);
  Overlay& start() { return path_.stack; }
  /// How many of `tokens` are viable, given that the first `known` are.
  std::size_t count_viable(FusedStack& stack, Ahead tokens, std::size_t known);

  /// A place in the fused stack: the cell at `depth`, entered by `exit`.
  struct Level {
    std::size_t depth;
    std::uint32_t exit;
  };
  /// The first level from `level` down that does more with `terminal` than finish.
  Level descend(FusedStack& stack, Level level, Terminal terminal);

 private:
  struct Path {
    Overlay stack;
    std::size_t consumed = 0;
    ExpansionWatch watch;
  };
  /// A descent that was made before. Without these, a deep run of cells that finish at once would
  /// make repeated probing quadratic.
  struct Shortcut {
    Terminal terminal;
    std::uint32_t exit;
    Level target;
  };
  static constexpr std::size_t shortcut_spacing = 32;

  bool follow(FusedStack& stack, Ahead tokens);

  Path path_;
  /// The untried paths are the first `open_`; the rest only keep their memory.
  std::vector<Path> others_;
  std::size_t open_ = 0;
  std::vector<std::vector<Shortcut>> shortcuts_;
  std::vector<Level> passed_;
};

}  // namespace llk
