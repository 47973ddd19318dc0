#include "compiler/ll/row_conflicts.hpp"

#include <fmt/core.h>

#include <cassert>
#include <map>
#include <queue>

namespace llk {
namespace {

constexpr std::size_t most_reported = 50;

std::string first_window(const Grammar& grammar, const WindowSets& sets, Windows windows) {
  std::string text;
  const std::vector<Window> listed = sets.list(windows, 1);
  for (const Terminal terminal : listed[0])
    text += (text.empty() ? "" : " ") + grammar.name(terminal);
  return text;
}

/// The shortest inputs that bring each row to the top of the stack.
class RowInputs {
 public:
  RowInputs(const Grammar& grammar, const PredictiveGrammar& written, const Rows& rows)
      : grammar_(grammar), shortest_(find_shortest(grammar)), arrivals_(rows.rows.size()) {
    // Dijkstra's algorithm.
    using Entry = std::tuple<std::uint64_t, RowId, RowId, Rule, std::size_t>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    for (const RowId start : rows.starts) open.emplace(0, start, start, Rule::none, 0);
    while (!open.empty()) {
      const auto [length, row, from, via, place] = open.top();
      open.pop();
      if (arrivals_[row].length != Shortest::never) continue;
      arrivals_[row] = {length, from, via, place};
      for (const BuiltCase& each : rows.rows[row].cases) {
        const Rule rule = written.goals[rows.rows[row].symbol.goal()]
                              .alternatives[each.alternative]
                              .body.back()
                              .rule();
        std::uint64_t before = length;
        for (std::size_t at = 0; at < each.pushes.size(); ++at) {
          open.emplace(before, each.pushes[at], row, rule, at);
          before += shortest_.of(grammar.rules[rule].right[at].symbol);
        }
      }
    }
  }

  std::uint64_t length(RowId row) const { return arrivals_[row].length; }

  std::string spell(RowId row) const {
    std::vector<const Arrival*> path;
    for (; arrivals_[row].rule != Rule::none; row = arrivals_[row].from)
      path.push_back(&arrivals_[row]);
    std::string text;
    for (auto arrival = path.rbegin(); arrival != path.rend(); ++arrival) {
      for (const Use& use :
           std::span(grammar_.rules[(*arrival)->rule].right).first((*arrival)->at)) {
        append_shortest(text, use.symbol, grammar_, shortest_);
      }
    }
    return text;
  }

