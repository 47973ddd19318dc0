#include "compiler/ll/convert/arbitrate.hpp"

#include <algorithm>
#include <cassert>

namespace llk {
namespace {

/// The terminals that more than one action wants.
TerminalSet wanted_twice(const std::vector<Claim>& claims, const TerminalSet& shifts) {
  TerminalSet seen = shifts;
  TerminalSet twice = shifts;
  twice.clear();
  for (const Claim& claim : claims) {
    TerminalSet again = *claim.terminals;
    again.keep(seen);
    twice.add(again);
    seen.add(*claim.terminals);
  }
  return twice;
}

void award(Terminal terminal, bool is_open, std::vector<Claim>& claims, TerminalSet& shifts,
           const LrState& state) {
  const auto wants_it = [&](const Claim& claim) { return claim.terminals->contains(terminal); };
  // The automaton accepts by shifting the end of input, so accepting counts as the shift.
  const bool accepts = claims[0].rule == Rule::none && wants_it(claims[0]);
  const bool shift_wins = state.shifts.contains(terminal) && (accepts || shifts.contains(terminal));
  if (accepts || !shift_wins) shifts.erase(terminal);

  const auto is_lr_action = [&](const Claim& claim) {
    if (!wants_it(claim)) return false;
    if (claim.rule == Rule::none) return shift_wins;
    return state.lookahead_of(claim.rule).contains(terminal) && (is_open || !shift_wins);
  };
  auto winner = std::ranges::find_if(claims, is_lr_action);
  // If the state has no action for it among these, any one claim will do: the earliest.
  if (winner == claims.end() && !shift_wins) winner = std::ranges::find_if(claims, wants_it);

  const bool is_error = state.errors.contains(terminal);
  for (auto claim = claims.begin(); claim != claims.end(); ++claim) {
    const bool keeps_it = !is_error && (claim == winner || (is_open && is_lr_action(*claim)));
    if (wants_it(*claim) && !keeps_it) claim->alternative.denied.push_back(terminal);
  }
}

}  // namespace

bool arbitrate(std::vector<Claim>& claims, TerminalSet& shifts, const LrState& state,
               const std::function<bool(Terminal)>& left_open) {
  bool any_open = false;
  for (const Terminal terminal : wanted_twice(claims, shifts).members()) {
    const bool is_open = left_open(terminal);
    any_open = any_open || is_open;
    award(terminal, is_open, claims, shifts, state);
  }
  return any_open;
}

}  // namespace llk
