#include "compiler/ll/convert/wrong_tokens.hpp"

#include <algorithm>
#include <cstddef>

namespace llk {
namespace {

/// The terminals that the items can shift at once, in their own rules or in those they predict.
TerminalSet shifted_by(const Items& items, const ItemList& some) {
  return items.closure(some).terminals;
}

}  // namespace

bool has_reduction_by_lookahead(const LrState& state) {
  const std::size_t defaults = default_reduction(state).rule == Rule::none ? 0 : 1;
  return state.reductions.size() > defaults;
}

bool starts_by_reducing(const Items& items, const Looks& looks, const ItemList& some, Rule rule) {
  if (rule == Rule::none) return false;
  const bool is_empty = items.grammar().rules[rule].right.empty();
  return std::ranges::any_of(some, [&](ItemId item) {
    if (items.is_complete(item)) return items[item].rule == rule;
    return is_empty && looks[item].empty_rules.contains(items.empty_rule_id(rule));
  });
}

std::vector<Terminal> tokens_selecting(const Items& items, const ItemList& component,
                                       const ItemList& all, const LrState& state) {
  TerminalSet tokens = state.shifts;
  if (has_reduction_by_lookahead(state)) {
    // The items of such a state are never parted, so this component has all of its actions.
    for (const Reduction& each : state.reductions) tokens.add(each.lookahead);
  } else if (items.is_loop_end(component[0])) {
    // The state's other shifts belong to whoever called the loop.
    tokens.remove(shifted_by(items, all));
  } else {
    tokens.keep(shifted_by(items, component));
  }
  return tokens.members();
}

std::vector<Terminal> tokens_reducing(Rule rule, const LrState& state) {
  if (rule == Rule::none) {
    return state.shifts.contains(Terminal::end) ? std::vector{Terminal::end}
                                                : std::vector<Terminal>();
  }
  std::vector<Terminal> tokens = state.lookahead_of(rule).members();
  std::erase_if(tokens, [&](Terminal each) {
    return state.shifts.contains(each) || state.errors.contains(each) ||
           state.reduction_on(each) != rule;
  });
  return tokens;
}

void deny_past_lookahead(Claim& claim, const LrState& state) {
  TerminalSet denied = *claim.terminals;
  denied.remove(state.lookahead_of(claim.rule));
  for (const Terminal terminal : claim.alternative.denied) denied.insert(terminal);
  claim.alternative.denied = denied.members();
}

}  // namespace llk
