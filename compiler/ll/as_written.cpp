#include "compiler/ll/as_written.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <utility>

#include "compiler/ll/settle.hpp"

namespace llk {
namespace {

/// At a wrong token, yacc's parser completes the rules that it can before it looks for an `error`
/// rule. To do the same, each nullable goal gets its shortest rule as its fallback, unless the goal
/// can itself start with `error`.
void add_fallbacks(const Grammar& grammar, PredictiveGrammar& written) {
  const Shortest shortest = find_shortest(grammar);
  const Items items(grammar);
  const auto marker_of = [](const Alternative& each) { return each.body.back(); };
  for (Goal& goal : written.goals) {
    const bool can_start_with_error =
        items.closure(goal.origin).terminals.contains(Terminal::error);
    if (!shortest.is_nullable(goal.origin) || can_start_with_error) continue;
    const auto empty =
        std::ranges::find(goal.alternatives, Element(shortest.rule[goal.origin]), marker_of);
    assert(empty != goal.alternatives.end());
    // A fallback is the last alternative.
    std::rotate(empty, empty + 1, goal.alternatives.end());
    goal.fallback = Fallback::on_error;
  }
}

}  // namespace

WrittenTrial try_as_written(const Grammar& grammar, const CompileOptions& options) {
  WrittenTrial trial{.left_recursion = find_left_recursion(grammar)};
  if (!trial.left_recursion.empty() || options.like_yacc) return trial;
  trial.grammar = as_written(grammar);
  const bool is_auto = k_is_auto(grammar, options);
  for (unsigned k = 1; k <= largest_k(grammar, options); ++k) {
    const bool is_guess = is_auto && k > 1 && !options.as_written;
    const Budget budget = is_guess ? guess_budget(options.limits) : table_budget(options.limits);
    const std::optional<Classified::Class> found = class_within(trial.grammar, k, budget);
    if (!found) break;
    const bool conflicts = *found == Classified::Class::conflicting;
    options.log("classify", fmt::format("{}LL({}) as written", conflicts ? "not " : "", k));
    // An error should speak of the k that the user chose, or else of the least one.
    if (*found == Classified::Class::general && !(is_auto && trial.not_strong_at)) {
      trial.not_strong_at = k;
    }
    if (suits(*found, options.algorithm)) {
      trial.works_at = k;
      break;
    }
  }
  return trial;
}

Plan plan_as_written(const Grammar& grammar, WrittenTrial trial, const CompileOptions& options) {
  assert(trial.works_at);
  if (uses_error(grammar)) add_fallbacks(grammar, trial.grammar);
  const unsigned k = k_is_auto(grammar, options) ? *trial.works_at : largest_k(grammar, options);
  return {std::move(trial.grammar), k};
}

void compare_with_yacc(const LrAnalysis& lr, unsigned k, const CompileOptions& options,
                       Diagnostics& diagnostics) {
  assert(k > 1);
  if (lr.automaton.used_precedence) {
    diagnostics
        .warning(Problem::precedence_unused, lr.grammar().starts[0].location,
                 fmt::format("the grammar is LL({}) as written, so its precedence is not used", k))
        .note("yacc's parser would use it, and reject some sentences; -k 1 does the same");
  } else if (k_is_auto(lr.grammar(), options) && !lr.automaton.conflicts.empty()) {
    warn_of_settling(lr, k, diagnostics);
  }
}

}  // namespace llk
