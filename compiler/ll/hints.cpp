#include "compiler/ll/hints.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>

#include "compiler/ll/settle.hpp"

namespace llk {
namespace {

/// Finds the conflicts that come only from LALR's merging of states. Merging can cause no other
/// kind than reduce/reduce.
void hint_at_ielr(std::vector<ExplainedConflict>& explained, const LrAnalysis& lr) {
  const auto may_help = [](const ExplainedConflict& group) {
    return !group.ambiguity && !group.conflicts[0]->has_shift;
  };
  if (lr.automaton.split || std::ranges::none_of(explained, may_help)) return;
  // A hint is not worth a much larger automaton.
  const std::uint64_t most_states = 100 + 4 * lr.automaton.states.size();
  const auto left = conflicts_after_splitting(lr.items, most_states);
  if (!left) return;
  for (ExplainedConflict& group : explained) {
    // The two automata number their states differently, so a conflict is known by its rules.
    const auto is_of_group = [&](Rule rule) {
      return std::ranges::count(group.conflicts[0]->rules, rule) != 0;
    };
    const auto is_same_conflict = [&](const LrConflict& each) {
      return std::ranges::count_if(each.rules, is_of_group) > 1;
    };
    group.is_gone_with_ielr = may_help(group) && std::ranges::none_of(*left, is_same_conflict);
  }
}

bool is_within(const ExplainedConflict& group, const ConflictPlaces& places) {
  return std::ranges::all_of(
      group.conflicts, [&](const LrConflict* each) { return places.contains(each->place()); });
}

/// Finds what `-k N` would settle, by doing what it would do. The search ends at the first k that
/// is past the budget, so following a hint never takes long.
void hint_at_larger_k(std::vector<ExplainedConflict>& explained, const LrAnalysis& lr,
                      const ConflictPlaces& settled, const CompileOptions& options) {
  const auto needs_hint = [&](const ExplainedConflict& group) {
    return !group.ambiguity && !group.settling_k && !group.is_gone_with_ielr &&
           !is_within(group, settled);
  };
  if (std::ranges::none_of(explained, needs_hint)) return;
  // `-k auto` passed over any k that settles only some conflicts, so those are worth trying again.
  const unsigned first_k =
      k_is_auto(lr.grammar(), options) ? 2 : largest_k(lr.grammar(), options) + 1;
  const unsigned last_k = options.like_yacc ? most_yacc_lookahead : max_k;
  try {
    const SettlingSearch search(lr, hopeful_places(lr.automaton, explained), options);
    for (unsigned k = first_k; k <= last_k && std::ranges::any_of(explained, needs_hint); ++k) {
      const std::optional<Settlement> found =
          search.settle(k, SettlingSearch::Demand::any_conflict, guess_budget(options.limits));
      if (!found || !suits(found->grammar_class, options.algorithm)) continue;
      for (ExplainedConflict& group : explained) {
        if (!needs_hint(group) || !is_within(group, found->settled)) continue;
        group.settling_k = k;
        group.is_for_yacc_parser = options.like_yacc;
      }
    }
  } catch (const OverBudget&) {
    // The conflicts that are left get no hint about k.
  }
}

}  // namespace

void add_hints(std::vector<ExplainedConflict>& explained, const LrAnalysis& lr,
               const ConflictPlaces& settled, const CompileOptions& options) {
  hint_at_ielr(explained, lr);
  hint_at_larger_k(explained, lr, settled, options);
}

}  // namespace llk
