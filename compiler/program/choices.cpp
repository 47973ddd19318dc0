#include "compiler/program/choices.hpp"

#include <algorithm>
#include <map>

namespace llk {
namespace {

/// Alternatives, each with the windows that are left of it.
using Rivals = std::vector<std::pair<std::uint32_t, Windows>>;

bool same_ways(const std::vector<Way>& a, const std::vector<Way>& b) {
  return std::ranges::equal(a, b, [](const Way& x, const Way& y) {
    return x.terminals == y.terminals && x.alternatives == y.alternatives &&
           same_ways(x.further, y.further);
  });
}

// Recurses once for each token of a window.
std::vector<Way> separate_rivals(WindowSets& sets, const Rivals& rivals) {
  std::map<Terminal, Rivals> after;
  for (const auto& [alternative, windows] : rivals) {
    for (const auto& [terminal, rest] : sets.by_first_token(windows)) {
      after[terminal].emplace_back(alternative, rest);
    }
  }
  sets.spend(after.size(), after.size() * sizeof(Terminal));
  std::vector<Way> ways;
  std::map<Rivals, std::size_t> known;
  for (auto& [terminal, left] : after) {
    if (left.size() == 1) left[0].second = Windows::none;
    const auto [entry, is_new] = known.try_emplace(left, ways.size());
    if (is_new) {
      Way way;
      for (const auto& rival : left) way.alternatives.push_back(rival.first);
      if (left.size() > 1) way.further = separate_rivals(sets, left);
      const auto twin = std::ranges::find_if(ways, [&](const Way& other) {
        return other.alternatives == way.alternatives && same_ways(other.further, way.further);
      });
      entry->second = twin - ways.begin();
      sets.spend(1, 2 * sizeof(Way));
      if (twin == ways.end()) ways.push_back(std::move(way));
    }
    ways[entry->second].terminals.push_back(terminal);
  }
  return ways;
}

}  // namespace

PredictiveGrammar with_loops(const Grammar& grammar) {
  PredictiveGrammar result = as_written(grammar);
  for (const GoalId id : result.goals.ids()) {
    Goal& goal = result.goals[id];
    const auto is_base = [&](const Alternative& each) { return each.body[0] != Element(id); };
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

bool Way::fits(std::uint32_t alternative) const {
  return std::ranges::binary_search(alternatives, alternative);
}

std::vector<Way> separate(WindowSets& sets, std::span<const Windows> alternatives) {
  Rivals rivals;
  for (std::uint32_t at = 0; at < alternatives.size(); ++at) {
    rivals.emplace_back(at, alternatives[at]);
  }
  return separate_rivals(sets, rivals);
}

std::vector<Window> lookaheads(const std::vector<Way>& ways,
                               const std::function<bool(const Way&)>& wanted, std::size_t most) {
  std::vector<Window> all;
  for (const Way& way : ways) {
    if (way.further.empty() && !wanted(way)) continue;
    const std::vector<Window> rests =
        way.further.empty() ? std::vector<Window>(1) : lookaheads(way.further, wanted, most);
    for (const Terminal terminal : way.terminals) {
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