 private:
  /// How the shortest input, of `length` tokens, gets to a row: the row `from` expands `rule`, and
  /// this row is for the symbol at place `at` in that rule.
  struct Arrival {
    std::uint64_t length = Shortest::never;
    RowId from{};
    Rule rule = Rule::none;
    std::size_t at = 0;
  };
  const Grammar& grammar_;
  Shortest shortest_;
  IdVector<RowId, Arrival> arrivals_;
};

using RulePair = std::pair<Rule, Rule>;

/// In a grammar as written, each alternative ends in the marker of its rule.
RulePair rules_of(const PredictiveGrammar& written, const Rows& rows, const RowConflict& conflict) {
  assert(!written.converted);
  const Goal& goal = written.goals[rows.rows[conflict.row].symbol.goal()];
  return std::minmax({goal.alternatives[conflict.first].body.back().rule(),
                      goal.alternatives[conflict.second].body.back().rule()});
}

void add_choices(Diagnostic& error, const Grammar& grammar, RulePair rules) {
  for (const Rule rule : {rules.first, rules.second}) {
    error.note(fmt::format("   expand: {}   (rule {})", grammar.text(rule), index(rule)));
  }
}

}  // namespace

void report_left_recursion(const Grammar& grammar,
                           const std::vector<std::vector<CycleLink>>& cycles,
                           Diagnostics& diagnostics) {
  for (const std::vector<CycleLink>& cycle : cycles) {
    const RuleDeclaration& first = grammar.rules[cycle[0].rule];
    Diagnostic& error =
        diagnostics.error(Problem::left_recursion, first.right[cycle[0].at].location,
                          fmt::format("{} is left-recursive, so the grammar is not LL(k) for any k",
                                      grammar.name(first.lhs())));
    for (const auto& [rule, at] : cycle) {
      std::string empty;
      for (const Use& use : std::span(grammar.rules[rule].right).first(at)) {
        empty += (empty.empty() ? ", where " : " and ") + grammar.name(use.symbol);
      }
      error.note(fmt::format("    cycle: {}   (rule {}{}{})", grammar.text(rule, at), index(rule),
                             empty, at == 0 ? "" : " can be empty"));
    }
    error.note("      try: leave out --as-written, and the grammar is converted");
  }
}

void report_row_conflicts(const Grammar& grammar, Lookahead& lookahead, const Rows& rows,
                          const std::vector<ExplainedConflict>& known, const std::string& advice,
                          Diagnostics& diagnostics) {
  const RowInputs inputs(grammar, lookahead.grammar(), rows);
  // Each pair of rules is reported once, at the row that the shortest input reaches.
  std::map<RulePair, const RowConflict*> nearest;
  for (const RowConflict& conflict : rows.conflicts) {
    const RowConflict*& best = nearest[rules_of(lookahead.grammar(), rows, conflict)];
    if (best == nullptr || inputs.length(conflict.row) < inputs.length(best->row)) best = &conflict;
  }
  std::size_t reported = 0;
  for (const auto& [rules, conflict] : nearest) {
    const std::string window = first_window(grammar, lookahead.sets(), conflict->windows);
    const std::string& name = grammar.name(grammar.rules[rules.first].lhs());
    Diagnostic& error = diagnostics.error(
        Problem::not_ll, grammar.rules[rules.second].location,
        fmt::format("conflict: the grammar is not LL({}), since rules {} and {} of {} both fit the "
                    "window {}",
                    lookahead.sets().k(), index(rules.first), index(rules.second), name, window));
    error.note(fmt::format("    input:{} • {}", inputs.spell(conflict->row), window));
    add_choices(error, grammar, rules);
    const auto ambiguous = std::ranges::find_if(known, [&](const ExplainedConflict& each) {
      return each.ambiguity &&
             std::ranges::any_of(each.ambiguity->trees, [&](const std::string& tree) {
               return tree.find('[' + name + ' ') != std::string::npos ||
                      tree.find('[' + name + ']') != std::string::npos;
             });
    });
    if (ambiguous != known.end()) add_ambiguity(error, *ambiguous->ambiguity);
    error.note("      try: " + advice);
    if (++reported < most_reported || reported == nearest.size()) continue;
    error.note(fmt::format("{} more pairs of rules conflict", nearest.size() - reported));
    return;
  }
}

void report_not_strong(const Grammar& grammar, Lookahead& lookahead, const Rows& rows,
                       const std::string& advice, Diagnostics& diagnostics) {
  const PredictiveGrammar& predictive = lookahead.grammar();
  for (const RowConflict& conflict :
       std::span(rows.conflicts).first(std::min(rows.conflicts.size(), most_reported))) {
    const Nonterminal origin = predictive.goals[rows.rows[conflict.row].symbol.goal()].origin;
    const RulePair rules = predictive.converted ? RulePair() : rules_of(predictive, rows, conflict);
    Diagnostic& error = diagnostics.error(
        Problem::not_strong,
        predictive.converted ? grammar.nonterminals[origin].location
                             : grammar.rules[rules.second].location,
        fmt::format("conflict: the grammar is LL({0}) but not strong LL({0}), which wood needs",
                    lookahead.sets().k()));
    error.note(fmt::format("   window: {}, on which the choice for {} depends on where it is used",
                           first_window(grammar, lookahead.sets(), conflict.windows),
                           grammar.name(origin)));
    if (!predictive.converted) add_choices(error, grammar, rules);
    error.note("      try: " + advice);
  }
}

}  // namespace llk
