#include <algorithm>
#include <cassert>
#include <map>

#include "compiler/ll/minimize/minimize.hpp"

namespace llk {

std::vector<std::vector<RowId>> rows_by_symbol(const Rows& rows) {
  std::map<std::pair<Element::Kind, std::uint32_t>, std::size_t> group_of;
  std::vector<std::vector<RowId>> groups;
  for (const RowId row : rows.rows.ids()) {
    const Element symbol = rows.rows[row].symbol;
    const auto [entry, is_new] = group_of.try_emplace({symbol.kind, symbol.value}, groups.size());
    if (is_new) groups.emplace_back();
    groups[entry->second].push_back(row);
  }
  return groups;
}

Partition merge_terminals(const Rows& rows) {
  Partition partition(rows.rows.size());
  for (const std::vector<RowId>& group : rows_by_symbol(rows)) {
    const bool is_terminal = rows.rows[group[0]].symbol.is(Element::Kind::terminal);
    for (const RowId row : group) partition[row] = is_terminal ? group[0] : row;
  }
  return partition;
}

std::size_t count_classes(const Partition& partition) {
  std::size_t count = 0;
  for (const RowId row : partition.ids()) count += partition[row] == row ? 1 : 0;
  return count;
}

Rows apply_partition(const Rows& rows, const Partition& partition, WindowSets& sets) {
  Rows result;
  // First make the new rows, and note which of them each old row becomes.
  IdVector<RowId, RowId> image(partition.size());
  for (const RowId id : partition.ids()) {
    assert(partition[id] <= id);
    const BuiltRow& row = rows.rows[id];
    if (partition[id] == id) {
      image[id] = result.rows.add({row.symbol, row.context, {}, row.merged});
      continue;
    }
    image[id] = image[partition[id]];
    BuiltRow& merged = result.rows[image[id]];
    merged.merged = true;
    if (!row.symbol.is(Element::Kind::terminal) || !row.context) continue;
    const Windows windows = sets.unite(sets[*merged.context][0], sets[*row.context][0]);
    merged.context = sets.context({&windows, 1});
  }
  // Then give them their cases. Those that now do the same thing become one.
  for (const RowId id : partition.ids()) {
    std::vector<BuiltCase>& cases = result.rows[image[id]].cases;
    for (BuiltCase added : rows.rows[id].cases) {
      for (RowId& pushed : added.pushes) pushed = image[pushed];
      const auto same = std::ranges::find_if(cases, [&](const BuiltCase& each) {
        return each.alternative == added.alternative && each.pushes == added.pushes;
      });
      if (same == cases.end()) {
        cases.push_back(std::move(added));
      } else {
        same->windows = sets.unite(same->windows, added.windows);
      }
    }
  }
  for (BuiltRow& row : result.rows)
    std::ranges::stable_sort(row.cases, {}, &BuiltCase::alternative);
  for (const RowId start : rows.starts) result.starts.push_back(image[start]);
  return result;
}

}  // namespace llk
