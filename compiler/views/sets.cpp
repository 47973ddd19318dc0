// FIRST and FOLLOW come from the grammar as written. The choices come from the grammar with loops,
// since a left-recursive rule would otherwise clash with every other rule of its nonterminal.
#include "compiler/views/sets.hpp"

#include <fmt/format.h>

#include <set>

#include "compiler/ll/build/rows.hpp"
#include "compiler/program/choices.hpp"

namespace llk {
namespace {

/// The alternatives of a goal that fit one window.
using Fitting = std::vector<std::uint32_t>;

struct Verdict {
  GrammarClass grammar_class;
  /// The pairs of alternatives that conflict even in one context. Absent if all that clash do.
  std::optional<std::set<std::tuple<GoalId, std::uint32_t, std::uint32_t>>> conflicts;
};

Verdict judge_class(Lookahead& looped, bool has_loops) {
  if (build_rows(looped, Policy::wood).conflicts.empty()) {
    return {has_loops ? GrammarClass::with_loops : GrammarClass::strong};
  }
  // Contexts cannot help: every LL(1) grammar is strong, and Yoshimura's class of grammars with
  // loops, ALL(k), is defined without them.
  if (has_loops || looped.sets().k() == 1) return {GrammarClass::beyond};
  const Rows rows = classify(looped).rows;
  Verdict verdict{rows.conflicts.empty() ? GrammarClass::general : GrammarClass::beyond};
  verdict.conflicts.emplace();
  for (const RowConflict& each : rows.conflicts) {
    verdict.conflicts->emplace(rows.rows[each.row].symbol.goal(), each.first, each.second);
  }
  return verdict;
}

std::optional<std::pair<unsigned, GrammarClass>> class_with_more(const PredictiveGrammar& looped,
                                                                 bool has_loops, unsigned k,
                                                                 const Limits& limits) {
  constexpr unsigned most_k = 3;
  const Budget budget = guess_budget(limits);
  try {
    while (++k <= most_k) {
      Lookahead lookahead(looped, k, budget);
      const GrammarClass found = judge_class(lookahead, has_loops).grammar_class;
      if (found != GrammarClass::beyond) return std::pair(k, found);
    }
    return std::nullopt;
  } catch (const OverBudget&) {
    return std::nullopt;
  }
}

void collect_clashes(const std::vector<Arm>& arms, std::set<Fitting>& clashes) {
  for (const Arm& arm : arms) {
    if (arm.further.empty() && arm.alternatives.size() > 1) clashes.insert(arm.alternatives);
    collect_clashes(arm.further, clashes);
  }
}

bool context_decides(const Verdict& verdict, GoalId goal, const Fitting& fitting) {
  if (!verdict.conflicts) return false;
  return std::ranges::none_of(*verdict.conflicts, [&](const auto& each) {
    return std::get<0>(each) == goal && std::ranges::binary_search(fitting, std::get<1>(each)) &&
           std::ranges::binary_search(fitting, std::get<2>(each));
  });
}

RuleChoice describe_choice(Lookahead& looped, GoalId goal, const Verdict& verdict,
                           const OpenChoices& open, std::size_t most) {
  std::vector<Windows> selections;
  std::vector<Rule> rules;
  for (const Alternative& each : looped.grammar().goals[goal].alternatives) {
    selections.push_back(looped.selection(each, looped.follow(goal)));
    rules.push_back(each.body.empty() ? Rule::none : each.body.back().rule());
  }
  const std::vector<Arm> arms = separate(looped.sets(), selections);
  const auto list = [&](const std::function<bool(const Arm&)>& wanted) {
    std::vector<Window> windows = lookaheads(arms, wanted, most + 1);
    looped.sets().spend(1, windows.size() * 2 * sizeof(Window));
    return WindowList::of(std::move(windows), most);
  };
  RuleChoice choice;
  for (std::uint32_t at = 0; at < rules.size(); ++at) {
    choice.options.push_back({rules[at], list([&](const Arm& arm) { return arm.fits(at); })});
  }
  std::set<Fitting> clashes;
  collect_clashes(arms, clashes);
  for (const Fitting& fitting : clashes) {
    RuleChoice::Clash& clash = choice.clashes.emplace_back();
    for (const std::uint32_t at : fitting) clash.rules.push_back(rules[at]);
    clash.windows = list([&](const Arm& arm) { return arm.alternatives == fitting; });
    clash.outcome = context_decides(verdict, goal, fitting) ? ClashOutcome::context_decides
                                                            : open.outcome(clash.rules);
  }
  return choice;
}

std::string class_name(GrammarClass grammar_class, unsigned k) {
  switch (grammar_class) {
    case GrammarClass::strong: return fmt::format("strong LL({})", k);
    case GrammarClass::general: return fmt::format("LL({}), not strong", k);
    case GrammarClass::with_loops: return fmt::format("ALL({})", k);
    case GrammarClass::beyond: break;
  }
  return fmt::format("beyond LL({0}) and ALL({0})", k);
}

std::string choices_text(const Grammar& grammar, const NonterminalSets& sets) {
  std::vector<TextLine> lines;
  std::string clashes;
  for (const RuleChoice* choice : {&sets.start, &sets.loop}) {
    for (const auto& [rule, lookahead] : choice->options) {
      const bool leaves = rule == Rule::none;
      lines.push_back(
          {leaves ? "" : fmt::format("rule {}", index(rule)),
           leaves ? "leave the loop" : shown(grammar.text(rule)),
           (choice == &sets.loop && !leaves ? "repeat on " : "on ") + shown(grammar, lookahead)});
    }
    for (const RuleChoice::Clash& clash : choice->clashes) {
      clashes += fmt::format("  {} on {}: {}\n", outcome_text(clash.outcome),
                             shown(grammar, clash.windows), rules_text(clash));
    }
  }
  return aligned(lines, "  ") + clashes;
}

}  // namespace

GrammarSets find_sets(const Compilation& compilation, const CompileOptions& options,
                      const OpenChoices& open, std::size_t most) {
  const Grammar& grammar = *compilation.grammar;
  GrammarSets result{compilation.plan ? compilation.plan->k : options.k.value_or(1)};
  const PredictiveGrammar written = as_written(grammar);
  const PredictiveGrammar looped = with_loops(grammar);
  const bool has_loops = looped.goals.size() > written.goals.size();
  Lookahead plain(written, result.k, table_budget(options.limits));
  Lookahead choices(looped, result.k, table_budget(options.limits));
  const Verdict verdict = judge_class(choices, has_loops);
  result.grammar_class = verdict.grammar_class;
  if (verdict.grammar_class == GrammarClass::beyond) {
    result.with_more = class_with_more(looped, has_loops, result.k, options.limits);
  }

  WindowSets& sets = plain.sets();
  const auto list = [&](Windows windows) {
    return WindowList::of(sets.list(windows, most + 1), most);
  };
  for (const GoalId goal : written.goals.ids()) {
    const Context follow = plain.follow(goal);
    const Element loop = looped.goals[goal].alternatives[0].continuations[0];
    result.nonterminals.push_back(
        {written.goals[goal].origin, sets.has_empty_string(plain.first(goal)),
         list(plain.first(goal)), list(sets[follow][0]),
         describe_choice(choices, goal, verdict, open, most),
         loop.is(Element::Kind::call) ? describe_choice(choices, loop.goal(), verdict, open, most)
                                      : RuleChoice()});
  }
  std::ranges::sort(result.nonterminals, {}, [&](const NonterminalSets& each) {
    return grammar.nonterminals[each.nonterminal].rules[0];
  });
  return result;
}

std::string class_text(const GrammarSets& sets) {
  std::string text = class_name(sets.grammar_class, sets.k);
  if (!sets.with_more) return text;
  return text + ", but " + class_name(sets.with_more->second, sets.with_more->first);
}

std::string rules_text(const RuleChoice::Clash& clash) {
  std::string rules;
  for (const Rule& rule : clash.rules) {
    if (!rules.empty()) rules += &rule == &clash.rules.back() ? " and " : ", ";
    rules += rule == Rule::none ? "leaving the loop" : fmt::format("rule {}", index(rule));
  }
  return rules;
}

std::string show_sets(const Compilation& compilation, const CompileOptions& options) {
  const Grammar& grammar = *compilation.grammar;
  const GrammarSets sets = find_sets(compilation, options, find_open_choices(compilation),
                                     std::max<std::size_t>(1000, grammar.terminals.size()));
  std::string out = fmt::format("class: {}\n", class_text(sets));
  if (sets.grammar_class == GrammarClass::beyond && compilation.built) {
    out += "The choices below are as written. The parser runs a converted grammar.\n";
  }
  for (const NonterminalSets& each : sets.nonterminals) {
    out += fmt::format("\n{}\n", shown(grammar, each.nonterminal));
    out += aligned({{"nullable", each.nullable ? "yes" : "no"},
                    {fmt::format("FIRST_{}", sets.k), shown(grammar, each.first)},
                    {fmt::format("FOLLOW_{}", sets.k), shown(grammar, each.follow)}},
                   "  ");
    out += choices_text(grammar, each);
  }
  return out;
}

}  // namespace llk
