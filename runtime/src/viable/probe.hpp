// Tokens are viable if some valid input goes on with them. The probe finds that out by running the
// rows from the checkpoint: they are viable if the table can consume them all.
//
// Near the end of the given tokens a window is not whole, and several cases of a row may fit. What
// comes next is then free, so each of those cases is tried, as a path of its own. For example, with
// `s: a b | a c` and k = 2, the token `a` chooses no case, but either path consumes it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "runtime/src/rows/run_rows.hpp"
#include "runtime/src/viable/overlay.hpp"

namespace llk {

class Probe {
 public:
  /// If `tokens` ends in Terminal::end, they are viable only if they are accepted.
  bool is_viable(FusedStack& stack, Ahead tokens);
  /// The same from another stack, which the caller has put into `start()`.
  bool is_viable_from_start(FusedStack& stack, Ahead tokens);
  Overlay& start() { return path_.stack; }
  /// How many of the linked states of `start()` the last question had to unpack.
  std::size_t links_passed() const { return links_passed_; }
  /// How many of `tokens` are viable, given that the first `known` are.
  std::size_t count_viable(FusedStack& stack, Ahead tokens, std::size_t known);

  /// A place in the fused stack: the slot at `depth`, entered by `exit`.
  struct Level {
    std::size_t depth;
    std::uint32_t exit;
  };
  /// Goes down from `level` past the states that only finish when they see `terminal`, and gives
  /// the first that consumes or rejects it, or needs more tokens.
  Level descend(FusedStack& stack, Level level, Terminal terminal);

 private:
  struct Path {
    Overlay stack;
    RowCursor cursor;
  };
  /// A descent that was made before. Without these, a deep run of states that finish at once would
  /// make repeated probing quadratic.
  struct Shortcut {
    Terminal terminal;
    std::uint32_t exit;
    Level target;
  };
  static constexpr std::size_t shortcut_spacing = 32;

  struct Policy;

  bool follow(FusedStack& stack, Ahead tokens);
  void fork(const TableData& table, Ahead ahead);

  Path path_;
  /// The untried paths are the first `open_`; the rest only keep their memory.
  std::vector<Path> others_;
  std::size_t open_ = 0;
  std::size_t links_passed_ = 0;
  /// Element n has the descents that started at depth n * shortcut_spacing.
  std::vector<std::vector<Shortcut>> shortcuts_;
  /// The elements from this one on are empty, and only keep their memory.
  std::size_t used_groups_ = 0;
  std::vector<Level> passed_;
};

}  // namespace llk
