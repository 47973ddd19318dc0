// The loop that runs a table's rows over tokens.
//
// The fuser, the replay and the probe all do what the paper's parser does: expand the nonterminal
// row on top of the stack by the case that the tokens choose, or match the terminal row on top.
// They differ in what lies under their stack, in how strictly they look at the window, and in what
// they record. A policy supplies those differences. machines.hpp says when each of them runs.
//
// Two rules are the same for all policies:
//
// - End of input is never consumed. A rule may name it, and a row then matches it, but it is still
//   the next token afterwards. The bottom row accepts it, and nothing else.
// - Every expansion counts against one budget, an ExpansionWatch. The budget starts afresh when a
//   token is consumed or the stack is refilled, since both can happen only finitely often.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "lib/format/table_data.hpp"
#include "runtime/src/rows/expansion_watch.hpp"
#include "runtime/src/rows/rows.hpp"

namespace llk {

/// Why run_rows returned. The row at which it did so is still on top of the stack.
enum class Halt : std::uint8_t {
  accepted,
  rejected,
  needs_tokens,  ///< The policy wants more tokens before it looks at the top row.
  undecided,     ///< Several cases of the top row fit all the tokens that are left.
  stack_empty,   ///< The items ran out, and the policy gave no more.
  endless,       ///< The rows would expand for ever without consuming a token.
};

/// How far a run has come. Together with its stack, this is all that it needs to go on.
struct RowCursor {
  std::size_t consumed = 0;
  ExpansionWatch watch;
};

/// What run_rows asks of a policy, with the plainest answers. A policy derives from this, and hides
/// the functions that it answers differently. `ahead` is the tokens that are not yet consumed.
struct RowPolicy {
  /// The stack is empty. Pushes the items that lie under it, or gives false.
  static bool refill(Ahead /*ahead*/) { return false; }
  /// Whether these tokens are enough to look at a row. No tokens are never enough.
  static bool has_enough(Ahead ahead) { return !ahead.empty(); }
  /// False rejects the input at this row, whatever the row would do.
  static bool allows(RowId /*row*/, Ahead /*ahead*/) { return true; }
  /// The case by which to expand a nonterminal row.
  static Choice choose_case(const TableData& table, RowId row, Ahead ahead) {
    return choose(table, row, ahead);
  }

  /// These three are called while the item in question is still on top.
  static void on_expand(const Case& /*chosen*/) {}
  static void on_marker(Rule /*rule*/) {}
  static void on_match(Terminal /*terminal*/) {}
  /// Called once the matched row has been popped.
  static void after_match() {}
};

/// Runs `stack` over `tokens`, from where `cursor` stands. Throws TooManyExpansions.
template <class Policy>
Halt run_rows(const TableData& table, ItemStack& stack, Ahead tokens, RowCursor& cursor,
              Policy& policy) {
  assert(cursor.consumed <= tokens.size());
  Ahead ahead = tokens.subspan(cursor.consumed);
  for (;;) {
    const std::optional<RowId> top =
        stack.next_row(table, [&](Rule rule) { policy.on_marker(rule); });
    if (!top) {
      if (!policy.refill(ahead)) return Halt::stack_empty;
      cursor.watch.restart();
      continue;
    }
    if (!policy.has_enough(ahead)) return Halt::needs_tokens;
    if (!policy.allows(*top, ahead)) return Halt::rejected;

    const Row& row = table.rows[*top];
    if (row.kind == RowKind::nonterminal) {
      if (cursor.watch.repeats(index(*top), stack.height())) return Halt::endless;
      const Choice choice = policy.choose_case(table, *top, ahead);
      if (choice.chosen == nullptr) return choice.undecided ? Halt::undecided : Halt::rejected;
      policy.on_expand(*choice.chosen);
      stack.expand(table, *choice.chosen);
      continue;
    }

    const Terminal next = ahead[0];
    if (row.kind == RowKind::bottom) return next == Terminal::end ? Halt::accepted : Halt::rejected;
    if (row.terminal() != next) return Halt::rejected;
    policy.on_match(next);
    stack.pop();
    if (next != Terminal::end) {
      ahead = ahead.subspan(1);
      ++cursor.consumed;
      cursor.watch.restart();
    }
    policy.after_match();
  }
}

}  // namespace llk
