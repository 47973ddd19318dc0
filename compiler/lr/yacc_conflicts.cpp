#include "compiler/lr/yacc_conflicts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "compiler/grammar/shape.hpp"

namespace llk {
namespace {

// The items of the conflict's state that shift its token, each after the shift.
const std::vector<ItemId>& shifting_items(const Automaton& automaton, const LrConflict& conflict) {
  return automaton.states[automaton.states[conflict.state].after(conflict.terminal)].kernel;
}

std::string advice(const Grammar& grammar, const ExplainedConflict& explained) {
  const LrConflict& conflict = *explained.conflicts[0];
  const RuleDeclaration& rule = grammar.rules[conflict.rules[0]];
  const std::string& token = grammar.name(conflict.terminal);
  if (explained.is_gone_with_ielr) return "%define lr.type ielr, which removes this conflict";
  if (explained.settling_k && explained.is_for_yacc_parser) {
    return fmt::format("--lookahead={0} (for llk-tables, -k {0}), which settles this conflict",
                       *explained.settling_k);
  }
  if (explained.settling_k) {
    return fmt::format("-k {}, which settles this conflict", *explained.settling_k);
  }
  if (rule.host != Rule::none) {
    return fmt::format("move the mid-rule action past the token that decides for rule {}",
                       index(grammar.user_rule(rule.host)));
  }
  if (!explained.ambiguity) {
    return conflict.has_shift
               ? "write the rule out where it is used, so that the choice comes later"
               : "one nonterminal for both rules";
  }
  if (!conflict.has_shift) return "remove one of the two rules, or make them match different input";
  if (rule.precedence == conflict.terminal)
    return fmt::format("%left {0}, %right {0} or %nonassoc {0}", token);
  return fmt::format("give {} and {} a precedence, or accept the shift with %expect",
                     rule.precedence ? grammar.name(*rule.precedence) : "the rule (with %prec)",
                     token);
}

std::string token_list(const Grammar& grammar, const std::vector<const LrConflict*>& conflicts) {
  constexpr std::size_t most = 5;
  std::vector<std::string_view> names;
  for (const LrConflict* conflict : conflicts) {
    const std::string& name = grammar.name(conflict->terminal);
    if (std::ranges::find(names, name) == names.end()) names.emplace_back(name);
  }
  if (names.size() <= most + 1) return fmt::format("{}", fmt::join(names, ", "));
  return fmt::format("{} and {} more", fmt::join(names.begin(), names.begin() + most, ", "),
                     names.size() - most);
}

struct ConflictCounts {
  ConflictCount total;
  /// Those in which the rule's reduction takes part.
  IdVector<Rule, ConflictCount> by_rule;
};

// States that were split from one LALR state count as one.
ConflictCounts count_conflicts(const Grammar& grammar, const Automaton& automaton,
                               const ConflictPlaces& settled = {}) {
  ConflictCounts counts;
  counts.by_rule.resize(grammar.rules.size());
  std::set<std::pair<std::vector<ItemId>, Terminal>> counted;
  for (const LrConflict& conflict : automaton.conflicts) {
    if (settled.contains(conflict.place())) continue;
    if (!counted.emplace(automaton.states[conflict.state].kernel, conflict.terminal).second)
      continue;
    counts.total.add(conflict);
    for (const Rule rule : conflict.rules) counts.by_rule[rule].add(conflict);
  }
  return counts;
}

// Compares what a grammar or a rule expects with what was `found`. At least one of the two
// expectations is given, and the other then means none. `whose` goes into the message.
template <class GrammarOrRule>
bool check_count(const GrammarOrRule& declared, ConflictCount found, const std::string& whose,
                 const Grammar& grammar, const Automaton& automaton, Diagnostics& diagnostics) {
  // Bison heeds %expect-rr alone only in GLR parsers, and counts over other states after splitting.
  const bool binding =
      !automaton.split && (declared.expected_shift_reduce || !grammar.settings.glr_parser.empty());
  const auto holds = [&](const std::optional<Expectation>& expected,
                         const std::optional<Expectation>& other, std::size_t count,
                         std::string_view kind) {
    const Expectation stated = expected ? *expected : Expectation{0, other.value().location};
    if (stated.count == count) return true;
    diagnostics.add(
        binding ? Severity::error : Severity::warning, Problem::unexpected_conflicts,
        stated.location,
        fmt::format("{} conflicts{}: {} found, {} expected", kind, whose, count, stated.count));
    return false;
  };
  const std::optional<Expectation>& shifts = declared.expected_shift_reduce;
  const std::optional<Expectation>& reductions = declared.expected_reduce_reduce;
  const bool first_holds = holds(shifts, reductions, found.shift_reduce, "shift/reduce");
  return holds(reductions, shifts, found.reduce_reduce, "reduce/reduce") && first_holds;
}

template <class GrammarOrRule>
bool expects_conflicts(const GrammarOrRule& declared) {
  return declared.expected_shift_reduce || declared.expected_reduce_reduce;
}

// Whether the parser, having gone from the state `below` to `top`, comes back to the very same
// stack by reducing before `terminal`.
bool reduces_in_a_circle(const Grammar& grammar, const Automaton& automaton, LrStateId below,
                         LrStateId top, Terminal terminal) {
  // The bound is for empty rules that pile up, which report_endless_reductions warns of.
  constexpr int most_steps = 10'000;
  std::vector<LrStateId> stack{below, top};
  for (int step = 0; step < most_steps; ++step) {
    const LrState& state = automaton.states[stack.back()];
    if (state.shifts.contains(terminal) || state.errors.contains(terminal)) return false;
    const Rule rule = state.reduction_on(terminal);
    if (rule == Rule::none || grammar.rules[rule].right.size() >= stack.size()) return false;
    stack.resize(stack.size() - grammar.rules[rule].right.size());
    stack.push_back(automaton.states[stack.back()].after(grammar.rules[rule].lhs()));
    if (stack.size() == 2 && stack.back() == top) return true;
  }
  return false;
}

// A nonterminal that the parser reduces for ever, and the token before which it does.
struct Circle {
  Nonterminal nonterminal;
  Terminal before;
};

std::optional<Circle> find_circle(const Grammar& grammar, const Automaton& automaton) {
  for (const LrStateId below : automaton.states.ids()) {
    if (!automaton.states[below].reachable) continue;
    for (const Transition& transition : automaton.states[below].transitions) {
      if (transition.symbol.is_terminal()) continue;
      for (const Reduction& reduction : automaton.states[transition.target].reductions) {
        for (const Terminal terminal : reduction.lookahead.members()) {
          if (reduces_in_a_circle(grammar, automaton, below, transition.target, terminal))
            return Circle{transition.symbol.nonterminal(), terminal};
        }
      }
    }
  }
  // A cycle through empty rules makes the stack grow instead.
  const auto endless = find_endless_reductions(automaton, grammar);
  if (!endless) return std::nullopt;
  const Rule rule = automaton.states[endless->first].reduction_on(endless->second);
  return Circle{grammar.rules[rule].lhs(), endless->second};
}

// `before` is the state as it would be without precedence.
void add_resolutions(const Grammar& grammar, LrStateId id, const LrState& before,
                     const LrState& after, std::vector<Resolution>& resolutions) {
  // A shift that has lost to one rule is not compared with later rules.
  TerminalSet shifts = before.shifts;
  for (const Reduction& reduction : before.reductions) {
    const std::optional<Terminal> model = grammar.rules[reduction.rule].precedence;
    if (!model || grammar.terminals[*model].precedence == 0) continue;
    TerminalSet contested = reduction.lookahead;
    contested.keep(shifts);
    for (const Terminal terminal : contested.members()) {
      const TerminalDeclaration& token = grammar.terminals[terminal];
      const bool is_tie = token.precedence == grammar.terminals[*model].precedence;
      if (token.precedence == 0 || (is_tie && token.associativity == Associativity::none)) continue;
      const bool reduces = after.lookahead_of(reduction.rule).contains(terminal);
      Associativity outcome = reduces ? Associativity::left : Associativity::right;
      if (is_tie) outcome = token.associativity;
      if (outcome != Associativity::right) shifts.erase(terminal);
      resolutions.push_back({id, reduction.rule, terminal, *model, outcome, is_tie});
    }
  }
}

}  // namespace

std::vector<Resolution> find_resolutions(const LrAnalysis& lr, const Limits& limits,
                                         Diagnostics& diagnostics) {
  if (!lr.automaton.used_precedence) return {};
  Grammar plain = lr.grammar();
  for (TerminalDeclaration& each : plain.terminals) each.precedence = 0;
  const LrAnalysis unresolved(plain, limits, diagnostics);
  assert(unresolved.automaton.states.size() == lr.automaton.states.size());
  std::vector<Resolution> resolutions;
  for (const LrStateId id : lr.automaton.states.ids()) {
    add_resolutions(lr.grammar(), id, unresolved.automaton.states[id], lr.automaton.states[id],
                    resolutions);
  }
  return resolutions;
}

ConflictCount count_unsettled(const LrAnalysis& lr, const ConflictPlaces& settled) {
  return count_conflicts(lr.grammar(), lr.automaton, settled).total;
}

std::vector<Rule> rules_never_reduced(const LrAnalysis& lr, const ConflictPlaces& settled) {
  Bitset<Rule> reduced(lr.grammar().rules.size());
  for (const LrState& state : lr.automaton.states) {
    if (!state.reachable) continue;
    TerminalSet taken = state.shifts;
    taken.add(state.errors);
    for (const Reduction& reduction : state.reductions) {
      if (taken.add(reduction.lookahead)) reduced.insert(reduction.rule);
    }
  }
  for (const LrConflict& conflict : lr.automaton.conflicts) {
    if (!settled.contains(conflict.place())) continue;
    for (const Rule rule : conflict.rules) reduced.insert(rule);
  }
  std::vector<Rule> rules = useful_rules(lr.grammar());
  std::erase_if(rules, [&](Rule rule) { return reduced.contains(rule); });
  return rules;
}

std::vector<ExplainedConflict> explain_conflicts(const Items& items, const Automaton& automaton,
                                                 const Limits& limits) {
  if (limits.conflict_search == 0) return {};
  std::map<std::pair<std::vector<Rule>, bool>, ExplainedConflict> groups;
  for (const LrConflict& conflict : automaton.conflicts) {
    groups[{conflict.rules, conflict.has_shift}].conflicts.push_back(&conflict);
  }
  std::vector<ExplainedConflict> all;
  if (groups.empty()) return all;
  ExampleFinder finder(items, automaton, limits.conflict_search, groups.size());
  for (auto& [key, group] : groups) {
    group.input_before = finder.input_before(*group.conflicts[0]);
    group.ambiguity = finder.find_ambiguity(*group.conflicts[0]);
    all.push_back(std::move(group));
  }
  return all;
}

bool check_expectations(const Grammar& grammar, const Automaton& automaton,
                        Diagnostics& diagnostics) {
  const ConflictCounts counts = count_conflicts(grammar, automaton);
  bool rules_hold = true;
  for (const Rule rule : useful_rules(grammar)) {
    if (!expects_conflicts(grammar.rules[rule])) continue;
    const bool holds =
        check_count(grammar.rules[rule], counts.by_rule[rule],
                    fmt::format(" of rule {}", index(rule)), grammar, automaton, diagnostics);
    rules_hold = rules_hold && holds;
  }
  if (expects_conflicts(grammar))
    return check_count(grammar, counts.total, "", grammar, automaton, diagnostics) && rules_hold;
  const auto is_expected = [&](const LrConflict& conflict) {
    return std::ranges::any_of(conflict.rules,
                               [&](Rule rule) { return expects_conflicts(grammar.rules[rule]); });
  };
  return rules_hold && !automaton.conflicts.empty() &&
         std::ranges::all_of(automaton.conflicts, is_expected);
}

void report_cycles(const Grammar& grammar, const Automaton& automaton, Diagnostics& diagnostics) {
  const std::vector<std::vector<CycleLink>> cycles = find_self_derivations(grammar);
  if (cycles.empty()) return;
  const std::optional<Circle> circle = find_circle(grammar, automaton);
  const std::string why_fatal =
      circle ? fmt::format("as conflicts were resolved, {} is reduced for ever before {}",
                           grammar.name(circle->nonterminal), grammar.name(circle->before))
             : "";
  for (const std::vector<CycleLink>& cycle : cycles)
    report_cycle(grammar, cycle, circle ? Severity::error : Severity::warning, why_fatal,
                 diagnostics);
  if (circle) throw Stopped();
}

void report_cycle(const Grammar& grammar, const std::vector<CycleLink>& cycle, Severity severity,
                  const std::string& why_fatal, Diagnostics& diagnostics) {
  const Use& first = grammar.rules[cycle[0].rule].left;
  Diagnostic& diagnostic = diagnostics.add(
      severity, Problem::cyclic_grammar, first.location,
      fmt::format("the grammar is cyclic: {} derives just itself, so some input has endless trees",
                  grammar.name(first.symbol)));
  if (!why_fatal.empty()) diagnostic.note(why_fatal);
  for (const CycleLink& link : cycle) {
    diagnostic.note(grammar.rules[link.rule].right[link.at].location,
                    fmt::format("by rule {}, {}", index(link.rule), grammar.text(link.rule)));
  }
  if (grammar.is_hidden(cycle[0].rule) && cycle.size() == 1)
    diagnostic.note("try: make what is repeated match at least one token, as in x* for (x?)*");
}

void add_actions_of_conflict(Diagnostic& diagnostic, const Items& items, const Automaton& automaton,
                             const LrConflict& conflict) {
  const Grammar& grammar = items.grammar();
  if (conflict.has_shift) {
    const std::vector<ItemId>& shifting = shifting_items(automaton, conflict);
    for (const ItemId id : std::span(shifting).first(std::min<std::size_t>(shifting.size(), 3))) {
      const DottedRule& item = items[id];
      diagnostic.note(item.rule == Rule::none
                          ? "    shift: accept the input"
                          : fmt::format("    shift: {}   (rule {})",
                                        grammar.user_text(item.rule, item.dot - 1),
                                        index(grammar.user_rule(item.rule))));
    }
  }
  for (const Rule rule : conflict.rules) {
    diagnostic.note(fmt::format("   reduce: {}   (rule {})",
                                grammar.user_text(rule, grammar.rules[rule].right.size()),
                                index(grammar.user_rule(rule))));
  }
}

void add_ambiguity(Diagnostic& diagnostic, const Ambiguity& ambiguity) {
  diagnostic.note("ambiguous: " + ambiguity.sentence);
  for (const std::string& tree : ambiguity.trees) diagnostic.note("     tree: " + tree);
}

void report_conflicts(const Items& items, const Automaton& automaton,
                      const std::vector<ExplainedConflict>& explained,
                      const ConflictPlaces& settled, Diagnostics& diagnostics) {
  const Grammar& grammar = items.grammar();
  for (const ExplainedConflict& group : explained) {
    std::vector<const LrConflict*> left = group.conflicts;
    std::erase_if(left, [&](const LrConflict* each) {
      return settled.contains({each->state, each->terminal});
    });
    if (left.empty()) continue;
    const LrConflict& conflict = *group.conflicts[0];
    const std::string tokens = token_list(grammar, left);
    Diagnostic& warning =
        conflict.has_shift
            ? diagnostics.warning(
                  Problem::shift_reduce, grammar.rules[conflict.rules[0]].location,
                  fmt::format("shift/reduce conflict on {}; the shift wins", tokens))
            : diagnostics.warning(Problem::reduce_reduce, grammar.rules[conflict.rules[1]].location,
                                  fmt::format("reduce/reduce conflict on {}; rule {} wins", tokens,
                                              index(grammar.user_rule(conflict.rules[0]))));
    warning.note(
        fmt::format("    input:{} • {}", group.input_before, grammar.name(conflict.terminal)));
    add_actions_of_conflict(warning, items, automaton, conflict);
    if (group.ambiguity) add_ambiguity(warning, *group.ambiguity);
    warning.note("      try: " + advice(grammar, group));
  }
}

void report_endless_reductions(const Grammar& grammar, const Automaton& automaton,
                               Diagnostics& diagnostics) {
  if (automaton.conflicts.empty() && !automaton.used_precedence) return;
  const auto found = find_endless_reductions(automaton, grammar);
  if (!found) return;
  const Rule rule = automaton.states[found->first].reduction_on(found->second);
  diagnostics
      .warning(Problem::endless_reductions, grammar.rules[rule].location,
               fmt::format("as conflicts were resolved, rule {} is reduced for ever before {}",
                           index(rule), grammar.name(found->second)))
      .note("Bison's parser loops there; this one reports a syntax error");
}

}  // namespace llk
