// The paper's parser, run from a checkpoint of the fused one without disturbing it.
#pragma once

#include "runtime/src/fused/fused_stack.hpp"

namespace llk {

/// A stack of the paper's: items on top of the first `depth` cells of a fused stack.
struct Overlay {
  ItemStack items;
  /// Cells of its own between the two, bottom first.
  Buffer<StateId> cells;
  std::size_t depth = 0;

  void reset(const FusedStack& base) {
    items.clear();
    cells.clear();
    depth = base.depth();
  }
  /// Unpacks the next cell, once `items` has run out by `exit`.
  void take_cell(const FusedStack& base, std::uint32_t exit) {
    items.push(
        base[cells.empty() ? base.state(depth--, exit) : after_exit(cells.pop_back(), exit)].items);
  }
};

struct Replayed {
  enum class End : std::uint8_t { waiting, rejected, accepted };
  End end;
  std::size_t consumed;
};

/// Runs rows until they accept, reject, lack a whole window, or have consumed `stop_at` tokens,
/// which counts as rejecting. The observer hears of each step before it is taken:
/// `on_expand(const Case&)`, `on_match(Terminal)` and `on_marker(Rule)`.
template <class Observer>
Replayed replay(const FusedStack& base, Overlay& stack, Ahead tokens, std::size_t stop_at,
                Observer& observer) {
  const TableData& table = base.table();
  std::size_t consumed = 0;
  for (ExpansionWatch watch;;) {
    const auto top = stack.items.next_row(table, [&](Rule rule) { observer.on_marker(rule); });
    if (!top) {
      stack.take_cell(base, stack.items.take_exit());
      watch.restart();
      continue;
    }
    Ahead window = tokens.subspan(consumed);
    if (!has_window(window, table.k)) return {Replayed::End::waiting, consumed};
    window = window.first(std::min<std::size_t>(window.size(), table.k));
    // A guarded table's sets may be shorter than k; `stop_at` does the checking for it.
    const auto holds = [&](const Case& each) {
      return table.minimize == Minimize::guarded ||
             shared_prefix(table, each.windows, window) == window.size();
    };
    const Row& row = table.rows[*top];
    if (consumed == stop_at) break;
    if (row.kind == RowKind::nonterminal) {
      const Case* chosen = choose(table, *top, window).chosen;
      if (chosen == nullptr || !holds(*chosen)) break;
      watch.check(index(*top), stack.items.height());
      observer.on_expand(*chosen);
      stack.items.expand(table, *chosen);
      continue;
    }
    if (row.kind == RowKind::bottom) {
      if (window[0] != Terminal::end) break;
      return {Replayed::End::accepted, consumed};
    }
    if (row.terminal() != window[0] || !std::ranges::all_of(table.cases[*top], holds)) break;
    observer.on_match(window[0]);
    stack.items.pop();
    // End of input can be named in rules, and is still there afterwards.
    if (window[0] == Terminal::end) continue;
    ++consumed;
    watch.restart();
  }
  return {Replayed::End::rejected, consumed};
}

inline constexpr std::size_t no_stop = SIZE_MAX;

}  // namespace llk
