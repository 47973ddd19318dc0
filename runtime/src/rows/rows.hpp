// The two things that every machine needs in order to run a table's rows: choosing a row's case by
// the tokens ahead, and a stack of items. lib/format/table_data.hpp defines the terms, and
// machines.hpp lists the machines.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include "lib/format/table_data.hpp"
#include "runtime/src/base/buffer.hpp"
#include "runtime/src/rows/expansion_watch.hpp"

namespace llk {

/// The tokens ahead, as far as they are known. Terminal::end comes only last.
using Ahead = std::span<const Terminal>;

/// Whether `ahead` holds all of the next window.
inline bool has_window(Ahead ahead, std::size_t k) {
  return ahead.size() >= k || (!ahead.empty() && ahead.back() == Terminal::end);
}

/// How many leading tokens of `ahead` start some window of `set`.
std::size_t shared_prefix(const TableData& table, SetId set, Ahead ahead);

struct Choice {
  /// The only case that the known tokens leave, or null.
  const Case* chosen = nullptr;
  /// More than one case fits all the known tokens.
  bool undecided = false;
};

/// Chooses the case of a nonterminal row that agrees with `ahead` for longer than any other. That
/// case need not hold the whole window. If the cases have the windows `a b` and `c d`, then `a`
/// chooses the first, and so does `a d`.
Choice choose(const TableData& table, RowId row, Ahead ahead);

/// The stack of the paper's parser. It also remembers the exit by which the last row finished.
class ItemStack {
 public:
  void clear() {
    items_.clear();
    exit_ = 0;
  }
  /// The first of `items` ends up on top.
  void push(std::span<const StackItem> items) {
    std::reverse_copy(items.begin(), items.end(), items_.room(items.size()));
    items_.set_size(items_.size() + items.size());
  }
  void pop() {
    assert(!items_.empty());
    items_.pop_back();
  }
  /// There must be a row on top.
  RowId top_row() const {
    assert(!items_.empty() && items_.back().is(StackItem::Kind::row));
    return items_.back().row();
  }
  /// Replaces the row on top with the expansion of one of its cases.
  void expand(const TableData& table, const Case& chosen) {
    pop();
    push(table.expansions[chosen.expansion]);
  }

  /// Runs the items that need no token, until a row is on top or the stack is empty.
  /// `on_marker` sees each marker while it is still on top.
  template <class OnMarker>
  std::optional<RowId> next_row(const TableData& table, OnMarker&& on_marker) {
    while (!items_.empty()) {
      StackItem& top = items_.back();
      switch (top.kind()) {
        case StackItem::Kind::row: return top.row();
        case StackItem::Kind::branch: top = table.branches[top.branch()][take_exit()]; continue;
        case StackItem::Kind::marker: on_marker(top.rule()); break;
        case StackItem::Kind::exit: exit_ = top.value(); break;
      }
      pop();
    }
    return std::nullopt;
  }

  /// The exit by which the stack emptied, for the branch under it.
  std::uint32_t take_exit() { return std::exchange(exit_, 0); }
  std::int64_t height() const { return static_cast<std::int64_t>(items_.size()); }
  /// Bottom first.
  std::span<const StackItem> items() const { return items_.view(); }

 private:
  Buffer<StackItem> items_;
  std::uint32_t exit_ = 0;
};

}  // namespace llk
