// Routines are made from the rows of a table, one from each row of a goal. Wood's construction
// gives the fewest, one for each goal, so it is tried first. If its rows have conflicts, rows that
// are split by context are used instead.
#include "compiler/program/routines.hpp"

#include <cassert>

#include "compiler/base/graph.hpp"
#include "compiler/ll/build/rows.hpp"
#include "compiler/lr/automaton.hpp"

namespace llk {
namespace {

// Whether the table accepts the grammar's whole language. Resolving a conflict may cost it
// sentences, which the grammar with loops would still accept.
bool keeps_every_sentence(const Automaton& automaton, const Plan& plan) {
  if (automaton.used_precedence) return false;
  const auto lost_nothing = [](const Goal& goal) {
    return std::ranges::all_of(goal.alternatives,
                               [](const Alternative& each) { return each.denied.empty(); });
  };
  return automaton.conflicts.empty() ||
         (plan.k > 1 && std::ranges::all_of(plan.grammar.goals, lost_nothing));
}

// Makes the calls name routines, and drops the markers of EBNF rules. Without its marker, the rule
// `x*: x x*` ends in a tail call, and so is a loop.
Alternative routine_alternative(const Grammar& grammar, Alternative alternative,
                                const BuiltCase& built, const IdVector<RowId, GoalId>& routine_of) {
  call_rows(alternative, built, routine_of);
  std::vector<Element>& body = alternative.body;
  std::erase_if(body, [&](Element element) {
    return element.is(Element::Kind::marker) &&
           grammar.nonterminals[grammar.rules[element.rule()].lhs()].is_hidden();
  });
  if (alternative.continuations == std::vector{Element::make_exit(0)} && !body.empty() &&
      body.back().is(Element::Kind::call)) {
    alternative.continuations[0] = body.back();
    body.pop_back();
  }
  return alternative;
}

Routines routines_of(const Grammar& grammar, Lookahead& lookahead, const Rows& rows) {
  const IdVector<GoalId, Goal>& goals = lookahead.grammar().goals;
  std::vector<RowId> order;
  for (const RowId row : rows.rows.ids()) {
    if (rows.rows[row].symbol.is(Element::Kind::call)) order.push_back(row);
  }
  // Routines come in the order of the grammar file.
  std::ranges::stable_sort(order, {}, [&](RowId row) {
    const GoalId goal = rows.rows[row].symbol.goal();
    return std::pair(grammar.nonterminals[goals[goal].origin].rules[0], goal);
  });
  IdVector<RowId, GoalId> routine_of(rows.rows.size());
  for (std::size_t at = 0; at < order.size(); ++at) routine_of[order[at]] = make_id<GoalId>(at);

  Routines result{lookahead.grammar().converted};
  for (const RowId start : rows.starts) result.starts.push_back(routine_of[start]);
  for (const RowId row : order) {
    const Goal& goal = goals[rows.rows[row].symbol.goal()];
    Routine routine{goal.name, goal.origin, Routine::Role::named, goal.exits};
    if (goal.name.ends_with('#')) routine.role = Routine::Role::loop;
    if (grammar.nonterminals[goal.origin].is_hidden()) routine.role = Routine::Role::group;
    std::vector<Windows> selections;
    for (const BuiltCase& each : rows.rows[row].cases) {
      if (each.windows == Windows::none) continue;
      selections.push_back(each.windows);
      routine.alternatives.push_back(
          routine_alternative(grammar, goal.alternatives[each.alternative], each, routine_of));
    }
    routine.arms = separate(lookahead.sets(), selections);
    result.all.add(std::move(routine));
  }
  return result;
}

enum class ExitId : std::uint32_t {};

/// Finds what routines can do without consuming a token.
class EmptyPaths {
 public:
  explicit EmptyPaths(const Routines& routines) : calls_(routines.all.size()) {
    Graph callees(routines.all.size());
    for (const GoalId id : routines.all.ids()) {
      exits_.emplace_back(routines.all[id].exits);
      for (const Alternative& each : routines.all[id].alternatives) {
        for_each_callee(each, [&](GoalId callee) { callees[index(id)].push_back(index(callee)); });
      }
    }
    for (const std::vector<std::uint32_t>& group : components(callees)) {
      // Routines that call each other are gone through until none gains an exit.
      bool changed = true;
      while (changed) {
        changed = false;
        for (const std::uint32_t member : group) {
          calls_[member].clear();
          for (const Alternative& each : routines.all.at(member).alternatives) {
            const Bitset<ExitId> exits = exits_of(make_id<GoalId>(member), routines, each);
            if (exits_.at(member).add(exits)) changed = true;
          }
        }
      }
    }
  }

