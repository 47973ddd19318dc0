// The whole pipeline, from a grammar file and a lexer file to a table. `run_passes` calls every
// pass in order; each pass is explained in its own header.
#include "compiler/compile.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <memory>
#include <optional>
#include <utility>

#include "compiler/base/check_file.hpp"
#include "compiler/grammar/shape.hpp"
#include "compiler/ll/as_written.hpp"
#include "compiler/ll/build_table.hpp"
#include "compiler/ll/hints.hpp"
#include "compiler/ll/open_plan.hpp"
#include "compiler/ll/refusals.hpp"
#include "compiler/ll/settle.hpp"
#include "compiler/lower/lower_grammar.hpp"
#include "compiler/lr/choose_forms.hpp"
#include "compiler/lr/yacc_conflicts.hpp"
#include "compiler/read/yacc/read_syntax.hpp"
#include "compiler/scan/make_lexer.hpp"

namespace llk {
namespace {

/// The LALR automaton of `result.grammar`, which is built the first time that a pass asks for it.
const LrAnalysis& need_automaton(Compilation& result, const CompileOptions& options,
                                 Diagnostics& diagnostics) {
  if (!result.lr) {
    result.lr = std::make_shared<const LrAnalysis>(*result.grammar, options.limits, diagnostics);
    const Automaton& automaton = result.lr->automaton;
    options.log("arbitrate", fmt::format("{} LR states, {} conflicts", automaton.states.size(),
                                         automaton.conflicts.size()));
  }
  assert(&result.lr->grammar() == result.grammar.get());
  return *result.lr;
}

/// The plan for a grammar that is not LL(k) as written.
Plan plan_converted(const LrAnalysis& lr, const CompileOptions& options, Diagnostics& diagnostics) {
  // Explain the conflicts. See which of them more lookahead settles, and which are to stay open.
  Conflicts conflicts = examine_conflicts(lr, options, diagnostics);
  std::optional<Settlement>& settlement = conflicts.settlement;
  ConflictPlaces open = conflicts_to_open(lr, conflicts.are_expected, options);
  const ConflictPlaces settled = settlement ? settlement->settled : ConflictPlaces();
  const bool is_enough = settlement && std::ranges::includes(settled, open) &&
                         (open.empty() || suits(settlement->grammar_class, options.algorithm));
  open.insert(settled.begin(), settled.end());

  // The others are left to yacc's defaults.
  if (!conflicts.are_expected && lr.grammar().settings.glr_parser.empty()) {
    const ConflictPlaces harmless = without_ambiguities(open, conflicts.explained);
    add_hints(conflicts.explained, lr, harmless, options);
    report_conflicts(lr.items, lr.automaton, conflicts.explained, harmless, diagnostics);
  }
  if (is_enough && !needs_one_token(lr.grammar()))
    return plan_settled(lr, std::move(*settlement), options, diagnostics);
  return open.empty() ? plan_with_defaults(lr, options, diagnostics)
                      : plan_leaving_open(lr, open, options, diagnostics);
}

/// Fills in `result`. If that has a grammar already, `grammar_file` is not used and may be null.
void run_passes(Compilation& result, const Source* grammar_file, const Source* lexer_file,
                const CompileOptions& options, Diagnostics& diagnostics) {
  const Limits& limits = options.limits;
  const auto lr = [&]() -> const LrAnalysis& {
    return need_automaton(result, options, diagnostics);
  };

  // Read the grammar, lower it to plain rules, and drop the rules that no sentence uses.
  std::optional<GrammarSyntax> syntax;
  if (!result.grammar) {
    check_file(*grammar_file, limits, diagnostics);
    syntax = read_syntax(*grammar_file, limits, diagnostics);
    Grammar read = lower_grammar(*syntax, {}, limits, diagnostics).grammar;
    remove_useless_rules(read, diagnostics);
    check_empty_trees(read, limits, diagnostics);
    // The syntax tree is needed again only to give EBNF another form.
    if (std::ranges::none_of(read.nonterminals, &NonterminalDeclaration::is_hidden)) syntax.reset();
    result.grammar = std::make_shared<const Grammar>(std::move(read));
    options.log("read", fmt::format("{} rules", result.grammar->rules.size() - 1));
  }

  if (result.grammar->first_soft_keyword)
    check_soft_keywords(*result.grammar, options, diagnostics);

  // Make the plan: a predictive grammar, and the k at which it has no conflicts but open ones.
  try {
    WrittenTrial written = try_as_written(*result.grammar, options);
    if (written.works_at) {
      if (*written.works_at > 1 && !options.as_written) {
        // Conflicts that another form of the EBNF would remove are none of yacc's.
        const std::optional<Grammar> reformed =
            syntax ? choose_forms(*syntax, lr(), limits) : std::nullopt;
        if (reformed) {
          compare_with_yacc(LrAnalysis(*reformed, limits, diagnostics), *written.works_at, options,
                            diagnostics);
        } else {
          compare_with_yacc(lr(), *written.works_at, options, diagnostics);
        }
      }
      result.plan = needs_one_token(*result.grammar) && *written.works_at > 1
                        ? plan_with_one_token(lr(), options, diagnostics)
                        : plan_as_written(*result.grammar, std::move(written), options);
    } else if (written.not_strong_at &&
               (options.as_written || !k_is_auto(*result.grammar, options) ||
                !lr().automaton.conflicts.empty())) {
      // Only --algo=wood is in the way. It is worth converting only if that is sure to keep every
      // sentence, and the user has not chosen k.
      Plan plan{std::move(written.grammar), *written.not_strong_at};
      result.plan = refuse_for_wood(*result.grammar, std::move(plan), options, diagnostics);
    } else if (options.as_written && !written.left_recursion.empty()) {
      result.plan = refuse_left_recursion(*result.grammar, written, options, diagnostics);
    } else if (options.as_written) {
      result.plan = refuse_conflicts(lr(), options, diagnostics);
    } else {
      // The grammar is not LL(k) as written, so it is converted. Its conflicts are now those of
      // its LALR automaton. First remove those that only come from the way EBNF was lowered.
      if (std::optional<Grammar> reformed =
              syntax ? choose_forms(*syntax, lr(), limits) : std::nullopt) {
        result.lr.reset();
        result.grammar = std::make_shared<const Grammar>(std::move(*reformed));
      }
      result.plan = plan_converted(lr(), options, diagnostics);
    }
  } catch (const OverBudget&) {
    result.lr.reset();  // The message needs memory too.
    report_lookahead_limit(options, diagnostics);
  }
  const Grammar& grammar = *result.grammar;
  const Plan& plan = *result.plan;

  // The lexer comes before the rows, so that one run reports the errors of both files.
  BuiltLexer lexer = make_lexer(grammar, lexer_file, options, diagnostics);
  options.log("lexer", fmt::format("{} states", lexer.data.states()));
  diagnostics.apply(options.warnings);
  diagnostics.stop_on_error();

  // Build the rows, merge them, and put them into the table format.
  PlanRows rows = build_plan_rows(grammar, plan, options, diagnostics);
  rows = minimize_rows(std::move(rows), grammar, plan, options, diagnostics);
  result.built = pack_table(std::move(rows), grammar, plan, options, diagnostics);
  result.built->table.lexer = std::move(lexer.data);
  result.built->table.sections.contextual = std::move(lexer.contextual);
  result.built->table.sections.lexer_messages = std::move(lexer.messages);
}

/// Runs the passes as far as they get.
Compilation finish_compiling(Compilation result, const Source* grammar_file,
                             const Source* lexer_file, const CompileOptions& options,
                             Diagnostics& diagnostics) {
  try {
    run_passes(result, grammar_file, lexer_file, options, diagnostics);
  } catch (const Stopped&) {
    assert(!result.built);
  } catch (const OverBudget&) {
    result = {};
    report_memory_limit(options.limits, diagnostics);
  }
  diagnostics.apply(options.warnings);
  return result;
}

}  // namespace

Compilation compile(const Source& grammar_file, const Source* lexer_file,
                    const CompileOptions& options, Diagnostics& diagnostics) {
  return finish_compiling({}, &grammar_file, lexer_file, options, diagnostics);
}

Compilation compile_again(const Compilation& earlier, const Source* lexer_file,
                          const CompileOptions& options, Diagnostics& diagnostics) {
  assert(earlier.grammar != nullptr);
  return finish_compiling({.grammar = earlier.grammar, .lr = earlier.lr}, nullptr, lexer_file,
                          options, diagnostics);
}

void report_memory_limit(const Limits& limits, Diagnostics& diagnostics) {
  diagnostics.add_limit({}, fmt::format("this grammar takes more than {} MB", limits.memory),
                        "memory");
}

}  // namespace llk
