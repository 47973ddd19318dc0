// The user's LALR(1) automaton, resolved as Bison resolves it. No table holds it: it only says
// which side wins each conflict, so that a converted grammar means what the yacc one did.
#pragma once

#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/limits.hpp"
#include "compiler/lr/items.hpp"

namespace llk {

enum class LrStateId : std::uint32_t {};

struct Transition {
  Symbol symbol;
  LrStateId target;
};

struct Reduction {
  Rule rule;
  /// After precedence has had its say.
  TerminalSet lookahead;
};

struct LrState {
  std::vector<ItemId> kernel;
  /// Sorted by Symbol::bits; also those that lost to precedence.
  std::vector<Transition> transitions;
  /// In rule order.
  std::vector<Reduction> reductions;
  /// The terminals that it shifts, and those that `%nonassoc` made errors.
  TerminalSet shifts;
  TerminalSet errors;
  /// Whether precedence left any way to it.
  bool reachable = false;

  const Transition* find(Symbol symbol) const;
  /// There must be one.
  LrStateId after(Symbol symbol) const { return find(symbol)->target; }
  /// The earliest rule that it can reduce on `terminal`, or Rule::none.
  Rule reduction_on(Terminal terminal) const;
};

/// The state and the token of a conflict.
using ConflictPlace = std::pair<LrStateId, Terminal>;
using ConflictPlaces = std::set<ConflictPlace>;

/// What precedence left to yacc's defaults: a shift wins, or else the first rule.
struct LrConflict {
  LrStateId state;
  Terminal terminal;
  bool has_shift;
  std::vector<Rule> rules;

  ConflictPlace place() const { return {state, terminal}; }
};

struct Automaton {
  /// The first states are those of the start symbols.
  IdVector<LrStateId, LrState> states;
  /// Those of reachable states, by state and terminal.
  std::vector<LrConflict> conflicts;
  bool used_precedence = false;
  /// Whether states were split as `%define lr.type` asked, so that conflicts may repeat.
  bool split = false;
};

/// Throws Stopped past `limits.lr_states`.
Automaton build_automaton(const Items& items, const Limits& limits, Diagnostics& diagnostics);

/// A grammar's automaton, with the items that its states are made of. It is built at most once for
/// a grammar, and kept in the Compilation.
struct LrAnalysis {
  /// `grammar` must outlive it. Throws Stopped past `limits.lr_states`.
  LrAnalysis(const Grammar& grammar, const Limits& limits, Diagnostics& diagnostics)
      : items(grammar), automaton(build_automaton(items, limits, diagnostics)) {}

  const Grammar& grammar() const { return items.grammar(); }

  Items items;
  Automaton automaton;
};

/// The conflicts that would be left if the grammar said `%define lr.type ielr`. Nothing if that
/// automaton has more than `most_states` states.
std::optional<std::vector<LrConflict>> conflicts_after_splitting(const Items& items,
                                                                 std::uint64_t most_states);

/// The reduction that Bison makes in a state where the token has no action, and whether it makes
/// it without reading a token.
struct DefaultReduction {
  Rule rule = Rule::none;
  bool eager = false;
};
DefaultReduction default_reduction(const LrState& state);

/// A state and a terminal on which the resolved automaton reduces empty rules for ever, if any.
std::optional<std::pair<LrStateId, Terminal>> find_endless_reductions(const Automaton& automaton,
                                                                      const Grammar& grammar);

}  // namespace llk
