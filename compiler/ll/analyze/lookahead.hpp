#pragma once

#include "compiler/ll/analyze/predictive.hpp"
#include "compiler/ll/analyze/window_sets.hpp"

namespace llk {

/// FIRST_k and FOLLOW_k of a predictive grammar, which must outlive it. Throws OverBudget.
class Lookahead {
 public:
  Lookahead(const PredictiveGrammar& grammar, unsigned k, const Budget& budget);

  const PredictiveGrammar& grammar() const { return grammar_; }
  WindowSets& sets() { return sets_; }
  Windows first(GoalId goal) const { return first_[goal]; }
  /// Computed on first use.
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
    sets_.spend(alternative.body.size());
    return sets_.deny(after[0], alternative.denied);
  }
  Windows selection(const Alternative& alternative, Context context) {
    return walk(alternative, context, [](Element, Context) {});
  }

  /// Runs `update(goal)` until nothing changes, callees before callers. It returns whether the
  /// goal changed, so that its callers are due again.
  template <class Update>
  void solve_upwards(Update&& update) {
    IdVector<GoalId, bool> due(grammar_.goals.size(), true);
    for (const std::vector<std::uint32_t>& group : groups_) {
      settle(group, due, [&](GoalId goal) {
        if (!update(goal)) return;
        for (const GoalId caller : callers_[goal]) due[caller] = true;
      });
    }
  }

 private:
  template <class Update>
  static void settle(const std::vector<std::uint32_t>& group, IdVector<GoalId, bool>& due,
                     Update&& update) {
    for (bool busy = true; std::exchange(busy, false);) {
      for (const std::uint32_t member : group) {
        const auto goal = make_id<GoalId>(member);
        if (!due[goal]) continue;
        due[goal] = false;
        busy = true;
        update(goal);
      }
    }
  }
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