  /// The exits that `alternative` can reach without a token. It also notes the calls on those
  /// paths, and any others that come before the first token.
  Bitset<ExitId> exits_of(GoalId id, const Routines& routines, const Alternative& alternative) {
    Bitset<ExitId> found(routines.all[id].exits);
    std::vector<ExitId> reached(1);
    for (const Element element : alternative.body) {
      if (element.is(Element::Kind::marker)) continue;
      if (element.is(Element::Kind::terminal) || reached.empty()) return found;
      reached = call(id, element.goal());
    }
    for (const ExitId exit : reached) {
      const Element next = alternative.continuations[index(exit)];
      if (next.is(Element::Kind::exit)) {
        found.insert(make_id<ExitId>(next.value));
      } else {
        for (const ExitId each : call(id, next.goal())) found.insert(each);
      }
    }
    return found;
  }

  const Graph& calls() const { return calls_; }

 private:
  std::vector<ExitId> call(GoalId caller, GoalId callee) {
    calls_[index(caller)].push_back(index(callee));
    return exits_[callee].members();
  }

  IdVector<GoalId, Bitset<ExitId>> exits_;
  Graph calls_;
};

/// The default is the routine's only alternative, or else one that can be empty. Among those it is
/// the one that saves the most tests.
void choose_otherwise(Routine& routine, const std::vector<bool>& is_nullable) {
  assert(!routine.may_spin);
  assert(is_nullable.size() == routine.alternatives.size());
  std::size_t most = 0;
  for (const Arm& arm : routine.arms) {
    if (arm.alternatives.size() > 1) continue;
    const bool suits = is_nullable[arm.alternatives[0]] || routine.alternatives.size() == 1;
    if (!suits || arm.terminals.size() <= most) continue;
    most = arm.terminals.size();
    routine.otherwise = arm.alternatives[0];
  }
  if (!routine.otherwise) return;
  routine.refused = routine.alternatives[*routine.otherwise].denied;
  for (const Arm& arm : routine.arms) {
    if (!arm.further.empty()) continue;
    std::erase_if(routine.refused,
                  [&](Terminal each) { return std::ranges::binary_search(arm.terminals, each); });
  }
}

void mark_spinning(Routines& routines, const EmptyPaths& empty) {
  for (const std::vector<std::uint32_t>& group : components(empty.calls())) {
    const bool spins =
        group.size() > 1 || std::ranges::count(empty.calls()[group[0]], group[0]) > 0;
    for (const std::uint32_t member : group) routines.all.at(member).may_spin = spins;
  }
}

Routines with_defaults(Routines routines) {
  EmptyPaths empty(routines);
  mark_spinning(routines, empty);
  for (const GoalId id : routines.all.ids()) {
    Routine& routine = routines.all[id];
    std::vector<bool> is_nullable;
    for (const Alternative& each : routine.alternatives) {
      is_nullable.push_back(!empty.exits_of(id, routines, each).empty());
      routine.nullable = routine.nullable || is_nullable.back();
    }
    if (!routine.may_spin) choose_otherwise(routine, is_nullable);
  }
  return routines;
}

// One routine for each goal, if the grammar is strong LL(k) for some k up to `most_k`. Any k that
// works gives the same decisions, and a small one is cheaper to try.
std::optional<Routines> strong_routines(const Grammar& grammar, const PredictiveGrammar& predictive,
                                        unsigned most_k, const Budget& budget) {
  for (unsigned k = 1; k <= most_k; ++k) {
    Lookahead lookahead(predictive, k, budget);
    const Rows rows = build_rows(lookahead, Policy::wood);
    if (rows.conflicts.empty()) return routines_of(grammar, lookahead, rows);
  }
  return std::nullopt;
}

}  // namespace

void call_rows(Alternative& alternative, const BuiltCase& built,
               const IdVector<RowId, GoalId>& routine_of) {
  auto pushed = built.pushes.begin();
  for (auto* elements : {&alternative.body, &alternative.continuations}) {
    for (Element& element : *elements) {
      if (element.is(Element::Kind::terminal)) ++pushed;
      if (element.is(Element::Kind::call)) element = routine_of[*pushed++];
    }
  }
}

void mark_spinning(Routines& routines) { mark_spinning(routines, EmptyPaths(routines)); }

Routines make_routines(const Compilation& compilation, const Limits& limits) {
  const Grammar& grammar = *compilation.grammar;
  const Plan& plan = *compilation.plan;
  const Budget budget = table_budget(limits);
  const PredictiveGrammar looped = with_loops(grammar);
  std::optional<Routines> found = strong_routines(grammar, looped, plan.k, budget);
  if (plan.grammar.converted && !(found && keeps_every_sentence(compilation.lr->automaton, plan))) {
    found = strong_routines(grammar, plan.grammar, plan.k, budget);
  }
  if (!found) {
    Lookahead lookahead(plan.grammar.converted ? plan.grammar : looped, plan.k, budget);
    found = routines_of(grammar, lookahead, classify(lookahead).rows);
  }
  return with_defaults(std::move(*found));
}

}  // namespace llk
