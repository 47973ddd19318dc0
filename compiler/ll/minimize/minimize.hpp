// Merging rows, to make a table smaller (Tokuda and Inoue's Algorithm 2).
//
// Two rows of one symbol *clash* if they choose different alternatives on some window. Rows that do
// not clash can become one row, with the cases of both. Where both have a window, the merged row
// can push only one list of rows, so the rows that the two push there must merge as well. A merged
// table accepts the same inputs, but may notice an error later.
#pragma once

#include "compiler/ll/build/rows.hpp"

namespace llk {

/// Which rows are to be merged, as classes of rows: for each row, the first row of its class.
using Partition = IdVector<RowId, RowId>;

/// One class for each terminal; nonterminal rows stay apart.
Partition merge_terminals(const Rows& rows);

/// Puts each row into the first class that can take it, with all that this implies.
Partition merge_greedily(const Rows& rows, WindowSets& sets);

struct ExactPartition {
  Partition partition;
  /// No partition has fewer classes. It is this one's count if the search ran to its end.
  std::size_t lower_bound;
};

/// The fewest classes, or the fewest found within `max_conflicts` of the SAT solver.
ExactPartition merge_exactly(const Rows& rows, WindowSets& sets, std::uint64_t max_conflicts);

std::size_t count_classes(const Partition& partition);

/// Merges the rows of each class into one.
Rows apply_partition(const Rows& rows, const Partition& partition, WindowSets& sets);

/// The rows of each symbol, in order.
std::vector<std::vector<RowId>> rows_by_symbol(const Rows& rows);

/// Calls `imply(p, q)` for the rows that two lists of cases push side by side on a shared window.
/// False if they choose different alternatives on one.
template <class Cases, class Imply>
bool agree(const Cases& a, const Cases& b, WindowSets& sets, Imply&& imply) {
  sets.spend(a.size() * b.size());
  for (const auto& x : a) {
    for (const auto& y : b) {
      if (sets.intersect(x.windows, y.windows) == Windows::none) continue;
      if (x.alternative != y.alternative) return false;
      for (std::size_t at = 0; at < x.pushes.size(); ++at) imply(x.pushes[at], y.pushes[at]);
    }
  }
  return true;
}

}  // namespace llk
