// At k = 1 there is one routine for each goal, as there is one row, and its choice is the goal's
// Selection. At a greater k the rows are asked as well, but only about the tokens of open
// conflicts.
#include "compiler/program/yacc_routines.hpp"

#include <algorithm>
#include <cassert>
#include <optional>
#include <vector>

#include "compiler/ll/build/rows.hpp"

namespace llk {
namespace {

Routine yacc_routine(const Goal& goal, const Selection& selection) {
  Routine routine{goal.name, goal.origin, Routine::Role::named, goal.exits, goal.alternatives};
  if (goal.fallback != Fallback::never)
    routine.otherwise = static_cast<std::uint32_t>(goal.alternatives.size() - 1);
  for (std::uint32_t at = 0; at < goal.alternatives.size(); ++at) {
    if (goal.fallback == Fallback::always || at == routine.otherwise) continue;
    std::vector<Terminal> terminals = selection.by_alternative[at];
    std::ranges::sort(terminals);
    if (!terminals.empty()) routine.arms.push_back({std::move(terminals), {at}});
  }
  if (goal.fallback == Fallback::on_error) routine.refused = selection.errors;
  std::ranges::sort(routine.refused);
  // Where every token is an error, Bison reports that without reading one.
  routine.looks_at_token = !routine.arms.empty() || goal.fallback == Fallback::on_error;
  return routine;
}

/// A token that fits no alternative is wrong, and a later step will say so. Until then the parser
/// does as yacc does, which takes `yaccs`. Recurses once for each token of a window.
void add_arms_for_wrong_tokens(Arm& arm, std::optional<std::uint32_t> yaccs,
                               std::size_t terminals) {
  if (arm.further.empty()) return;
  for (Arm& each : arm.further) add_arms_for_wrong_tokens(each, yaccs, terminals);
  Arm rest{.alternatives = {yaccs && arm.fits(*yaccs) ? *yaccs : arm.alternatives[0]}};
  for (std::size_t at = 0; at < terminals; ++at) {
    if (arm_with(arm.further, make_id<Terminal>(at)) == nullptr)
      rest.terminals.push_back(make_id<Terminal>(at));
  }
  // The widest arm becomes the default, which is taken without a test.
  for (const Arm& each : arm.further) {
    if (each.alternatives == rest.alternatives)
      rest.terminals.insert(rest.terminals.end(), each.terminals.begin(), each.terminals.end());
  }
  std::erase_if(arm.further,
                [&](const Arm& each) { return each.alternatives == rest.alternatives; });
  std::ranges::sort(rest.terminals);
  arm.further.push_back(std::move(rest));
}

/// Lets the row's windows choose on each of the `open` tokens.
void decide_by_windows(Routine& routine, const BuiltRow& row, const std::vector<Terminal>& open,
                       Lookahead& lookahead) {
  if (open.empty()) return;
  std::vector<Windows> windows(routine.alternatives.size(), Windows::none);
  for (const BuiltCase& each : row.cases) windows[each.alternative] = each.windows;
  const std::vector<Arm> arms = separate(lookahead.sets(), windows);
  for (const Terminal terminal : open) {
    const Arm* const found = arm_with(arms, terminal);
    if (found == nullptr) continue;
    const Arm* const yaccs = arm_with(routine.arms, terminal);
    Arm arm{{terminal}, found->alternatives, found->further};
    add_arms_for_wrong_tokens(arm, yaccs != nullptr ? yaccs->alternatives[0] : routine.otherwise,
                              lookahead.grammar().terminal_count);
    for (Arm& each : routine.arms) std::erase(each.terminals, terminal);
    routine.arms.push_back(std::move(arm));
    routine.looks_at_token = true;
  }
}

/// A goal's first row takes over the goal's routine, and each further one gets a copy. There are
/// further ones only where the context of a goal matters to a conflict.
void follow_rows(Routines& routines, const Plan& plan, const Limits& limits) {
  Lookahead lookahead(plan.grammar, plan.k, table_budget(limits));
  const Rows rows = classify(lookahead).rows;
  IdVector<RowId, GoalId> routine_of(rows.rows.size());
  IdVector<GoalId, bool> has_row(plan.grammar.goals.size());
  for (const RowId id : rows.rows.ids()) {
    if (!rows.rows[id].symbol.is(Element::Kind::call)) continue;
    const GoalId goal = rows.rows[id].symbol.goal();
    routine_of[id] = has_row[goal] ? routines.all.add(Routine(routines.all[goal])) : goal;
    has_row[goal] = true;
  }
  for (const RowId id : rows.rows.ids()) {
    const BuiltRow& row = rows.rows[id];
    if (!row.symbol.is(Element::Kind::call)) continue;
    Routine& routine = routines.all[routine_of[id]];
    for (const BuiltCase& each : row.cases)
      call_rows(routine.alternatives[each.alternative], each, routine_of);
    decide_by_windows(routine, row, plan.selections[row.symbol.goal()].open, lookahead);
  }
  routines.starts = {routine_of[rows.starts[0]]};
}

}  // namespace

Routines make_yacc_routines(const Compilation& compilation, const Limits& limits) {
  const Plan& plan = compilation.plan.value();
  assert(plan.selections.size() == plan.grammar.goals.size());
  Routines routines{.converted = true, .starts = {plan.grammar.starts[0]}};
  for (const GoalId id : plan.grammar.goals.ids())
    routines.all.add(yacc_routine(plan.grammar.goals[id], plan.selections[id]));
  if (plan.k > 1) follow_rows(routines, plan, limits);
  mark_spinning(routines);
  return routines;
}

}  // namespace llk
