// From a plan to a table, in three passes: build the rows, merge them, and pack them.
//
// The papers leave a choice between two evils. Tokuda's table stops at the earliest point at which
// the window shows an error, but it needs a row for each symbol in each context, and that is far
// too many for a real language at k > 1. A table with merged rows is small, but a merged row has
// the windows of all its contexts, so it can act on a window that is wrong in this one. With
//
//     s: '(' a ')' | '[' a ']'      a: X | %empty
//
// the one merged row for `a` completes the empty rule on the input "( ]", and the caller's action
// runs, before the row for ')' finds the error.
//
// A *guarded* table has both virtues. Its rows are merged ones, and the runtime guards the caller
// from their mistakes. It holds back the events of each position until the k tokens of that
// position's window have been consumed, which proves that the window was right. After an error it
// goes back to a checkpoint, and parses again while it checks each window against the stack. The
// stack is exactly the context that Tokuda's rows would have stood for, so the caller sees what the
// full table would give. All that the compiler does for this is to build small rows, and to mark
// the table as Minimize::guarded.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>

#include "compiler/ll/build/rows.hpp"
#include "compiler/ll/plan.hpp"
#include "lib/format/table_data.hpp"

namespace llk {

/// The rows of a plan, which must outlive them, on their way to a table.
struct PlanRows {
  /// It owns the sets of windows that the rows name.
  std::unique_ptr<Lookahead> lookahead;
  Rows rows;
  /// What `--minimize` asked for, or what `auto` chose.
  Minimize minimize = Minimize::none;
  /// As in BuiltTable.
  std::optional<std::size_t> lower_bound;
};

struct BuiltTable {
  /// All but the lexer.
  TableData table;
  /// After `--minimize=exact`: no table has fewer rows.
  std::optional<std::size_t> lower_bound;
};

// Each of these reports an error and throws Stopped at the limit on rows or on memory.

/// The plan must be open, or have no conflicts. The rows of a guarded table come out already
/// merged, since the full table that they would be merged from may not fit in memory.
PlanRows build_plan_rows(const Grammar& grammar, const Plan& plan, const CompileOptions& options,
                         Diagnostics& diagnostics);

/// Merges rows as `rows.minimize` says.
PlanRows minimize_rows(PlanRows rows, const Grammar& grammar, const Plan& plan,
                       const CompileOptions& options, Diagnostics& diagnostics);

/// Puts the rows into the table format.
BuiltTable pack_table(PlanRows rows, const Grammar& grammar, const Plan& plan,
                      const CompileOptions& options, Diagnostics& diagnostics);

/// The three in turn, for views that need tables of their own.
BuiltTable build_table(const Grammar& grammar, const Plan& plan, const CompileOptions& options,
                       Diagnostics& diagnostics);

}  // namespace llk
