// The paper's rows. One worklist builds them for every algorithm; the algorithms differ only in
// the context that a pushed symbol gets.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "compiler/ll/analyze/lookahead.hpp"

namespace llk {

struct BuiltCase {
  Windows windows;
  /// An index into the goal's alternatives.
  std::uint32_t alternative;
  /// A row for each terminal and call of the alternative, in order.
  std::vector<RowId> pushes;
};

struct BuiltRow {
  /// A terminal or a call.
  Element symbol;
  /// What follows a goal, or the windows that a terminal pops on. A terminal without one pops on
  /// one token.
  std::optional<Context> context;
  std::vector<BuiltCase> cases;
  /// Whether it can stand for several contexts, so that it has none to be named after.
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
  /// All but the bottom row.
  IdVector<RowId, BuiltRow> rows;
  std::vector<RowId> starts;
  std::vector<RowConflict> conflicts;
};

enum class Policy : std::uint8_t {
  /// A goal's context is what follows it here, and a terminal checks its whole window.
  tokuda,
  /// The same for goals; a terminal pops on one token.
  lewis_stearns,
  /// A goal's context is its FOLLOW_k.
  wood,
  /// Wood's, but a goal has rows enough to have no conflict that Lewis and Stearns's would not.
  split,
};

Policy policy_of(Algorithm algorithm);

/// Thrown past the budget of the lookahead sets, with the rows of each goal so far.
struct TooManyRows : OverBudget {
  IdVector<GoalId, std::size_t> rows_by_goal;
  /// If not, it was the steps or the memory.
  bool past_row_limit = false;
};

/// `progress`, if there is one, hears the number of rows now and then.
Rows build_rows(Lookahead& lookahead, Policy policy,
                const std::function<void(std::size_t)>& progress = {});

/// What a grammar is at one k.
struct Classified {
  enum class Class : std::uint8_t { strong, general, conflicting };
  Class grammar_class;
  /// Wood's rows if it is strong, else those of Policy::split.
  Rows rows;
};

Classified classify(Lookahead& lookahead);

}  // namespace llk
