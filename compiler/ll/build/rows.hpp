// Builds the rows of a table, for all three algorithms.
//
// The parser has a stack of rows. A row [A:L] is a symbol A together with a *context* L, the set of
// windows that can follow A at that place. A goal's row has a *case* for each alternative: the
// windows that select it, and the rows that replace this row on the stack. A terminal's row
// consumes a token. Building starts with the row of the start symbol, and goes on until every
// pushed row exists.
//
// The algorithms differ only in the context that a pushed symbol gets; see Policy. Take, at k = 2,
//
//     s: GET opt ID END | PUT opt END        opt: ID | %empty
//
// With exact contexts, `opt` has two rows:
//
//     [opt: ID END]     on "ID ID" take ID;    on "ID END" take %empty
//     [opt: END $end]   on "ID END" take ID;   on "END $end" take %empty
//
// Wood gives it one row, whose context is the union of those. That table is smaller, but the row
// has a conflict on "ID END". A grammar is *strong* LL(k) if Wood's rows have no conflict, and
// LL(k) if the exact rows have none. At k = 1 these are the same.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "compiler/ll/analyze/lookahead.hpp"

namespace llk {

struct BuiltCase {
  /// Those that select it. Only a fallback can have none.
  Windows windows;
  /// An index into the goal's alternatives.
  std::uint32_t alternative;
  /// A row for each terminal and call of the alternative, in order.
  std::vector<RowId> pushes;
};

struct BuiltRow {
  /// A terminal or a call.
  Element symbol;
  /// For a goal, what follows it. For a terminal, the windows that it accepts, which start with it;
  /// without a context, it checks only the next token.
  std::optional<Context> context;
  std::vector<BuiltCase> cases;
  /// Whether it may stand for several contexts. Its label is then [A:*].
  bool merged = false;
};

/// Two alternatives of a row that share windows.
struct RowConflict {
  RowId row;
  std::uint32_t first;
  std::uint32_t second;
  Windows windows;
};

struct Rows {
  /// All but the row at the bottom of the stack, which packing adds.
  IdVector<RowId, BuiltRow> rows;
  std::vector<RowId> starts;
  std::vector<RowConflict> conflicts;
};

/// Which context a pushed symbol gets.
enum class Policy : std::uint8_t {
  /// A goal's context is exactly what follows it here, and a terminal checks its whole window. So
  /// the parser stops as soon as a wrong token enters the window.
  tokuda,
  /// The same for goals, but a terminal checks only the next token.
  lewis_stearns,
  /// A goal's context is its FOLLOW_k, so it has one row. A terminal checks only the next token.
  wood,
  /// Our own: as Wood's, but a goal gets several rows where one would have a conflict. It works for
  /// every LL(k) grammar, with few more rows than Wood's. Guarded tables and `classify` use it.
  split,
};

Policy policy_of(Algorithm algorithm);

/// What `build_rows` throws when its budget is spent. It says how many rows each goal had by then.
struct TooManyRows : OverBudget {
  IdVector<GoalId, std::size_t> rows_by_goal;
  /// If not, it was the steps or the memory.
  bool past_row_limit = false;
};

/// `progress`, if there is one, is called now and then with the number of rows so far.
Rows build_rows(Lookahead& lookahead, Policy policy,
                const std::function<void(std::size_t)>& progress = {});

/// What a grammar is at one k.
struct Classified {
  /// Strong LL(k); LL(k) but not strong; not LL(k).
  enum class Class : std::uint8_t { strong, general, conflicting };
  Class grammar_class;
  /// Wood's rows if it is strong, else those of Policy::split.
  Rows rows;
};

Classified classify(Lookahead& lookahead);

}  // namespace llk
