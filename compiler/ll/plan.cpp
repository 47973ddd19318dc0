#include "compiler/ll/plan.hpp"

#include <fmt/core.h>

#include "compiler/ll/row_conflicts.hpp"
#include "compiler/lr/yacc_conflicts.hpp"

namespace llk {
namespace {

using Class = Classified::Class;
constexpr unsigned max_auto_k = 3;

bool uses_error(const Grammar& grammar) {
  return std::ranges::any_of(grammar.rules, &RuleDeclaration::has_error);
}

class Planner {
 public:
  Planner(const Grammar& grammar, const CompileOptions& options, Diagnostics& diagnostics)
      : grammar_(grammar),
        options_(options),
        diagnostics_(diagnostics),
        left_recursion_(find_left_recursion(grammar)),
        is_auto_(!options.k && !options.like_yacc && !grammar.expected_shift_reduce),
        max_k_(is_auto_ ? max_auto_k : options.k.value_or(1)) {}

  Plan plan() && {
    if (std::optional<Plan> plan = try_as_written()) return std::move(*plan);
    if (options_.as_written) return refuse_as_written();
    if (not_strong_at_ && (!is_auto_ || !automaton().conflicts.empty())) {
      return refuse_for_wood({std::move(written_), *not_strong_at_});
    }
    return plan_converted();
  }

 private:
  // A k that the user asked for deserves more effort than a guess.
  Budget search_budget(bool asked_for) const {
    Budget budget = table_budget(options_.limits);
    if (!asked_for) budget.steps = options_.limits.lookahead_search;
    return budget;
  }

  /// Nothing if it is past the budget.
  static std::optional<Class> class_of(const PredictiveGrammar& grammar, unsigned k,
                                       const Budget& budget) {
    try {
      Lookahead lookahead(grammar, k, budget);
      return classify(lookahead).grammar_class;
    } catch (const OverBudget&) {
      return std::nullopt;
    }
  }

  bool suits_algorithm(Class found) const {
    return found == Class::strong ||
           (found == Class::general && options_.algorithm != Algorithm::wood);
  }

  const Items& items() { return items_ ? *items_ : items_.emplace(grammar_); }

  const Automaton& automaton() {
    if (automaton_) return *automaton_;
    automaton_ = build_automaton(items(), options_.limits, diagnostics_);
    options_.log("arbitrate", fmt::format("{} LR states, {} conflicts", automaton_->states.size(),
                                          automaton_->conflicts.size()));
    return *automaton_;
  }

  std::optional<Plan> try_as_written() {
    if (!left_recursion_.empty() || options_.like_yacc) return std::nullopt;
    written_ = as_written(grammar_);
    for (unsigned k = 1; k <= max_k_; ++k) {
      const std::optional<Class> found =
          class_of(written_, k, search_budget(options_.as_written || !is_auto_ || k == 1));
      if (!found) break;
      options_.log("classify", fmt::format("{}LL({}) as written",
                                           *found == Class::conflicting ? "not " : "", k));
      if (*found == Class::general && !(is_auto_ && not_strong_at_)) not_strong_at_ = k;
      if (!suits_algorithm(*found)) continue;
      if (k > 1 && !options_.as_written) compare_with_yacc(k);
      if (uses_error(grammar_)) add_fallbacks(written_);
      return Plan{std::move(written_), is_auto_ ? k : max_k_};
    }
    return std::nullopt;
  }

  // Where a token is wrong, yacc completes what it can before it looks for an `error` rule.
  void add_fallbacks(PredictiveGrammar& written) const {
    const Shortest shortest = find_shortest(grammar_);
    const Items all(grammar_);
    for (Goal& goal : written.goals) {
      if (!shortest.is_nullable(goal.origin) ||
          all.closure(goal.origin).terminals.contains(Terminal::error))
        continue;
      const auto empty =
          std::ranges::find(goal.alternatives, Element(shortest.rule[goal.origin]),
                            [](const Alternative& each) { return each.body.back(); });
      std::rotate(empty, empty + 1, goal.alternatives.end());
      goal.fallback = Fallback::on_error;
    }
  }

  void compare_with_yacc(unsigned k) {
    if (automaton().used_precedence) {
      diagnostics_
          .warning(
              Problem::precedence_unused, grammar_.starts[0].location,
              fmt::format("the grammar is LL({}) as written, so its precedence is not used", k))
          .note("yacc's parser would use it, and reject some sentences; -k 1 does the same");
    } else if (is_auto_ && !automaton().conflicts.empty()) {
      warn_of_settling(k);
    }
  }

  void warn_of_settling(unsigned k) {
    const LrConflict& conflict = automaton().conflicts[0];
    diagnostics_
        .warning(
            Problem::lookahead_settles, grammar_.rules[conflict.rules[0]].location,
            fmt::format(
                "{} tokens of lookahead settle a conflict on {} that yacc leaves to its default", k,
                grammar_.name(conflict.terminal)))
        .note(fmt::format("-k {} says that this is meant; -k 1 parses as yacc does", k));
  }

