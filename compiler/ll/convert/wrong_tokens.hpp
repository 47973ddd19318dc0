// What yacc does at a wrong token, before it reports the error.
//
// On valid input, lookahead sets choose the alternatives that yacc would. At a wrong token they
// choose none, but yacc's parser may still reduce: each state has a default reduction, which it
// makes on any token that has no other action, and an LALR lookahead may hold tokens that cannot
// follow in this context. Those reductions run the user's actions, and decide which `error` rule
// recovers. So where that can be seen, conversion records them: the alternative that makes the
// default reduction becomes the goal's fallback, and a Selection lists the tokens of the others.
#pragma once

#include <vector>

#include "compiler/ll/convert/arbitrate.hpp"
#include "compiler/ll/convert/exits.hpp"
#include "compiler/ll/convert/looks.hpp"
#include "compiler/lr/automaton.hpp"

namespace llk {

/// Whether the state has a reduction besides its default, which a wrong token can get by being in
/// its LALR lookahead.
bool has_reduction_by_lookahead(const LrState& state);

/// Whether the first thing that one of `some` items does may be to reduce `rule`, which is either
/// its own rule or an empty rule that it starts with. False for Rule::none.
bool starts_by_reducing(const Items& items, const Looks& looks, const ItemList& some, Rule rule);

/// The tokens on which the state takes `component`, a part of a goal's items `all`, given that the
/// component does not make the default reduction.
std::vector<Terminal> tokens_selecting(const Items& items, const ItemList& component,
                                       const ItemList& all, const LrState& state);

/// The tokens on which the state reduces the rule, or with Rule::none accepts.
std::vector<Terminal> tokens_reducing(Rule rule, const LrState& state);

/// Also denies the claim each token that is not in its rule's LALR lookahead, so that such a token
/// goes to the fallback, as it does in yacc.
void deny_past_lookahead(Claim& claim, const LrState& state);

}  // namespace llk
