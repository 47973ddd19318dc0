// A plan says what to build rows for. Making one is a search, since the user need not say which k
// the grammar needs, or whether it must be converted. compile.cpp takes these steps in order:
//
//   as_written.hpp   Is the grammar LL(k) as it stands?
//   refusals.hpp     If not, and it may not be converted: the errors that say why.
//   settle.hpp       Otherwise convert it. Does a k above 1 settle the conflicts that yacc has?
//   open_plan.hpp    Which of those that it does not settle are left for the parser to follow?
//   hints.hpp        What to suggest for the conflicts that are left.
//
// This file has what those steps share.
#pragma once

#include <cstdint>
#include <optional>

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/options.hpp"
#include "compiler/ll/analyze/predictive.hpp"
#include "compiler/ll/analyze/window_sets.hpp"
#include "compiler/ll/build/rows.hpp"
#include "compiler/ll/convert/convert.hpp"

namespace llk {

/// The grammar to build rows for, and with how much lookahead.
struct Plan {
  PredictiveGrammar grammar;
  unsigned k = 1;
  /// Only under CompileOptions::like_yacc.
  IdVector<GoalId, Selection> selections;
  /// Whether some conflicts are left for the parser to follow; see open_plan.hpp.
  bool is_open = false;
};

/// Whether k is ours to choose. It is not if the user chose it, or if the parser is to act as
/// yacc's does; `%expect` says that too, since it accepts yacc's way with the conflicts.
bool k_is_auto(const Grammar& grammar, const CompileOptions& options);

/// The largest k that a plan may have. Unless k is ours to choose, the plan has exactly this k.
unsigned largest_k(const Grammar& grammar, const CompileOptions& options);

/// What a table may take.
Budget table_budget(const Limits& limits);

/// What trying a k may take if that k is only our guess. It is much less than a table may take.
Budget guess_budget(const Limits& limits);

/// What the grammar is at `k`, or nothing if finding that out is past the budget.
std::optional<Classified::Class> class_within(const PredictiveGrammar& grammar, unsigned k,
                                              const Budget& budget);

/// Whether the algorithm can build a table for a grammar of that class.
bool suits(Classified::Class grammar_class, Algorithm algorithm);

/// Whether a rule has the token `error`.
bool uses_error(const Grammar& grammar);

/// Reports that making the plan ran out of memory, and throws Stopped.
[[noreturn]] void report_lookahead_limit(const CompileOptions& options, Diagnostics& diagnostics);

}  // namespace llk
