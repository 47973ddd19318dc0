// Conversion: from a yacc grammar to a predictive one that parses in just the same way.
//
// The problem. A top-down parser must choose a rule before it parses the rule, and an LR parser
// chooses afterwards. So almost no yacc grammar is LL(k): it has left recursion, rules with a
// common prefix, and conflicts that precedence resolves. The textbook rewrites for the first two
// are not enough for real grammars, and they change the trees and the order of actions.
//
// The idea. Parse top-down wherever one token tells the rules apart, and elsewhere parse the
// remaining candidates together, as an LR state does, until a token decides. Three devices make the
// result an ordinary predictive grammar (see analyze/predictive.hpp); `--show grammar` prints it.
//
// 1. A *marker* {n} says that the user's rule n is complete. Actions and trees follow the markers,
//    so they follow the user's grammar, whatever shape the goals have. Left recursion becomes a
//    loop:
//
//        1  e: e '+' t          e:   N {3} t'1
//        2  e: t                t'1: {2} e'1                      a t has been parsed
//        3  t: N                e'1: '+' t {1} e'1 | %empty       an e has been parsed
//                               t:   N {3}
//
// 2. A goal that parses several rules together tells its caller which it found, by its *exit*. Here
//    no k tells `a` from `b`, since any number of '(' can come first. `^1` means "leave by exit 1",
//    and `g [p | q]` means "call g, and go on with p after its exit 0 and with q after its exit 1".
//
//        1  s: a 'x'            s:   '(' a'2 [a'1 | b'1]  |  'n' a'3 [a'1 | b'1]
//        2  s: b 'y'            a'2: '(' a'2 [a'4 | b'2]  |  'n' a'3 [a'4 | b'2]
//        3  a: '(' a ')'        a'3: {4} ^0  |  '!' {6} ^1
//        4  a: 'n'              a'4: ')' {3} ^0
//        5  b: '(' b ')'        b'2: ')' {5} ^1
//        6  b: 'n' '!'          a'1: 'x' {1}
//                               b'1: 'y' {2}
//
// 3. An alternative that loses a conflict on a token is *denied* that token: it may not be taken
//    when the token comes next. In "if a if b x else y", the inner `if` may not end before `else`.
//    The user's LALR automaton says who loses, so the outcome is Bison's. Since conflicts are
//    resolved here, before any rows exist, every algorithm accepts the same language.
//
// The details are in convert.cpp, which makes the goals, and in the files that it asks: looks.hpp
// (which items one token tells apart), exits.hpp, arbitrate.hpp (who wins a conflict) and
// wrong_tokens.hpp (what yacc does before it reports an error).
#pragma once

#include <set>

#include "compiler/ll/analyze/predictive.hpp"
#include "compiler/lr/automaton.hpp"

namespace llk {

struct ConvertOptions {
  /// Conflicts that yacc's defaults are not to resolve, since more lookahead may.
  ConflictPlaces open;
  /// Whether to make Bison's default reductions the goals' fallbacks. They matter only to `error`
  /// rules and to a parser that stands in for yacc's; see wrong_tokens.hpp.
  bool fallbacks = false;
  /// With `fallbacks`: whether to fill Converted::selections.
  bool selections = false;
  /// A left-recursive nonterminal is parsed bottom-up from its first token, with a goal for each
  /// nonterminal that it can start with. That is the fastest to run, but n levels of operators then
  /// take n² goals. So one with a greater Items::left_depth than this calls the next level instead.
  std::uint32_t max_bottom_up_depth = 32;
};

/// The tokens on which yacc takes each alternative of a goal. For a token that is right, lookahead
/// sets say the same; for a wrong one, only these say which reductions come before the error.
struct Selection {
  /// The fallback's list is empty, since it is taken on every token that is in no list.
  std::vector<std::vector<Terminal>> by_alternative;
  /// The tokens that `%nonassoc` made errors. Not even the fallback is taken on them.
  std::vector<Terminal> errors;
  /// The tokens of the open conflicts. The lists above have yacc's default for them.
  std::vector<Terminal> open;
};

struct Converted {
  PredictiveGrammar grammar;
  /// For a goal with an open conflict, the state that has it.
  IdVector<GoalId, std::optional<LrStateId>> open_in;
  /// Empty unless ConvertOptions::selections asked for them.
  IdVector<GoalId, Selection> selections;
};

/// A predictive grammar that parses as the automaton does, and completes the same rules in the same
/// order. It is strong LL(1), but for the open conflicts.
Converted convert(const Items& items, const Automaton& automaton, const ConvertOptions& options);

/// The last step of `convert`. It makes one goal of those that were made for different LR states
/// but came out the same, and gives the goals that remain distinct names.
void merge_equal_goals(Converted& converted);

}  // namespace llk
