#include "compiler/emit/yacc/program.hpp"

#include <algorithm>

#include "compiler/ll/plan.hpp"
#include "compiler/program/yacc_routines.hpp"

namespace llk {
namespace {

/// In a larger grammar, deciding across rules would multiply the code for little gain.
constexpr std::size_t most_routines_to_unfold = 1500;

/// A routine is copied into its callers if that makes no more alternatives than this in all. Copies
/// save the interpreter of bytecode some steps. In direct code they gain little, and take long to
/// compile.
constexpr std::size_t few_copies = 60;
constexpr std::size_t many_copies = 1000;

/// Direct code is faster, but a C compiler takes more than linear time for it.
constexpr std::size_t most_direct_instructions = 2000;

bool mentions_backing_up(const Grammar& grammar) {
  const auto mentions = [](const Word& word) {
    return word.text.find("YYBACKUP") != std::string_view::npos;
  };
  return std::ranges::any_of(grammar.settings.all_code, mentions) ||
         std::ranges::any_of(grammar.rules, [&](const RuleDeclaration& rule) {
           return rule.action && mentions(*rule.action);
         });
}

/// The routines that shift or reduce before they can leave. A note saves only the call on top, so
/// the others must be unfolded.
IdVector<GoalId, bool> routines_that_act(const Routines& routines) {
  IdVector<GoalId, bool> acts(routines.all.size());
  const auto starts_by_acting = [&](const Alternative& each) {
    return !each.body.empty() &&
           (!each.body[0].is(Element::Kind::call) || acts[each.body[0].goal()]);
  };
  for (bool has_changed = true; has_changed;) {
    has_changed = false;
    for (const GoalId id : routines.all.ids()) {
      if (acts[id] || !std::ranges::all_of(routines.all[id].alternatives, starts_by_acting))
        continue;
      acts[id] = true;
      has_changed = true;
    }
  }
  return acts;
}

/// The routines that would take too much room if each caller had a copy.
IdVector<GoalId, bool> routines_to_share(const Routines& routines, std::size_t most_copies) {
  IdVector<GoalId, std::size_t> callers(routines.all.size());
  for (const Routine& routine : routines.all) {
    for (const Alternative& each : routine.alternatives)
      for_each_callee(each, [&](GoalId callee) { ++callers[callee]; });
  }
  const IdVector<GoalId, bool> acts = routines_that_act(routines);
  IdVector<GoalId, bool> is_shared;
  for (const GoalId id : routines.all.ids()) {
    const Routine& routine = routines.all[id];
    const std::size_t copied = routine.alternatives.size() * callers[id];
    is_shared.add(routine.looks_at_token && acts[id] && callers[id] > 1 && copied > most_copies);
  }
  return is_shared;
}

}  // namespace

YaccProgram make_yacc_program(const Compilation& compilation, const YaccSettings& settings,
                              YaccOptions::Form form, const Limits& limits) {
  const Grammar& grammar = *compilation.grammar;
  const Routines routines = make_yacc_routines(compilation, limits);
  YaccProgram program;
  program.needs = {.error_rules = uses_error(grammar),
                   .expected_tokens = settings.messages != YaccSettings::Messages::simple,
                   .lookahead_correction = settings.lookahead_correction,
                   .backing_up = mentions_backing_up(grammar)};
  program.may_spin = std::ranges::any_of(routines.all, &Routine::may_spin);

  // Notes and traces tell of each state that yacc passes through, so none may be skipped then.
  const bool is_small = routines.all.size() <= most_routines_to_unfold;
  const bool may_skip_states = is_small && !program.needs.any() && !settings.trace;
  YaccTiming timing;
  for (const RuleDeclaration& rule : grammar.rules)
    timing.keeps_token.add(may_skip_states && !rule.action && rule.original_steps.empty());
  const auto compile_with = [&](std::size_t most_copies) {
    timing.stays_call = routines_to_share(routines, most_copies);
    program.floyd = yacc_floyd(routines, timing, limits);
    program.parser = make_parser_program(grammar, program.floyd, program.needs);
  };

  compile_with(few_copies);
  program.is_direct =
      form == YaccOptions::Form::by_size
          ? lay_out(program.parser, Reach::parsing).size() <= most_direct_instructions
          : form == YaccOptions::Form::direct;
  if (is_small && !program.is_direct) compile_with(many_copies);
  return program;
}

}  // namespace llk
