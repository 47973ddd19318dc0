#include "compiler/ll/build_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "compiler/ll/minimize/minimize.hpp"
#include "compiler/ll/pack.hpp"
#include "compiler/ll/pack_sections.hpp"

namespace llk {
namespace {

/// `--minimize=auto` guards a tokuda table that would have more rows.
constexpr std::uint64_t max_unguarded_rows = 4096;

PlanRows build(const Plan& plan, unsigned k, Policy policy, const Budget& budget,
               const CompileOptions& options) {
  PlanRows built{std::make_unique<Lookahead>(plan.grammar, k, budget), {}};
  built.rows = build_rows(*built.lookahead, policy, options.on_progress);
  return built;
}

/// Tokuda's full table, or nothing if it has more than `max_unguarded_rows`. More lookahead never
/// makes fewer rows, so the smaller values of k, which are cheaper, are tried first.
std::optional<PlanRows> build_if_small(const Plan& plan, const CompileOptions& options) {
  if (plan.grammar.goals.size() > max_unguarded_rows) return std::nullopt;
  Budget budget = table_budget(options.limits);
  budget.rows = std::min(budget.rows, max_unguarded_rows);
  try {
    for (unsigned k = 1; k < plan.k; ++k) build(plan, k, Policy::tokuda, budget, options);
    return build(plan, plan.k, Policy::tokuda, budget, options);
  } catch (const OverBudget&) {
    return std::nullopt;
  }
}

/// The rows of a guarded table (see build_table.hpp). They only have to choose the right
/// alternative on valid input, so they are the smallest that do: Wood's at the least k that leaves
/// no conflict, or else rows that are split by context only where Wood's conflict.
PlanRows build_guarded(const Plan& plan, const CompileOptions& options) {
  const Budget budget = table_budget(options.limits);
  for (unsigned k = 1; k <= plan.k; ++k) {
    PlanRows built = build(plan, k, Policy::wood, budget, options);
    if (built.rows.conflicts.empty() || plan.is_open) return built;
  }
  PlanRows built = build(plan, plan.k, Policy::split, budget, options);
  WindowSets& sets = built.lookahead->sets();
  built.rows = apply_partition(built.rows, merge_greedily(built.rows, sets), sets);
  return built;
}

/// Names the nonterminals that had the most rows when the limit was met, and says what would help.
[[noreturn]] void report_limit(const Grammar& grammar, const Plan& plan, const TooManyRows& error,
                               Minimize minimize, const CompileOptions& options,
                               Diagnostics& diagnostics) {
  std::vector<std::pair<std::size_t, Nonterminal>> largest(grammar.nonterminals.size());
  for (const GoalId goal : error.rows_by_goal.ids()) {
    const Nonterminal origin = plan.grammar.goals[goal].origin;
    largest[index(origin)] = {largest[index(origin)].first + error.rows_by_goal[goal], origin};
  }
  std::ranges::stable_sort(largest, std::greater(), [](const auto& each) { return each.first; });
  std::vector<std::string> culprits;
  for (const auto& [count, origin] : largest) {
    if (count > 0 && culprits.size() < 3)
      culprits.push_back(fmt::format("{} ({})", grammar.name(origin), count));
  }
  const std::string_view name = error.past_row_limit ? "rows" : "memory";
  Diagnostic& diagnostic = diagnostics.error(
      Problem::limit,
      culprits.empty() ? Location() : grammar.nonterminals[largest[0].second].location,
      error.past_row_limit
          ? fmt::format("the table would have more than {} rows", options.limits.rows)
          : fmt::format("the table would take more than {} MB to build", options.limits.memory));
  if (!culprits.empty())
    diagnostic.note(fmt::format("most rows so far: {}", fmt::join(culprits, ", ")));
  const bool is_smallest = minimize == Minimize::guarded;
  if (!is_smallest)
    diagnostic.note("--algo=tokuda --minimize=guarded finds errors as early, with far fewer rows");
  if (is_smallest && plan.k > 1) diagnostic.note("a smaller -k would help");
  diagnostic.note(fmt::format("--limit {}=N changes this limit", name));
  throw Stopped();
}

/// Runs `pass`, and turns running out of rows or memory into an error. What the pass holds in its
/// own variables has been freed by then, so there is memory for the message.
template <class Pass>
auto within_limits(const Grammar& grammar, const Plan& plan, const Minimize& minimize,
                   const CompileOptions& options, Diagnostics& diagnostics, Pass&& pass) {
  try {
    return pass();
  } catch (const TooManyRows& error) {
    report_limit(grammar, plan, error, minimize, options, diagnostics);
  } catch (const OverBudget&) {
    report_limit(grammar, plan, {}, minimize, options, diagnostics);
  }
}

}  // namespace

PlanRows build_plan_rows(const Grammar& grammar, const Plan& plan, const CompileOptions& options,
                         Diagnostics& diagnostics) {
  Minimize minimize = options.minimize.value_or(Minimize::none);
  return within_limits(grammar, plan, minimize, options, diagnostics, [&] {
    std::optional<PlanRows> built;
    if (!options.minimize && options.algorithm == Algorithm::tokuda) {
      built = build_if_small(plan, options);
      if (!built) minimize = Minimize::guarded;
    }
    if (minimize == Minimize::guarded) {
      built = build_guarded(plan, options);
    } else if (!built) {
      const Policy policy = policy_of(options.algorithm);
      built = build(plan, plan.k, policy, table_budget(options.limits), options);
    }
    // This is checked in every build, since a table with a conflict would parse wrongly.
    if (!built->rows.conflicts.empty() && !plan.is_open)
      throw std::logic_error("a conflict was left in the plan");
    options.log("build", fmt::format("{} rows, {} MB", built->rows.rows.size() + 1,
                                     built->lookahead->sets().bytes() >> 20));
    built->minimize = minimize;
    return std::move(*built);
  });
}

PlanRows minimize_rows(PlanRows rows, const Grammar& grammar, const Plan& plan,
                       const CompileOptions& options, Diagnostics& diagnostics) {
  const Minimize minimize = rows.minimize;
  return within_limits(grammar, plan, minimize, options, diagnostics, [&] {
    PlanRows merged = std::move(rows);
    WindowSets& sets = merged.lookahead->sets();
    Partition partition;
    switch (minimize) {
      case Minimize::none:
      case Minimize::guarded: return merged;
      case Minimize::terminals: partition = merge_terminals(merged.rows); break;
      case Minimize::greedy: partition = merge_greedily(merged.rows, sets); break;
      case Minimize::exact: {
        ExactPartition exact = merge_exactly(merged.rows, sets, options.limits.exact_search);
        partition = std::move(exact.partition);
        merged.lower_bound = exact.lower_bound + 1;  // The bottom row counts too.
      }
    }
    merged.rows = apply_partition(merged.rows, partition, sets);
    options.log("minimize", fmt::format("{} rows", merged.rows.rows.size() + 1));
    return merged;
  });
}

BuiltTable pack_table(PlanRows rows, const Grammar& grammar, const Plan& plan,
                      const CompileOptions& options, Diagnostics& diagnostics) {
  const Minimize minimize = rows.minimize;
  return within_limits(grammar, plan, minimize, options, diagnostics, [&] {
    const PlanRows own = std::move(rows);
    TableData table = pack_grammar(grammar);
    if (plan.is_open || grammar.first_soft_keyword)
      table.sections.choices = pack_open_choices(grammar);
    table.algorithm = options.algorithm;
    table.minimize = minimize;
    table.k = static_cast<std::uint8_t>(plan.k);
    table = pack_rows(std::move(table), grammar, *own.lookahead, own.rows);
    options.log("pack",
                fmt::format("{} sets, {} expansions", table.sets.size(), table.expansions.size()));
    return BuiltTable{std::move(table), own.lower_bound};
  });
}

BuiltTable build_table(const Grammar& grammar, const Plan& plan, const CompileOptions& options,
                       Diagnostics& diagnostics) {
  PlanRows rows = build_plan_rows(grammar, plan, options, diagnostics);
  rows = minimize_rows(std::move(rows), grammar, plan, options, diagnostics);
  return pack_table(std::move(rows), grammar, plan, options, diagnostics);
}

}  // namespace llk
