#include "compiler/lr/automaton.hpp"

#include <algorithm>
#include <cassert>

#include "compiler/lr/lr_states.hpp"

namespace llk {
namespace {

// The terminals on which a state has more than one action.
TerminalSet contested(const LrState& state) {
  TerminalSet seen = state.shifts;
  TerminalSet twice = state.shifts;
  twice.clear();
  for (const Reduction& reduction : state.reductions) {
    TerminalSet again = reduction.lookahead;
    again.keep(seen);
    twice.add(again);
    seen.add(reduction.lookahead);
  }
  return twice;
}

// Resolves the state's shift/reduce conflicts where both the rule and the token have a precedence,
// and returns whether there was one. As in Bison, a shift that has lost to one rule is not compared
// with later rules.
bool apply_precedence(const Grammar& grammar, LrState& state) {
  bool applied = false;
  for (Reduction& reduction : state.reductions) {
    const std::optional<Terminal> model = grammar.rules[reduction.rule].precedence;
    const unsigned level = model ? grammar.terminals[*model].precedence : 0;
    if (level == 0 || !reduction.lookahead.meets(state.shifts)) continue;
    for (const Terminal terminal : reduction.lookahead.members()) {
      const TerminalDeclaration& token = grammar.terminals[terminal];
      if (token.precedence == 0 || !state.shifts.contains(terminal)) continue;
      // Unequal levels act as an associativity would: `left` reduces, and `right` shifts.
      const Associativity outcome = token.precedence < level   ? Associativity::left
                                    : token.precedence > level ? Associativity::right
                                                               : token.associativity;
      if (outcome == Associativity::none) continue;
      applied = true;
      if (outcome != Associativity::right) state.shifts.erase(terminal);
      if (outcome != Associativity::left) reduction.lookahead.erase(terminal);
      if (outcome == Associativity::nonassoc) state.errors.insert(terminal);
    }
  }
  return applied;
}

void mark_reachable(Automaton& automaton, std::size_t start_count) {
  std::vector<LrStateId> open;
  for (const LrStateId start : IdRange<LrStateId>(start_count)) open.push_back(start);
  while (!open.empty()) {
    LrState& state = automaton.states[open.back()];
    open.pop_back();
    if (std::exchange(state.reachable, true)) continue;
    for (const auto& [symbol, target] : state.transitions) {
      if (!symbol.is_terminal() || state.shifts.contains(symbol.terminal())) open.push_back(target);
    }
  }
}

Automaton build_and_resolve(const Items& items, bool splits, const Limits& limits,
                            Diagnostics& diagnostics) {
  const Grammar& grammar = items.grammar();
  Automaton automaton{build_lr_states(items, items.no_terminals(), limits, diagnostics)};
  // IELR and canonical LR parsers accept the same inputs with the same trees, and differ from LALR
  // only at its conflicts. So it is enough to split states by the terminals of those conflicts.
  if (splits) {
    TerminalSet splitting = items.no_terminals();
    for (const LrState& state : automaton.states) splitting.add(contested(state));
    automaton.split = !splitting.empty();
    if (automaton.split) automaton.states = build_lr_states(items, splitting, limits, diagnostics);
  }
  for (LrState& state : automaton.states) {
    automaton.used_precedence = apply_precedence(grammar, state) || automaton.used_precedence;
  }
  mark_reachable(automaton, items.starts().size());
  for (const LrStateId id : automaton.states.ids()) {
    const LrState& state = automaton.states[id];
    if (!state.reachable || state.reductions.empty()) continue;
    for (const Terminal terminal : contested(state).members()) {
      automaton.conflicts.push_back({id, terminal, state.shifts.contains(terminal), {}});
      for (const Reduction& reduction : state.reductions) {
        if (reduction.lookahead.contains(terminal))
          automaton.conflicts.back().rules.push_back(reduction.rule);
      }
    }
  }
  return automaton;
}

}  // namespace

const Transition* LrState::find(Symbol symbol) const {
  const auto found = std::ranges::lower_bound(transitions, symbol.bits(), {},
                                              [](Transition each) { return each.symbol.bits(); });
  return found != transitions.end() && found->symbol == symbol ? &*found : nullptr;
}

const TerminalSet& LrState::lookahead_of(Rule rule) const {
  const auto found = std::ranges::find(reductions, rule, &Reduction::rule);
  assert(found != reductions.end());
  return found->lookahead;
}

Rule LrState::reduction_on(Terminal terminal) const {
  for (const Reduction& reduction : reductions) {
    if (reduction.lookahead.contains(terminal)) return reduction.rule;
  }
  return Rule::none;
}

Automaton build_automaton(const Items& items, const Limits& limits, Diagnostics& diagnostics) {
  const bool splits = items.grammar().settings.lr_type != LrType::lalr;
  return build_and_resolve(items, splits, limits, diagnostics);
}

std::optional<std::vector<LrConflict>> conflicts_after_splitting(const Items& items,
                                                                 std::uint64_t most_states) {
  Diagnostics unheard;
  try {
    return build_and_resolve(items, true, {.lr_states = most_states}, unheard).conflicts;
  } catch (const Stopped&) {
    return std::nullopt;
  }
}

// Bison takes the reduction that has the most tokens, but none in a state that can shift `error`.
// It needs no token if that reduction is the only action of the state.
DefaultReduction default_reduction(const LrState& state) {
  if (state.reductions.empty() || state.shifts.contains(Terminal::error)) return {};
  TerminalSet taken = state.shifts;
  taken.add(state.errors);
  std::size_t actions = taken.members().size();
  DefaultReduction best;
  std::size_t most = 0;
  for (const Reduction& reduction : state.reductions) {
    TerminalSet own = reduction.lookahead;
    own.remove(taken);
    taken.add(own);
    const std::size_t count = own.members().size();
    actions += count;
    if (count > most) best.rule = reduction.rule;
    most = std::max(most, count);
  }
  best.eager = most > 0 && most == actions;
  return best;
}

std::optional<std::pair<LrStateId, Terminal>> find_endless_reductions(const Automaton& automaton,
                                                                      const Grammar& grammar) {
  const auto loops = [&](LrStateId from, Terminal terminal) {
    // Run the automaton, and see whether it comes back to `from` without a shift. The number of
    // steps is bounded, since rules like `a: b b; b: c c; ...` can take very many and still end.
    std::vector<LrStateId> stack{from};
    for (int step = 0; step < 10'000; ++step) {
      const LrState& state = automaton.states[stack.back()];
      const Rule rule = state.reduction_on(terminal);
      if (rule == Rule::none || state.shifts.contains(terminal) ||
          state.errors.contains(terminal) || grammar.rules[rule].right.size() >= stack.size()) {
        break;
      }
      stack.resize(stack.size() - grammar.rules[rule].right.size());
      stack.push_back(automaton.states[stack.back()].after(grammar.rules[rule].lhs()));
      if (stack.back() == from) return true;
    }
    return false;
  };
  for (const LrStateId id : automaton.states.ids()) {
    for (const Reduction& reduction : automaton.states[id].reductions) {
      if (!automaton.states[id].reachable || !grammar.rules[reduction.rule].right.empty()) continue;
      for (const Terminal terminal : reduction.lookahead.members()) {
        if (loops(id, terminal)) return std::pair(id, terminal);
      }
    }
  }
  return std::nullopt;
}

}  // namespace llk
