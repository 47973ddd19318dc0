#include "runtime/src/recover/endings.hpp"

namespace llk {

Endings::Endings(const TableData& table) : table_(table) {
  for (const Row& row : table.rows) {
    first_.add(endings_.size());
    endings_.resize(endings_.size() + row.exits);
    if (row.kind == RowKind::terminal && row.terminal() != Terminal::error)
      endings_.back().length = 1;
  }
  for (bool improved = true; improved;) {
    improved = false;
    for (std::size_t at = table.rows.size(); at-- > 0;) {
      const auto row = make_id<RowId>(at);
      if (table.rows[row].kind != RowKind::nonterminal) continue;
      for (const Case& each : table.cases[row]) {
        if (each.windows != SetId::leaf) improved = improve(row, each.expansion) || improved;
      }
    }
  }
}

// Whether `expansion` gives `row` a shorter ending for any exit than it had.
bool Endings::improve(RowId row, ExpansionId expansion) {
  bool improved = false;
  const auto offer = [&](std::uint32_t exit, std::uint32_t length, std::uint32_t inner_exit) {
    Ending& known = endings_[first_[row] + exit];
    if (length >= known.length) return;
    known = {length, expansion, inner_exit};
    improved = true;
  };
  const auto finish_with = [&](StackItem last, std::uint32_t length, std::uint32_t inner_exit) {
    if (!last.is(StackItem::Kind::row))
      return offer(last.is(StackItem::Kind::exit) ? last.value() : 0, length, inner_exit);
    for (std::uint32_t exit = 0; exit < table_.rows[last.row()].exits; ++exit) {
      offer(exit, length + ending(last.row(), exit).length, inner_exit);
    }
  };
  const auto items = table_.expansions[expansion];
  const bool branches = !items.empty() && items.back().is(StackItem::Kind::branch);
  // Only the last item, or a branch and the call before it, can finish by an exit other than 0.
  const std::size_t in_tail = std::min<std::size_t>(items.size(), branches ? 2 : 1);
  std::uint32_t length = 0;
  for (const StackItem item : items.first(items.size() - in_tail)) {
    if (item.is(StackItem::Kind::row))
      length = std::min(never, length + ending(item.row(), 0).length);
  }
  if (!branches) {
    finish_with(items.empty() ? StackItem::make_exit(0) : items.back(), length, 0);
    return improved;
  }
  const StackItem callee = items[items.size() - 2];
  const bool is_row = callee.is(StackItem::Kind::row);
  for (std::uint32_t exit = 0; exit < (is_row ? table_.rows[callee.row()].exits : 1); ++exit) {
    finish_with(table_.branches[items.back().branch()][exit],
                length + (is_row ? ending(callee.row(), exit).length : 0), exit);
  }
  return improved;
}

// Appends the tokens of a row's ending. False if it has none.
bool Endings::append(RowId start, std::uint32_t start_exit, std::vector<Terminal>& tokens) const {
  std::vector<std::pair<RowId, std::uint32_t>> open{{start, start_exit}};
  for (ExpansionWatch watch; !open.empty();) {
    const auto [row, exit] = open.back();
    open.pop_back();
    const Ending& shortest = ending(row, exit);
    if (shortest.length >= never) return false;
    if (shortest.length == 0) continue;
    if (table_.rows[row].kind == RowKind::terminal) {
      if (table_.rows[row].terminal() != Terminal::end)
        tokens.push_back(table_.rows[row].terminal());
      watch.restart();
      continue;
    }
    watch.check(first_[row] + exit, std::ssize(open));
    const auto items = table_.expansions[shortest.expansion];
    std::uint32_t wanted = exit;
    for (auto item = items.rbegin(); item != items.rend(); ++item) {
      const bool branches = item->is(StackItem::Kind::branch);
      const StackItem next =
          branches ? table_.branches[item->branch()][shortest.inner_exit] : *item;
      if (next.is(StackItem::Kind::row)) open.emplace_back(next.row(), wanted);
      wanted = branches ? shortest.inner_exit : 0;
    }
  }
  return true;
}

std::vector<Terminal> Endings::route(const FusedStack& base, Overlay& stack,
                                     std::size_t most) const {
  std::vector<Terminal> tokens;
  for (std::size_t steps = 0; tokens.size() < most && steps / rows_per_token < most; ++steps) {
    const std::optional<RowId> top = stack.items.next_row(table_, [](Rule) {});
    if (!top) {
      stack.unpack_next_state(base, stack.items.take_exit());
      continue;
    }
    std::uint32_t best = 0;
    for (std::uint32_t exit = 1; exit < table_.rows[*top].exits; ++exit) {
      if (ending(*top, exit).length < ending(*top, best).length) best = exit;
    }
    // This also stops at the bottom row, which has no ending.
    if (!append(*top, best, tokens)) break;
    const StackItem leave = StackItem::make_exit(best);
    stack.items.pop();
    stack.items.push({&leave, 1});
  }
  return tokens;
}

}  // namespace llk
