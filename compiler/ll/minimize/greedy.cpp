// Tries each row with each earlier class of its symbol. Merging two rows implies merging the rows
// that they push on shared windows, and so on, and any of those may turn out to clash. So a trial
// makes its merges in a union-find structure, and logs them so that they can be undone. (Following
// the implications all the way is needed: without it, the paper's Theorem 4.2 fails for rows that
// push each other.)
#include <algorithm>

#include "compiler/ll/minimize/minimize.hpp"

namespace llk {
namespace {

class Merger {
 public:
  Merger(const Rows& rows, WindowSets& sets) : sets_(sets), parent_(merge_terminals(rows)) {
    for (const BuiltRow& row : rows.rows) {
      cases_.emplace_back();
      for (const BuiltCase& each : row.cases)
        cases_.back().push_back({each.windows, each.alternative, each.pushes});
    }
  }

  // The root of a class is its first row.
  RowId find(RowId row) const {
    while (parent_[row] != row) row = parent_[row];
    return row;
  }

  /// Merges the two rows and all that this implies, or if any of those clash, changes nothing.
  bool try_merge(RowId a, RowId b) {
    log_.clear();
    implied_.assign(1, {a, b});
    std::size_t next = 0;
    while (next < implied_.size()) {
      const auto [p, q] = implied_[next++];
      if (merge(find(p), find(q))) continue;
      for (auto undo = log_.rbegin(); undo != log_.rend(); ++undo) {
        cases_[parent_[undo->absorbed]] = std::move(undo->cases);
        parent_[undo->absorbed] = undo->absorbed;
      }
      return false;
    }
    return true;
  }

  Partition partition() && {
    for (const RowId row : parent_.ids()) parent_[row] = parent_[parent_[row]];
    return std::move(parent_);
  }

 private:
  struct CaseView {
    Windows windows;
    std::uint32_t alternative;
    std::span<const RowId> pushes;
  };
  /// A root that was merged into another, and the cases that the other had before.
  struct Undo {
    RowId absorbed;
    std::vector<CaseView> cases;
  };

  /// Merges two classes, given by their roots, and adds what that implies to `implied_`.
  bool merge(RowId root, RowId absorbed) {
    if (root == absorbed) return true;
    if (root > absorbed) std::swap(root, absorbed);
    if (!agree(cases_[root], cases_[absorbed], sets_, [&](RowId p, RowId q) {
          if (find(p) != find(q)) implied_.emplace_back(p, q);
        })) {
      return false;
    }
    log_.push_back({absorbed, cases_[root]});
    parent_[absorbed] = root;
    for (const CaseView& added : cases_[absorbed]) {
      const auto same = std::ranges::find_if(cases_[root], [&](const CaseView& each) {
        // Cases that share a window will push the same rows, once this trial is through.
        return each.alternative == added.alternative &&
               (sets_.intersect(each.windows, added.windows) != Windows::none ||
                std::ranges::equal(each.pushes, added.pushes,
                                   [&](RowId p, RowId q) { return find(p) == find(q); }));
      });
      if (same == cases_[root].end()) {
        cases_[root].push_back(added);
      } else {
        same->windows = sets_.unite(same->windows, added.windows);
      }
    }
    return true;
  }

  WindowSets& sets_;
  Partition parent_;
  IdVector<RowId, std::vector<CaseView>> cases_;
  std::vector<std::pair<RowId, RowId>> implied_;
  std::vector<Undo> log_;
};

}  // namespace

Partition merge_greedily(const Rows& rows, WindowSets& sets) {
  Merger merger(rows, sets);
  for (const std::vector<RowId>& group : rows_by_symbol(rows)) {
    std::vector<RowId> roots;
    for (const RowId row : group) {
      const bool placed = merger.find(row) != row || std::ranges::any_of(roots, [&](RowId root) {
                            return merger.try_merge(root, row);
                          });
      if (!placed) roots.push_back(row);
    }
  }
  return std::move(merger).partition();
}

}  // namespace llk
