#pragma once

#include <vector>

#include "runtime/src/viable/overlay.hpp"

namespace llk {

/// For each row and each of its exits, the ending: a shortest sequence of tokens that finishes the
/// row by that exit. Windows are ignored. Recovery strings endings together to close whatever is
/// open; after `f(a[1` that gives `])`.
class Endings {
 public:
  explicit Endings(const TableData& table);

  /// A route finishes at most so many rows for each token that it may have.
  static constexpr std::size_t rows_per_token = 16;
  /// Tokens that finish the items of `stack` one after another: at most about `most`, and fewer if
  /// that takes too long. Where a conflict was resolved, the parser may not follow them.
  std::vector<Terminal> route(const FusedStack& base, Overlay& stack, std::size_t most) const;

 private:
  /// The length of an ending that does not exist.
  static constexpr std::uint32_t never = 1 << 20;
  struct Ending {
    std::uint32_t length = never;
    ExpansionId expansion{};
    /// The exit by which the expansion's last row finishes.
    std::uint32_t inner_exit = 0;
  };

  const Ending& ending(RowId row, std::uint32_t exit) const { return endings_[first_[row] + exit]; }
  bool improve(RowId row, ExpansionId expansion);
  bool append(RowId start, std::uint32_t start_exit, std::vector<Terminal>& tokens) const;

  const TableData& table_;
  /// Where each row's endings start in `endings_`.
  IdVector<RowId, std::size_t> first_;
  std::vector<Ending> endings_;
};

}  // namespace llk
