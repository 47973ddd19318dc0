#include "compiler/ll/analyze/lookahead.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "compiler/base/graph.hpp"

namespace llk {

Lookahead::Lookahead(const PredictiveGrammar& grammar, unsigned k, const Budget& budget)
    : grammar_(grammar),
      sets_(grammar.terminal_count, k, budget),
      callers_(grammar.goals.size()),
      first_(grammar.goals.size()) {
  Graph calls(grammar.goals.size());
  for (const GoalId goal : grammar.goals.ids()) {
    for (const Alternative& alternative : grammar.goals[goal].alternatives) {
      for_each_callee(alternative, [&](GoalId callee) {
        if (!callers_[callee].empty() && callers_[callee].back() == goal) return;
        callers_[callee].push_back(goal);
        calls[index(goal)].push_back(index(callee));
      });
    }
  }
  groups_ = components(calls);
  for (std::vector<std::uint32_t>& group : groups_) std::reverse(group.begin(), group.end());
  // FIRST_k of a goal is what selects any of its alternatives when nothing follows.
  solve_upwards([&](GoalId goal) {
    const Context context = bare(goal);
    Windows all = Windows::none;
    for (const Alternative& alternative : grammar.goals[goal].alternatives) {
      all = sets_.unite(all, selection(alternative, context));
    }
    return std::exchange(first_[goal], all) != all;
  });
}

Context Lookahead::at_end() {
  const Windows end = sets_.prepend(Terminal::end, Windows::none);
  return sets_.context({&end, 1});
}

Context Lookahead::bare(GoalId goal) {
  std::vector<Windows> by_exit;
  for (std::uint32_t exit = 0; exit < grammar_.goals[goal].exits; ++exit) {
    by_exit.push_back(sets_.empty_string(exit));
  }
  return sets_.context(by_exit);
}

Context Lookahead::narrowed(Context context, std::size_t exits) {
  const auto all = sets_[context];
  assert(exits <= all.size());
  return all.size() == exits ? context
                             : sets_.context(std::vector(all.begin(), all.begin() + exits));
}

Context Lookahead::follow(GoalId goal) {
  if (follow_.empty()) compute_follow();
  return sets_.context(follow_[goal]);
}

void Lookahead::compute_follow() {
  IdVector<GoalId, std::vector<Windows>> follow;
  for (const Goal& goal : grammar_.goals) follow.emplace_back(goal.exits);
  IdVector<GoalId, bool> due(follow.size(), true);
  const auto add = [&](Element callee, Context context) {
    if (!callee.is(Element::Kind::call)) return;
    std::vector<Windows>& known = follow[callee.goal()];
    for (std::size_t exit = 0; exit < known.size(); ++exit) {
      const Windows all = sets_.unite(known[exit], sets_[context][exit]);
      if (std::exchange(known[exit], all) != all) due[callee.goal()] = true;
    }
  };
  for (const GoalId start : grammar_.starts) add(start, at_end());
  // Contexts flow from callers to callees, so the groups are taken in reverse.
  for (auto group = groups_.rbegin(); group != groups_.rend(); ++group) {
    update_until_stable({group->rbegin(), group->rend()}, due, [&](GoalId goal) {
      const Context context = sets_.context(follow[goal]);
      for (const Alternative& alternative : grammar_.goals[goal].alternatives) {
        walk(alternative, context, add);
      }
    });
  }
  follow_ = std::move(follow);
}

}  // namespace llk
