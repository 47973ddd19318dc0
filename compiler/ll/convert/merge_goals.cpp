// Conversion makes a goal for each LR state in which a set of items occurs, though the state
// matters only where it resolves a conflict. So most goals have twins, and this pass merges them.
//
// Two goals are the same if they have the same alternatives and call the same goals, which may in
// turn depend on these two. That is the problem of minimising a DFA, and has the same solution:
// start with the goals of equal shape in one class, and split classes until none needs it.
#include <algorithm>
#include <unordered_map>

#include "compiler/base/refine.hpp"
#include "compiler/ll/convert/convert.hpp"

namespace llk {
namespace {

/// Everything about a goal but its name and which goals it calls, as a list of numbers.
std::vector<std::uint32_t> shape_of(const Converted& converted, GoalId id) {
  const Goal& goal = converted.grammar.goals[id];
  const std::optional<LrStateId> open_in = converted.open_in[id];
  std::vector<std::uint32_t> shape{goal.exits, index(goal.fallback),
                                   open_in ? index(*open_in) + 1 : 0};
  const auto add_terminals = [&](const std::vector<Terminal>& terminals) {
    shape.push_back(static_cast<std::uint32_t>(terminals.size()));
    for (const Terminal terminal : terminals) shape.push_back(index(terminal));
  };
  for (const Alternative& alternative : goal.alternatives) {
    for (const auto* elements : {&alternative.body, &alternative.continuations}) {
      shape.push_back(static_cast<std::uint32_t>(elements->size()));
      for (const Element element : *elements) {
        const std::uint32_t value = element.is(Element::Kind::call) ? 0 : element.value;
        shape.push_back(4 * value + index(element.kind));
      }
    }
    add_terminals(alternative.denied);
  }
  if (!converted.selections.has(id)) return shape;
  std::ranges::for_each(converted.selections[id].by_alternative, add_terminals);
  add_terminals(converted.selections[id].errors);
  return shape;
}

/// For each goal, its number after merging. The classes are in the order of their first goals.
IdVector<GoalId, GoalId> find_classes(const Converted& converted) {
  const IdVector<GoalId, Goal>& goals = converted.grammar.goals;
  std::vector<std::uint32_t> by_shape;
  Lists<RefineNode, RefineNode> callees;
  ListPool<GoalId, std::uint32_t> shapes;
  std::vector<RefineNode> called;
  for (const GoalId goal : goals.ids()) {
    by_shape.push_back(index(shapes.intern(shape_of(converted, goal))));
    called.clear();
    for (const Alternative& alternative : goals[goal].alternatives) {
      for_each_callee(alternative,
                      [&](GoalId callee) { called.push_back(make_id<RefineNode>(index(callee))); });
    }
    callees.add(called);
  }
  IdVector<GoalId, GoalId> classes;
  for (const std::uint32_t each : refine(std::move(by_shape), callees)) {
    classes.add(make_id<GoalId>(each));
  }
  return classes;
}

}  // namespace

void merge_equal_goals(Converted& converted) {
  const IdVector<GoalId, GoalId> classes = find_classes(converted);
  Converted merged{{true, converted.grammar.terminal_count}, {}};
  std::unordered_map<std::string, unsigned> uses;
  for (const GoalId id : classes.ids()) {
    if (merged.grammar.goals.has(classes[id])) continue;
    Goal& goal = converted.grammar.goals[id];
    for (Alternative& alternative : goal.alternatives) {
      for (auto* elements : {&alternative.body, &alternative.continuations}) {
        for (Element& element : *elements) {
          if (element.is(Element::Kind::call)) element = classes[element.goal()];
        }
      }
    }
    // The first goal for a whole nonterminal `e` keeps that name; all others become e'1, e'2, ...
    if (!goal.name.ends_with('\'') && uses[goal.name]++ > 0) goal.name += '\'';
    if (goal.name.ends_with('\'')) goal.name += std::to_string(++uses[goal.name]);
    merged.grammar.goals.add(std::move(goal));
    merged.open_in.add(converted.open_in[id]);
    if (converted.selections.has(id)) merged.selections.add(std::move(converted.selections[id]));
  }
  for (const GoalId start : converted.grammar.starts)
    merged.grammar.starts.push_back(classes[start]);
  converted = std::move(merged);
}

}  // namespace llk
