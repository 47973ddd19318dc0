// The LALR(1) automaton of the user's grammar, with its conflicts resolved as Bison resolves them.
//
// No table holds it, and no parser runs it. Conversion asks it which side wins each conflict, so
// that a converted grammar means what the yacc grammar did, and messages about conflicts are
// written in its terms, since those are the conflicts that a user of yacc knows.
#pragma once

#include <cassert>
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
  /// The tokens on which it is made, without those on which it lost to precedence.
  TerminalSet lookahead;
};

struct LrState {
  std::vector<ItemId> kernel;
  /// Sorted by Symbol::bits. A shift that lost to precedence is still here, but not in `shifts`.
  std::vector<Transition> transitions;
  /// In rule order.
  std::vector<Reduction> reductions;
  /// The terminals that it shifts, and those that `%nonassoc` made errors.
  TerminalSet shifts;
  TerminalSet errors;
  /// False if every path to it has a shift that lost to precedence.
  bool reachable = false;

  /// Null if there is no transition on `symbol`.
  const Transition* find(Symbol symbol) const;
  /// The state that `symbol` leads to. There must be one.
  LrStateId after(Symbol symbol) const {
    const Transition* transition = find(symbol);
    assert(transition != nullptr);
    return transition->target;
  }
  /// The state must have a reduction of `rule`.
  const TerminalSet& lookahead_of(Rule rule) const;
  /// The earliest rule that it can reduce on `terminal`, or Rule::none.
  Rule reduction_on(Terminal terminal) const;
};

/// The state and the token of a conflict.
using ConflictPlace = std::pair<LrStateId, Terminal>;
using ConflictPlaces = std::set<ConflictPlace>;

/// A conflict that precedence did not resolve. By yacc's defaults the shift wins, or if there is
/// none, the first of the rules.
struct LrConflict {
  LrStateId state;
  Terminal terminal;
  bool has_shift;
  /// Those that could be reduced, in order. There is at least one.
  std::vector<Rule> rules;

  ConflictPlace place() const { return {state, terminal}; }
};

struct Automaton {
  /// The first states are those of the start symbols.
  IdVector<LrStateId, LrState> states;
  /// Those of reachable states, by state and terminal.
  std::vector<LrConflict> conflicts;
  /// Whether precedence resolved any conflict.
  bool used_precedence = false;
  /// Whether LALR states were split, as `%define lr.type` can ask. One conflict of the grammar may
  /// then be listed for several states.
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