  /// The first larger k at which the grammar is of one of the classes, if that is cheap to find.
  std::optional<std::pair<unsigned, Class>> larger_k(const Plan& plan, bool strong_only) const {
    for (unsigned k = plan.k + 1; k <= max_k; ++k) {
      const std::optional<Class> found = class_of(plan.grammar, k, search_budget(false));
      if (!found) break;
      if (*found == Class::strong || (*found == Class::general && !strong_only))
        return std::pair(k, *found);
    }
    return std::nullopt;
  }

  Plan refuse_for_wood(Plan plan) {
    std::string advice = "--algo=tokuda or --algo=lewis-stearns";
    if (const auto other = larger_k(plan, true)) advice += fmt::format(", or -k {}", other->first);
    Lookahead lookahead(plan.grammar, plan.k, table_budget(options_.limits));
    report_not_strong(grammar_, lookahead, build_rows(lookahead, Policy::wood), advice,
                      diagnostics_);
    return plan;
  }

  Plan refuse_as_written() {
    if (not_strong_at_) return refuse_for_wood({std::move(written_), *not_strong_at_});
    Plan plan{as_written(grammar_), left_recursion_.empty() ? max_k_ : options_.k.value_or(1)};
    if (!left_recursion_.empty()) {
      report_left_recursion(grammar_, left_recursion_, diagnostics_);
      return plan;
    }
    const std::vector<ExplainedConflict> known =
        explain_conflicts(items(), automaton(), options_.limits);
    std::string advice = automaton().conflicts.empty()
                             ? "leave out --as-written, and the grammar is converted"
                             : "leave out --as-written, and yacc's rules for conflicts apply";
    if (const auto other = larger_k(plan, false)) {
      advice = fmt::format("-k {}{}, which works", other->first,
                           suits_algorithm(other->second) ? "" : " --algo=tokuda");
    }
    Lookahead lookahead(plan.grammar, plan.k, table_budget(options_.limits));
    report_row_conflicts(grammar_, lookahead, classify(lookahead).rows, known, advice,
                         diagnostics_);
    return plan;
  }

  Converted convert_with(const std::set<ConflictPlace>& open) {
    Converted converted =
        convert(items(), automaton(),
                {open, options_.like_yacc || uses_error(grammar_), options_.like_yacc});
    options_.log("convert", fmt::format("{} nonterminals", converted.grammar.goals.size()));
    return converted;
  }

  struct Settlement {
    Plan plan;
    Class grammar_class;
    std::set<ConflictPlace> settled;
  };

  /// Whether a k is of use if it settles only some of the conflicts. To `-k auto` it is not.
  enum class Demand : std::uint8_t { all_conflicts, any_conflict };

  // Leaves conflicts open, and closes those that k tokens do not settle, until none is left.
  std::optional<Settlement> settle(unsigned k, std::set<ConflictPlace> open, const Converted& first,
                                   Demand demand, const Budget& budget) {
    std::optional<Converted> later;
    for (;;) {
      const Converted& converted = later ? *later : first;
      Lookahead lookahead(converted.grammar, k, budget);
      const Classified found = classify(lookahead);
      if (found.grammar_class != Class::conflicting)
        return {{{converted.grammar, k}, found.grammar_class, open}};
      const std::size_t before = open.size();
      for (const RowConflict& conflict : found.rows.conflicts) {
        const auto state = converted.open_in[found.rows.rows[conflict.row].symbol.goal()];
        for (const auto& step : lookahead.sets().steps(conflict.windows)) {
          if (state) open.erase({*state, step.first});
        }
      }
      if (demand == Demand::all_conflicts || open.empty() || open.size() == before)
        return std::nullopt;
      later = convert_with(open);
    }
  }

  /// The places of all conflicts but those that are known to be ambiguities.
  std::set<ConflictPlace> hopeful_places(const std::vector<ExplainedConflict>& explained) {
    std::set<ConflictPlace> open;
    for (const LrConflict& conflict : automaton().conflicts)
      open.emplace(conflict.state, conflict.terminal);
    for (const ExplainedConflict& each : explained) {
      if (each.ambiguity) open.erase({each.conflicts[0]->state, each.conflicts[0]->terminal});
    }
    return open;
  }

  std::optional<Settlement> settle_conflicts(const std::vector<ExplainedConflict>& explained) {
    const std::set<ConflictPlace> open = hopeful_places(explained);
    if (is_auto_ && open.size() < automaton().conflicts.size()) return std::nullopt;
    if (max_k_ == 1 || open.empty()) return std::nullopt;
    const Converted converted = convert_with(open);
    std::optional<Settlement> found;
    try {
      // Fewer tokens cost less, and if they settle everything then so do more.
      for (unsigned k = is_auto_ ? 2 : max_k_;
           k <= max_k_ && !(found && suits_algorithm(found->grammar_class)); ++k) {
        std::optional<Settlement> next =
            settle(k, open, converted, is_auto_ ? Demand::all_conflicts : Demand::any_conflict,
                   search_budget(!is_auto_));
        if (next && (!found || suits_algorithm(next->grammar_class))) found = std::move(next);
      }
    } catch (const OverBudget&) {
      if (!is_auto_) throw;
    }
    return found;
  }

