#include "compiler/ll/settle.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <utility>

#include "compiler/ll/refusals.hpp"
#include "compiler/lr/ebnf_conflicts.hpp"

namespace llk {
namespace {

/// Takes out of `open` each conflict that shows up again as a conflict of the rows.
void close_unsettled(ConflictPlaces& open, const Converted& converted, const Rows& rows,
                     const WindowSets& sets) {
  for (const RowConflict& conflict : rows.conflicts) {
    const GoalId goal = rows.rows[conflict.row].symbol.goal();
    const std::optional<LrStateId> state = converted.open_in[goal];
    if (!state) continue;
    for (const auto& [first, rest] : sets.by_first_token(conflict.windows))
      open.erase({*state, first});
  }
}

/// `%expect` may count all of yacc's conflicts, or only those that lookahead does not settle.
bool meets_expectations(const LrAnalysis& lr, const std::optional<Settlement>& settlement,
                        Diagnostics& diagnostics) {
  Diagnostics counting_all;
  check_expectations(lr.grammar(), lr.automaton, counting_all);
  if (!settlement || !counting_all.has_error())
    return check_expectations(lr.grammar(), lr.automaton, diagnostics);
  Automaton unsettled = lr.automaton;
  std::erase_if(unsettled.conflicts,
                [&](const LrConflict& each) { return settlement->settled.contains(each.place()); });
  return check_expectations(lr.grammar(), unsettled, diagnostics);
}

}  // namespace

Converted convert_leaving_open(const LrAnalysis& lr, const ConflictPlaces& open,
                               const CompileOptions& options) {
  Converted converted = convert(lr.items, lr.automaton,
                                {.open = open,
                                 .fallbacks = options.like_yacc || uses_error(lr.grammar()),
                                 .selections = options.like_yacc});
  options.log("convert", fmt::format("{} nonterminals", converted.grammar.goals.size()));
  return converted;
}

Conflicts examine_conflicts(const LrAnalysis& lr, const CompileOptions& options,
                            Diagnostics& diagnostics) {
  const Grammar& grammar = lr.grammar();
  // With open choices, a cycle is an error however conflicts are resolved.
  const bool is_glr = !grammar.settings.glr_parser.empty();
  if (!is_glr) report_cycles(grammar, lr.automaton, diagnostics);
  Conflicts conflicts;
  const bool may_settle = largest_k(grammar, options) > 1;
  if (may_settle) {
    conflicts.explained = explain_conflicts(lr.items, lr.automaton, options.limits);
    conflicts.settlement = settle_conflicts(lr, conflicts.explained, options);
  }
  conflicts.are_expected = meets_expectations(lr, conflicts.settlement, diagnostics);
  if (!may_settle && !conflicts.are_expected && !is_glr)
    conflicts.explained = explain_conflicts(lr.items, lr.automaton, options.limits);
  return conflicts;
}

ConflictPlaces hopeful_places(const Automaton& automaton,
                              const std::vector<ExplainedConflict>& explained) {
  ConflictPlaces places;
  for (const LrConflict& conflict : automaton.conflicts) places.insert(conflict.place());
  return without_ambiguities(std::move(places), explained);
}

ConflictPlaces without_ambiguities(ConflictPlaces places,
                                   const std::vector<ExplainedConflict>& explained) {
  // The ambiguity was found for the first conflict of its group, and says nothing of the others.
  for (const ExplainedConflict& group : explained) {
    if (group.ambiguity) places.erase(group.conflicts[0]->place());
  }
  return places;
}

SettlingSearch::SettlingSearch(const LrAnalysis& lr, ConflictPlaces hopeful,
                               const CompileOptions& options)
    : lr_(lr),
      options_(options),
      hopeful_(std::move(hopeful)),
      all_open_(convert_leaving_open(lr, hopeful_, options)) {}

// Closing a conflict changes the converted grammar, and so the windows of the others. So this goes
// round until the rows have no conflict, or until nothing is left to close.
std::optional<Settlement> SettlingSearch::settle(unsigned k, Demand demand,
                                                 const Budget& budget) const {
  ConflictPlaces open = hopeful_;
  std::optional<Converted> partly_closed;
  for (;;) {
    const Converted& converted = partly_closed ? *partly_closed : all_open_;
    Lookahead lookahead(converted.grammar, k, budget);
    const Classified found = classify(lookahead);
    if (found.grammar_class != Classified::Class::conflicting) {
      return Settlement{{converted.grammar, k, converted.selections}, found.grammar_class, open};
    }
    if (demand == Demand::all_conflicts) return std::nullopt;
    const std::size_t open_before = open.size();
    close_unsettled(open, converted, found.rows, lookahead.sets());
    if (open.empty() || open.size() == open_before) return std::nullopt;
    partly_closed = convert_leaving_open(lr_, open, options_);
  }
}

std::optional<Settlement> settle_conflicts(const LrAnalysis& lr,
                                           const std::vector<ExplainedConflict>& explained,
                                           const CompileOptions& options) {
  const bool is_auto = k_is_auto(lr.grammar(), options);
  const unsigned largest = largest_k(lr.grammar(), options);
  ConflictPlaces hopeful = hopeful_places(lr.automaton, explained);
  // Recovery tries `error` without a token after it.
  if (options.like_yacc)
    std::erase_if(hopeful, [](const auto& place) { return place.second == Terminal::error; });
  const bool has_ambiguity = hopeful.size() < lr.automaton.conflicts.size();
  if (largest == 1 || hopeful.empty() || (is_auto && has_ambiguity)) return std::nullopt;

  const SettlingSearch search(lr, std::move(hopeful), options);
  if (!is_auto) {
    return search.settle(largest, SettlingSearch::Demand::any_conflict,
                         table_budget(options.limits));
  }
  // The least k that suits the algorithm is best. Failing that, the least k that settles the
  // conflicts is kept, for the error that names another algorithm.
  std::optional<Settlement> unsuited;
  try {
    for (unsigned k = 2; k <= largest; ++k) {
      std::optional<Settlement> found =
          search.settle(k, SettlingSearch::Demand::all_conflicts, guess_budget(options.limits));
      if (found && suits(found->grammar_class, options.algorithm)) return found;
      if (!unsuited) unsuited = std::move(found);
    }
  } catch (const OverBudget&) {
    // A larger k would cost still more, and nobody asked for it.
  }
  return unsuited;
}

Plan plan_settled(const LrAnalysis& lr, Settlement settlement, const CompileOptions& options,
                  Diagnostics& diagnostics) {
  if (!suits(settlement.grammar_class, options.algorithm)) {
    return refuse_for_wood(lr.grammar(), std::move(settlement.plan), options, diagnostics);
  }
  if (k_is_auto(lr.grammar(), options)) warn_of_settling(lr, settlement.plan.k, diagnostics);
  return std::move(settlement.plan);
}

Plan plan_with_defaults(const LrAnalysis& lr, const CompileOptions& options,
                        Diagnostics& diagnostics) {
  const Grammar& grammar = lr.grammar();
  report_endless_reductions(grammar, lr.automaton, diagnostics);
  Converted converted = convert_leaving_open(lr, {}, options);
  // With no conflict left open, one token is enough.
  const unsigned k =
      k_is_auto(grammar, options) || options.like_yacc ? 1 : largest_k(grammar, options);
  return {std::move(converted.grammar), k, std::move(converted.selections)};
}

void warn_of_settling(const LrAnalysis& lr, unsigned k, Diagnostics& diagnostics) {
  // yacc has no EBNF, and its GLR parsers use no defaults.
  if (!lr.grammar().settings.glr_parser.empty()) return;
  const ConflictPlaces of_ebnf = find_ebnf_conflicts(lr);
  const auto first = std::ranges::find_if(lr.automaton.conflicts, [&](const LrConflict& each) {
    return !of_ebnf.contains(each.place());
  });
  if (first == lr.automaton.conflicts.end()) return;
  const LrConflict& conflict = *first;
  diagnostics
      .warning(Problem::lookahead_settles, lr.grammar().rules[conflict.rules[0]].location,
               fmt::format(
                   "{} tokens of lookahead settle a conflict on {} that yacc leaves to its default",
                   k, lr.grammar().name(conflict.terminal)))
      .note(fmt::format("-k {} says that this is meant; -k 1 parses as yacc does", k));
}

}  // namespace llk
