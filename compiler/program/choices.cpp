#include "compiler/program/choices.hpp"

#include <algorithm>
#include <map>

namespace llk {
namespace {

/// The alternatives that are still possible after some tokens, each with what remains of its
/// windows.
using Rivals = std::vector<std::pair<std::uint32_t, Windows>>;

bool same_arms(const std::vector<Arm>& a, const std::vector<Arm>& b) {
  return std::ranges::equal(a, b, [](const Arm& x, const Arm& y) {
    return x.terminals == y.terminals && x.alternatives == y.alternatives &&
           same_arms(x.further, y.further);
  });
}

// Recurses once for each token of a window.
std::vector<Arm> separate_rivals(WindowSets& sets, const Rivals& rivals) {
  std::map<Terminal, Rivals> after;
  for (const auto& [alternative, windows] : rivals) {
    for (const auto& [terminal, rest] : sets.by_first_token(windows)) {
      after[terminal].emplace_back(alternative, rest);
    }
  }
  sets.spend(after.size(), after.size() * sizeof(Terminal));
  std::vector<Arm> arms;
  std::map<Rivals, std::size_t> known;
  for (auto& [terminal, left] : after) {
    // With one alternative left, the rest of its windows does not matter. Forgetting it lets more
    // terminals share an arm.
    if (left.size() == 1) left[0].second = Windows::none;
    const auto [entry, is_new] = known.try_emplace(left, arms.size());
    if (is_new) {
      Arm arm;
      for (const auto& rival : left) arm.alternatives.push_back(rival.first);
      if (left.size() > 1) arm.further = separate_rivals(sets, left);
      const auto twin = std::ranges::find_if(arms, [&](const Arm& other) {
        return other.alternatives == arm.alternatives && same_arms(other.further, arm.further);
      });
      entry->second = twin - arms.begin();
      sets.spend(1, 2 * sizeof(Arm));
      if (twin == arms.end()) arms.push_back(std::move(arm));
    }
    arms[entry->second].terminals.push_back(terminal);
  }
  return arms;
}

}  // namespace

PredictiveGrammar with_loops(const Grammar& grammar) {
  PredictiveGrammar result = as_written(grammar);
  for (const GoalId id : result.goals.ids()) {
    Goal& goal = result.goals[id];
    const auto is_base = [&](const Alternative& each) { return each.body[0] != Element(id); };
    // Moves the left-recursive alternatives to the back.
    const auto repeats =
        std::stable_partition(goal.alternatives.begin(), goal.alternatives.end(), is_base);
    if (repeats == goal.alternatives.end()) continue;
    for (Alternative& each : goal.alternatives) {
      each.continuations[0] = make_id<GoalId>(result.goals.size());
    }
    Goal loop{goal.name + '#', goal.origin, 1, {repeats, goal.alternatives.end()}};
    goal.alternatives.erase(repeats, goal.alternatives.end());
    for (Alternative& each : loop.alternatives) each.body.erase(each.body.begin());
    loop.alternatives.emplace_back();
    result.goals.add(std::move(loop));
  }
  return result;
}

bool Arm::fits(std::uint32_t alternative) const {
  return std::ranges::binary_search(alternatives, alternative);
}

const Arm* arm_with(const std::vector<Arm>& arms, Terminal terminal) {
  const auto found = std::ranges::find_if(
      arms, [&](const Arm& arm) { return std::ranges::binary_search(arm.terminals, terminal); });
  return found == arms.end() ? nullptr : &*found;
}

std::vector<Arm> separate(WindowSets& sets, std::span<const Windows> alternatives) {
  Rivals rivals;
  for (std::uint32_t at = 0; at < alternatives.size(); ++at) {
    rivals.emplace_back(at, alternatives[at]);
  }
  return separate_rivals(sets, rivals);
}

std::vector<Window> lookaheads(const std::vector<Arm>& arms,
                               const std::function<bool(const Arm&)>& wanted, std::size_t most) {
  std::vector<Window> all;
  for (const Arm& arm : arms) {
    if (arm.further.empty() && !wanted(arm)) continue;
    const std::vector<Window> rests =
        arm.further.empty() ? std::vector<Window>(1) : lookaheads(arm.further, wanted, most);
    for (const Terminal terminal : arm.terminals) {
      for (const Window& rest : rests) {
        if (all.size() == most) return all;
        Window& window = all.emplace_back(1, terminal);
        window.insert(window.end(), rest.begin(), rest.end());
      }
    }
  }
  return all;
}

}  // namespace llk
