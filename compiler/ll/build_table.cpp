#include "compiler/ll/build_table.hpp"

#include <fmt/format.h>

#include <memory>

#include "compiler/ll/minimize/minimize.hpp"
#include "compiler/ll/pack.hpp"

namespace llk {
namespace {

/// `--minimize=auto` guards a tokuda table that would have more rows.
constexpr std::uint64_t max_unguarded_rows = 4096;

struct Built {
  std::unique_ptr<Lookahead> lookahead;
  Rows rows;
};

Built build(const Plan& plan, unsigned k, Policy policy, const Budget& budget,
            const CompileOptions& options) {
  Built built{std::make_unique<Lookahead>(plan.grammar, k, budget), {}};
  built.rows = build_rows(*built.lookahead, policy, options.on_progress);
  return built;
}

// More lookahead never makes fewer rows, so a large table is known by its cheap ones.
std::optional<Built> build_if_small(const Plan& plan, const CompileOptions& options) {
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

// The runtime checks whole windows against the stack, so the rows need only enough lookahead to
// choose.
Built build_guarded(const Plan& plan, const CompileOptions& options) {
  const Budget budget = table_budget(options.limits);
  for (unsigned k = 1; k <= plan.k; ++k) {
    Built built = build(plan, k, Policy::wood, budget, options);
    if (built.rows.conflicts.empty()) return built;
  }
  Built built = build(plan, plan.k, Policy::split, budget, options);
  WindowSets& sets = built.lookahead->sets();
  built.rows = apply_partition(built.rows, merge_greedily(built.rows, sets), sets);
  return built;
}

void merge_rows(Built& built, const CompileOptions& options, BuiltTable& result) {
  WindowSets& sets = built.lookahead->sets();
  Partition partition;
  switch (result.table.minimize) {
    case Minimize::none:
    case Minimize::guarded: return;
    case Minimize::terminals: partition = merge_terminals(built.rows); break;
    case Minimize::greedy: partition = merge_greedily(built.rows, sets); break;
    case Minimize::exact: {
      ExactPartition exact = merge_exactly(built.rows, sets, options.limits.exact_search);
      partition = std::move(exact.partition);
      result.lower_bound = exact.lower_bound + 1;
    }
  }
  built.rows = apply_partition(built.rows, partition, sets);
  options.log("minimize", fmt::format("{} rows", built.rows.rows.size() + 1));
}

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

}  // namespace

BuiltTable build_table(const Grammar& grammar, const Plan& plan, const CompileOptions& options,
                       Diagnostics& diagnostics) {
  BuiltTable result{pack_grammar(grammar), {}};
  result.table.algorithm = options.algorithm;
  result.table.k = static_cast<std::uint8_t>(plan.k);
  Minimize minimize = options.minimize.value_or(Minimize::none);
  try {
    std::optional<Built> built;
    if (!options.minimize && options.algorithm == Algorithm::tokuda) {
      built = build_if_small(plan, options);
      if (!built) minimize = Minimize::guarded;
    }
    if (!built) {
      built = minimize == Minimize::guarded ? build_guarded(plan, options)
                                            : build(plan, plan.k, policy_of(options.algorithm),
                                                    table_budget(options.limits), options);
    }
    if (!built->rows.conflicts.empty()) throw std::logic_error("a conflict was left in the plan");
    options.log("build", fmt::format("{} rows, {} MB", built->rows.rows.size() + 1,
                                     built->lookahead->sets().bytes() >> 20));
    result.table.minimize = minimize;
    merge_rows(*built, options, result);
    result.table = pack_rows(std::move(result.table), grammar, *built->lookahead, built->rows);
    options.log("pack", fmt::format("{} sets, {} expansions", result.table.sets.size(),
                                    result.table.expansions.size()));
    return result;
  } catch (const TooManyRows& error) {
    report_limit(grammar, plan, error, minimize, options, diagnostics);
  } catch (const OverBudget&) {
    report_limit(grammar, plan, {}, minimize, options, diagnostics);
  }
}

}  // namespace llk