  // Finds what `-k N` would settle, by doing what it would do. The search ends at the first k that
  // is past the budget, so following a hint never takes long.
  void find_settling_ks(std::vector<ExplainedConflict>& explained,
                        const std::set<ConflictPlace>& settled_already) {
    const auto is_within = [](const ExplainedConflict& group,
                              const std::set<ConflictPlace>& places) {
      return std::ranges::all_of(group.conflicts, [&](const LrConflict* each) {
        return places.contains({each->state, each->terminal});
      });
    };
    const auto needs_hint = [&](const ExplainedConflict& group) {
      return !group.ambiguity && !group.settling_k && !group.is_gone_with_ielr &&
             !is_within(group, settled_already);
    };
    if (options_.like_yacc || std::ranges::none_of(explained, needs_hint)) return;
    try {
      const std::set<ConflictPlace> open = hopeful_places(explained);
      const Converted converted = convert_with(open);
      for (unsigned k = is_auto_ ? 2 : max_k_ + 1;
           k <= max_k && std::ranges::any_of(explained, needs_hint); ++k) {
        const std::optional<Settlement> found =
            settle(k, open, converted, Demand::any_conflict, search_budget(false));
        if (!found || !suits_algorithm(found->grammar_class)) continue;
        for (ExplainedConflict& group : explained) {
          if (needs_hint(group) && is_within(group, found->settled)) group.settling_k = k;
        }
      }
    } catch (const OverBudget&) {
      // The conflicts that are left get no hint about k.
    }
  }

  // LALR's merging of states can only cause reduce/reduce conflicts.
  void try_splitting(std::vector<ExplainedConflict>& explained) {
    const auto may_help = [](const ExplainedConflict& group) {
      return !group.ambiguity && !group.conflicts[0]->has_shift;
    };
    if (automaton().split || std::ranges::none_of(explained, may_help)) return;
    const auto left = conflicts_after_splitting(items(), 100 + 4 * automaton().states.size());
    if (!left) return;
    for (ExplainedConflict& group : explained) {
      const auto shares_rules = [&](const LrConflict& each) {
        const auto is_of_group = [&](Rule rule) {
          return std::ranges::count(group.conflicts[0]->rules, rule) != 0;
        };
        return std::ranges::count_if(each.rules, is_of_group) > 1;
      };
      group.is_gone_with_ielr = may_help(group) && std::ranges::none_of(*left, shares_rules);
    }
  }

  Plan plan_converted() {
    if (!grammar_.settings.glr_parser.empty()) {
      diagnostics_.warning(Problem::glr_ignored, grammar_.settings.glr_parser.back(),
                           "the table is deterministic: it takes one side of each conflict");
    }
    report_cycles(grammar_, automaton(), diagnostics_);
    const bool expected = check_expectations(grammar_, automaton(), diagnostics_);
    std::vector<ExplainedConflict> explained;
    if (!expected || max_k_ > 1)
      explained = explain_conflicts(items(), automaton(), options_.limits);
    std::optional<Settlement> settlement = settle_conflicts(explained);
    if (!expected) {
      const std::set<ConflictPlace> settled =
          settlement ? settlement->settled : std::set<ConflictPlace>();
      try_splitting(explained);
      find_settling_ks(explained, settled);
      report_conflicts(items(), automaton(), explained, settled, diagnostics_);
    }
    if (!settlement) {
      report_endless_reductions(grammar_, automaton(), diagnostics_);
      Converted converted = convert_with({});
      return {std::move(converted.grammar), is_auto_ ? 1 : max_k_, std::move(converted.selections)};
    }
    if (!suits_algorithm(settlement->grammar_class))
      return refuse_for_wood(std::move(settlement->plan));
    if (is_auto_) warn_of_settling(settlement->plan.k);
    return std::move(settlement->plan);
  }

  const Grammar& grammar_;
  const CompileOptions& options_;
  Diagnostics& diagnostics_;
  const std::vector<std::vector<CycleLink>> left_recursion_;
  const bool is_auto_;
  const unsigned max_k_;
  PredictiveGrammar written_;
  /// A k at which only Wood's merging keeps the grammar from working as written.
  std::optional<unsigned> not_strong_at_;
  std::optional<Items> items_;
  std::optional<Automaton> automaton_;
};

}  // namespace

Plan make_plan(const Grammar& grammar, const CompileOptions& options, Diagnostics& diagnostics) {
  try {
    return Planner(grammar, options, diagnostics).plan();
  } catch (const OverBudget&) {
    const bool can_be_smaller = options.k.value_or(1) > 1;
    diagnostics.limit(
        {},
        fmt::format("working out the lookahead takes more than {} MB{}", options.limits.memory,
                    can_be_smaller ? "; try a smaller -k" : ""),
        "memory");
  }
}

Budget table_budget(const Limits& limits) {
  return {UINT64_MAX, std::min(limits.memory, UINT64_MAX >> 20) << 20, limits.rows};
}

}  // namespace llk
