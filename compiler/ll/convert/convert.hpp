#pragma once

#include <set>

#include "compiler/ll/analyze/predictive.hpp"
#include "compiler/lr/automaton.hpp"

namespace llk {

struct ConvertOptions {
  /// Conflicts that yacc's defaults are not to resolve, since more lookahead may.
  ConflictPlaces open;
  /// Whether to record Bison's default reductions, for `error` rules and unbuffered parsing.
  bool fallbacks = false;
  /// With `fallbacks` and no open conflict: whether to fill Converted::selections.
  bool selections = false;
  /// A left-recursive nonterminal is parsed bottom-up from its first token, with a goal for each
  /// nonterminal that it can start with. That is the fastest to run, but n levels of operators then
  /// take n² goals. So one with a greater Items::left_depth than this calls the next level instead.
  std::uint32_t max_bottom_up_depth = 32;
};

/// The tokens on which yacc takes each alternative of a goal. For a token that is right, lookahead
/// sets say the same; for a wrong one, only these say which reductions come before the error.
struct Selection {
  /// A fallback's list is empty: it has the tokens that are in no list.
  std::vector<std::vector<Terminal>> by_alternative;
  /// Those that `%nonassoc` keeps from the fallback.
  std::vector<Terminal> errors;
};

struct Converted {
  PredictiveGrammar grammar;
  /// For a goal with an open conflict, the state that has it.
  IdVector<GoalId, std::optional<LrStateId>> open_in;
  IdVector<GoalId, Selection> selections;
};

/// A predictive grammar that parses as the automaton does, and completes the same rules in the same
/// order. It is strong LL(1), but for the open conflicts.
Converted convert(const Items& items, const Automaton& automaton, const ConvertOptions& options);

/// Makes one goal of those that differ only in their LR state, and gives them distinct names.
void merge_equal_goals(Converted& converted);

}  // namespace llk
