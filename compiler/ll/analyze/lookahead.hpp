// FIRST_k and FOLLOW_k of a predictive grammar, and the windows that select an alternative.
//
// All three come from one operation, `walk`. It goes through an alternative from right to left,
// starting with the set of what follows the alternative, and puts each symbol's strings in front.
// For `a: X b` at k = 2, where b matches Y or nothing and Z follows a, the set is {Z ...} after b,
// {Y Z, Z ...} before b, and {X Y, X Z} before X. The last of these selects the alternative. The
// first is the context of that call of b.
#pragma once

#include <cassert>
#include <cstdint>
#include <vector>

#include "compiler/ll/analyze/predictive.hpp"
#include "compiler/ll/analyze/window_sets.hpp"

namespace llk {

/// The grammar must outlive it. Anything that makes a set may throw OverBudget.
class Lookahead {
 public:
  Lookahead(const PredictiveGrammar& grammar, unsigned k, const Budget& budget);

  const PredictiveGrammar& grammar() const { return grammar_; }
  WindowSets& sets() { return sets_; }
  Windows first(GoalId goal) const { return first_[goal]; }
  /// The union of all the contexts in which the goal is called. It is computed on first use.
  Context follow(GoalId goal);
  /// The context of a start symbol.
  Context at_end();
  /// The context in which each of a goal's exits is followed by nothing. `walk` gives FIRST in it.
  Context bare(GoalId goal);

  /// Gives the windows on which `alternative` is selected in `context`. On the way, calls
  /// `visit(element, context)` for each terminal and call, the last one first. A call's context is
  /// what follows it; a terminal's is the windows that start with it.
  template <class Visit>
  Windows walk(const Alternative& alternative, Context context, Visit&& visit) {
    // What follows the place that the walk has reached. Until it has passed the body's last call,
    // there is one set for each exit of that call.
    std::vector<Windows> after(alternative.continuations.size());
    for (std::size_t exit = after.size(); exit-- > 0;) {
      const Element next = alternative.continuations[exit];
      if (next.is(Element::Kind::exit)) {
        after[exit] = sets_[context][next.value];
      } else {
        visit(next, narrowed(context, grammar_.goals[next.goal()].exits));
        after[exit] = sets_.concatenate(first_[next.goal()], context);
      }
    }
    for (auto element = alternative.body.rbegin(); element != alternative.body.rend(); ++element) {
      if (element->is(Element::Kind::terminal)) {
        after[0] = sets_.prepend(element->terminal(), after[0]);
        visit(*element, sets_.context(after));
      } else if (element->is(Element::Kind::call)) {
        const Context callee = sets_.context(after);
        visit(*element, callee);
        after.assign(1, sets_.concatenate(first_[element->goal()], callee));
      }
    }
    assert(after.size() == 1);
    sets_.spend(alternative.body.size());
    return sets_.deny(after[0], alternative.denied);
  }
  Windows selection(const Alternative& alternative, Context context) {
    return walk(alternative, context, [](Element, Context) {});
  }

  /// Finds a fixed point of something that each goal gets from the goals that it calls.
  /// `update(goal)` computes it again and returns whether it changed; if so, the callers are
  /// updated again. Callees go before callers.
  template <class Update>
  void solve_upwards(Update&& update) {
    IdVector<GoalId, bool> due(grammar_.goals.size(), true);
    for (const std::vector<std::uint32_t>& group : groups_) {
      update_until_stable(group, due, [&](GoalId goal) {
        if (!update(goal)) return;
        for (const GoalId caller : callers_[goal]) due[caller] = true;
      });
    }
  }

 private:
  /// Updates the goals of `group` that are due, until none is. An update may make others due.
  template <class Update>
  static void update_until_stable(const std::vector<std::uint32_t>& group,
                                  IdVector<GoalId, bool>& due, Update&& update) {
    bool busy = true;
    while (busy) {
      busy = false;
      for (const std::uint32_t member : group) {
        const auto goal = make_id<GoalId>(member);
        if (!due[goal]) continue;
        due[goal] = false;
        busy = true;
        update(goal);
      }
    }
  }
  /// The sets of `context` for its first `exits` exits, which are all that a tail call may have.
  Context narrowed(Context context, std::size_t exits);
  void compute_follow();

  const PredictiveGrammar& grammar_;
  WindowSets sets_;
  /// The groups of goals that call each other, callees first.
  std::vector<std::vector<std::uint32_t>> groups_;
  IdVector<GoalId, std::vector<GoalId>> callers_;
  IdVector<GoalId, Windows> first_;
  IdVector<GoalId, std::vector<Windows>> follow_;
};

}  // namespace llk
