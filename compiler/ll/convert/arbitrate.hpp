// Who wins a conflict. Where several alternatives of a goal could be taken on one token, the token
// goes to the action that yacc's state takes on it, and the other alternatives are denied it.
#pragma once

#include <functional>
#include <vector>

#include "compiler/ll/analyze/predictive.hpp"
#include "compiler/lr/automaton.hpp"

namespace llk {

/// An alternative that reduces `rule`, or with Rule::none accepts, and the tokens that it could be
/// taken on. These come from FOLLOW, so there may be more than in the rule's LALR lookahead.
struct Claim {
  Rule rule;
  const TerminalSet* terminals;
  Alternative alternative;
};

/// Gives each token that several actions want to one of the claims, which are in rule order, or to
/// the shift, or under `%nonassoc` to none. A claim that loses is denied the token, and a shift
/// that loses is taken out of `shifts`. A token that is `left_open` stays with all of the state's
/// actions on it. Returns whether there was such a token.
bool arbitrate(std::vector<Claim>& claims, TerminalSet& shifts, const LrState& state,
               const std::function<bool(Terminal)>& left_open);

}  // namespace llk
