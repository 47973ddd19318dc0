#pragma once

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/options.hpp"
#include "compiler/ll/analyze/predictive.hpp"
#include "compiler/ll/analyze/window_sets.hpp"
#include "compiler/ll/convert/convert.hpp"

namespace llk {

/// The grammar to build rows for, and with how much lookahead.
struct Plan {
  PredictiveGrammar grammar;
  unsigned k = 1;
  /// Only under CompileOptions::like_yacc.
  IdVector<GoalId, Selection> selections;
};

/// Takes the grammar as written if that works, and converts it otherwise. Reports every conflict;
/// after an error among them the plan is still good for showing what is wrong.
Plan make_plan(const Grammar& grammar, const CompileOptions& options, Diagnostics& diagnostics);

/// What a table may take.
Budget table_budget(const Limits& limits);

}  // namespace llk
