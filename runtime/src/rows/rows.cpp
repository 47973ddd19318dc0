#include "runtime/src/rows/rows.hpp"

#include <algorithm>
#include <cassert>

namespace llk {

std::size_t shared_prefix(const TableData& table, SetId set, Ahead ahead) {
  std::size_t length = 0;
  for (; length < ahead.size(); ++length) {
    const auto edges = table.sets[set];
    const auto edge = std::ranges::find_if(
        edges, [&](SetEdge each) { return table.contains(each.first, ahead[length]); });
    if (edge == edges.end()) break;
    set = edge->rest;
  }
  return length;
}

Choice choose(const TableData& table, RowId row, Ahead ahead) {
  assert(table.rows[row].kind == RowKind::nonterminal);
  const bool whole = has_window(ahead, table.k);
  const std::size_t known = std::min<std::size_t>(ahead.size(), table.k);
  const Case* best = nullptr;
  std::size_t longest = 0;
  bool tied = false;
  for (const Case& each : table.cases[row]) {
    const std::size_t length = shared_prefix(table, each.windows, ahead);
    if (length == known && whole) return {&each};
    if (length > longest) {
      best = &each;
      longest = length;
      tied = false;
    } else if (length == longest) {
      tied = true;
    }
  }
  // Cases that tie on all the known tokens need more of them. A shorter tie is an error.
  if (tied) return {nullptr, longest == known};
  return {best};
}

}  // namespace llk
