// The fused loop decides by as few tokens as it can, so on a wrong input it may run further than
// the paper's parser would, which checks a whole window at each row. Callers are promised the
// events and the stopping place of the paper's parser. So the last few tokens are replayed: the
// paper's parser runs from the checkpoint, on an overlay that leaves the fused stack as it is.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "runtime/src/fused/fused_stack.hpp"
#include "runtime/src/rows/run_rows.hpp"
#include "runtime/src/viable/overlay.hpp"

namespace llk {

struct Replayed {
  /// `waiting` means that the tokens ran out before the next window was whole.
  enum class End : std::uint8_t { waiting, rejected, accepted };
  End end;
  std::size_t consumed;
};

/// As `stop_at`, it lets a replay go as far as the table does.
inline constexpr std::size_t no_stop = SIZE_MAX;

/// Looks at a row only with a whole window, and rejects a window that the row does not hold.
template <class Observer>
struct ReplayPolicy : RowPolicy {
  const FusedStack& base;
  const TableData& table;
  Overlay& stack;
  const RowCursor& cursor;
  std::size_t stop_at;
  Observer& observer;

  bool refill(Ahead /*ahead*/) {
    stack.unpack_next_state(base, stack.items.take_exit());
    return true;
  }
  bool has_enough(Ahead ahead) const { return has_window(ahead, table.k); }
  bool allows(RowId row, Ahead ahead) const {
    if (cursor.consumed == stop_at) return false;
    if (table.rows[row].kind != RowKind::terminal) return true;
    return std::ranges::all_of(table.cases[row],
                               [&](const Case& each) { return holds(each, window_of(ahead)); });
  }
  Choice choose_case(const TableData& /*table*/, RowId row, Ahead ahead) const {
    const Ahead window = window_of(ahead);
    const Case* chosen = table.has_open_choices()
                             ? case_for_event(table, row, window, observer.next_event())
                             : choose(table, row, window).chosen;
    return {chosen != nullptr && holds(*chosen, window) ? chosen : nullptr};
  }
  void on_expand(const Case& chosen) { observer.on_expand(chosen); }
  void on_marker(Rule rule) { observer.on_marker(rule); }
  void on_match(Terminal terminal) { observer.on_match(terminal); }

  Ahead window_of(Ahead ahead) const {
    return ahead.first(std::min<std::size_t>(ahead.size(), table.k));
  }
  /// A guarded table's sets do not hold whole windows. Its caller finds the first wrong window by
  /// probing, and passes that as `stop_at`.
  bool holds(const Case& each, Ahead window) const {
    return table.minimize == Minimize::guarded ||
           shared_prefix(table, each.windows, window) == window.size();
  }
};

/// Runs rows until they accept, reject, lack a whole window, or have consumed `stop_at` tokens,
/// which counts as rejecting. The observer's `on_expand`, `on_marker` and `on_match` are called as
/// those of a RowPolicy are, and its `next_event` decides any open choice. Throws EndlessExpansion
/// and TooManyExpansions.
template <class Observer>
Replayed replay(const FusedStack& base, Overlay& stack, Ahead tokens, std::size_t stop_at,
                Observer& observer) {
  RowCursor cursor;
  ReplayPolicy<Observer> policy{{}, base, base.table(), stack, cursor, stop_at, observer};
  switch (run_rows(base.table(), stack.items, tokens, cursor, policy)) {
    case Halt::accepted: return {Replayed::End::accepted, cursor.consumed};
    case Halt::needs_tokens: return {Replayed::End::waiting, cursor.consumed};
    case Halt::endless: throw EndlessExpansion();
    default: return {Replayed::End::rejected, cursor.consumed};
  }
}

}  // namespace llk
