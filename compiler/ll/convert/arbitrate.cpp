#include "compiler/ll/convert/arbitrate.hpp"

#include <algorithm>

namespace llk {

bool arbitrate(std::vector<Claim>& claims, TerminalSet& shifts, const LrState& state,
               const std::function<bool(Terminal)>& left_open) {
  TerminalSet seen = shifts;
  TerminalSet shared = shifts;
  shared.remove(shifts);
  bool any_open = false;
  for (const Claim& claim : claims) {
    TerminalSet again = *claim.terminals;
    again.keep(seen);
    shared.add(again);
    seen.add(*claim.terminals);
  }
  for (const Terminal terminal : shared.members()) {
    const bool is_open = left_open(terminal);
    any_open = any_open || is_open;
    const bool accepts = claims[0].rule == Rule::none && claims[0].terminals->contains(terminal);
    const bool is_error = state.errors.contains(terminal);
    const bool shift_wins =
        state.shifts.contains(terminal) && (accepts || shifts.contains(terminal));
    if (accepts || !shift_wins) shifts.erase(terminal);
    const auto claims_it = [&](const Claim& claim) { return claim.terminals->contains(terminal); };
    const auto is_lr_action = [&](const Claim& claim) {
      if (claim.rule == Rule::none) return shift_wins;
      const auto reduction = std::ranges::find(state.reductions, claim.rule, &Reduction::rule);
      return reduction->lookahead.contains(terminal) && (is_open || !shift_wins);
    };
    auto winner = std::ranges::find_if(
        claims, [&](const Claim& c) { return claims_it(c) && is_lr_action(c); });
    if (winner == claims.end() && !shift_wins) winner = std::ranges::find_if(claims, claims_it);
    for (auto claim = claims.begin(); claim != claims.end(); ++claim) {
      const bool wins = !is_error && (claim == winner || (is_open && is_lr_action(*claim)));
      if (claims_it(*claim) && !wins) claim->alternative.denied.push_back(terminal);
    }
  }
  return any_open;
}

void deny_past_lookahead(Claim& claim, const LrState& state) {
  TerminalSet denied = *claim.terminals;
  denied.remove(std::ranges::find(state.reductions, claim.rule, &Reduction::rule)->lookahead);
  for (const Terminal terminal : claim.alternative.denied) denied.insert(terminal);
  claim.alternative.denied = denied.members();
}

std::vector<Terminal> tokens_reducing(Rule rule, const LrState& state) {
  if (rule == Rule::none) return std::vector(state.shifts.contains(Terminal::end), Terminal::end);
  std::vector<Terminal> tokens =
      std::ranges::find(state.reductions, rule, &Reduction::rule)->lookahead.members();
  std::erase_if(tokens, [&](Terminal each) {
    return state.shifts.contains(each) || state.errors.contains(each) ||
           state.reduction_on(each) != rule;
  });
  return tokens;
}

}  // namespace llk
