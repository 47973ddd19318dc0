// Sharing out the tokens among the alternatives of a goal, as an LR state does among its actions.
#pragma once

#include <functional>

#include "compiler/ll/analyze/predictive.hpp"
#include "compiler/lr/automaton.hpp"

namespace llk {

/// An alternative that reduces, or with Rule::none accepts, and the tokens that it claims.
struct Claim {
  Rule rule;
  const TerminalSet* terminals;
  Alternative alternative;
};

/// Leaves each terminal to one of the claims, which are in rule order, or to the shift, or to none.
/// A conflict that is `left_open` stays with all of the state's actions; gives whether there was
/// one.
bool arbitrate(std::vector<Claim>& claims, TerminalSet& shifts, const LrState& state,
               const std::function<bool(Terminal)>& left_open);

/// Also denies the claim whatever is not in its rule's lookahead in the state.
void deny_past_lookahead(Claim& claim, const LrState& state);

/// The tokens on which the state reduces the rule, or with Rule::none accepts.
std::vector<Terminal> tokens_reducing(Rule rule, const LrState& state);

}  // namespace llk
