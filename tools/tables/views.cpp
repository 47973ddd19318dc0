#include "tools/tables/views.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "compiler/ll/build/rows.hpp"
#include "compiler/program/program.hpp"
#include "compiler/views/graph/syntax_graph.hpp"
#include "compiler/views/report/report.hpp"
#include "compiler/views/sets.hpp"
#include "compiler/views/show_grammar.hpp"
#include "compiler/views/table_view.hpp"
#include "tools/common/shared_options.hpp"
#include "tools/tables/arguments.hpp"
#include "tools/tables/sentences.hpp"
#include "tools/tables/view_inputs.hpp"

namespace llk {
namespace {

// The text of `--show`. It is empty if the view needs a plan and there is none; that happens only
// when a limit was reached, which has been reported.
std::string shown_view(const Arguments& arguments, const Compilation& compilation) {
  const std::string& show = arguments.views.show;
  const Grammar& grammar = *compilation.grammar;
  if (show == "sets") return show_sets(compilation, arguments.options);
  if (show == "graph") return show_graph(grammar);
  if (!compilation.plan) return "";
  if (show == "table") return show_table(compilation, arguments.options);
  if (show == "grammar") return show_grammar(grammar, compilation.plan->grammar);
  if (arguments.format == Format::yacc)
    return show_yacc_floyd(compilation, arguments.yacc, arguments.options.limits);
  return show_floyd(compilation, arguments.views.optimize, arguments.options.limits);
}

std::string report_text(const Arguments& arguments, const Compilation& compilation,
                        const std::optional<LexerData>& lexer, const Diagnostics& diagnostics) {
  const CompileOptions& options = arguments.options;
  std::vector<Contender> contenders;
  if (compilation.plan) {
    contenders = build_contenders(compilation, lexer.value_or(LexerData()), options);
  }
  std::optional<SampleRuns> sample;
  for (const std::string& each : arguments.views.samples) {
    sample = lexer ? run_sample(contenders, read_view_input(each, options.limits)) : SampleRuns();
  }
  const std::string title = std::filesystem::path(arguments.grammar).filename().string();
  return make_report({title, compilation, options, diagnostics, contenders, sample});
}

ViewResults run_each_view(const Arguments& arguments, const Source* lexer_file,
                          const Compilation& compilation, const Diagnostics& diagnostics) {
  const Views& views = arguments.views;
  const Limits& limits = arguments.options.limits;
  ViewResults results{exit_code(diagnostics)};
  if (!views.show.empty()) print(shown_view(arguments, compilation));
  if (views.sentences != Views::no_sentences && compilation.built && !diagnostics.has_error())
    print_sentences(compilation, views.sentences, views.seed);
  if (views.report.empty() && views.trials.empty()) return results;
  const std::optional<LexerData> lexer =
      lexer_for_views(compilation, lexer_file, arguments.options);
  if (!views.report.empty())
    results.report = report_text(arguments, compilation, lexer, diagnostics);
  if (!lexer) return results;
  for (const std::string& each : views.trials) {
    const ExitCode code = try_input(compilation, *lexer, read_view_input(each, limits), limits);
    results.code = std::max(results.code, code);
  }
  return results;
}

ViewResults report_view_limit(const Arguments& arguments, const std::string& text) {
  print_message(
      format_message(arguments.grammar, {0, 0, 0}, Severity::error, text, {}, use_color()));
  return {ExitCode::limit, true};
}

}  // namespace

void add_view_options(CommandLine& line, Views& views) {
  const std::vector<std::string_view> names{"sets", "table", "grammar", "floyd", "graph"};
  line.choice(
      "--show", names, [&views, names](std::size_t at) { views.show = names[at]; },
      "Print a view; with any view, a table is written only with -o");
  line.flag("--optimize", views.optimize, "With --show=floyd, apply Yoshimura's optimisations");
  line.text("--report", views.report, "Write an HTML page about the grammar");
  line.list("--sample", views.samples,
            "A file or text that the report steps through under the three algorithms", "INPUT");
  line.list("--try", views.trials,
            "Parse a file or text by backtracking, which works despite conflicts", "INPUT");
  line.number("--sentences", views.sentences, 0, UINT32_MAX,
              "Print so many random sentences, as llk-parse --tokens reads them");
  line.number("--seed", views.seed, 0, UINT64_MAX, "Which sentences; 1 by default");
}

void check_views(const Views& views) {
  if (views.optimize && views.show != "floyd") throw UsageError("--optimize needs --show=floyd");
  if (!views.samples.empty() && views.report.empty()) throw UsageError("--sample needs --report");
  if (views.samples.size() > 1) throw UsageError("a report takes one --sample");
}

ViewResults run_views(const Arguments& arguments, const Source* lexer,
                      const Compilation& compilation, const Diagnostics& diagnostics) {
  if (!compilation.grammar) return {exit_code(diagnostics)};
  const Limits& limits = arguments.options.limits;
  try {
    return run_each_view(arguments, lexer, compilation, diagnostics);
  } catch (const OverBudget& error) {
    const auto* rows = dynamic_cast<const TooManyRows*>(&error);
    return report_view_limit(
        arguments,
        rows != nullptr && rows->past_row_limit
            ? fmt::format("the view would have more than {} rows; --limit rows=N changes this",
                          limits.rows)
            : fmt::format("the view would take more than {} MB; --limit memory=N changes this",
                          limits.memory));
  } catch (const std::length_error& error) {
    return report_view_limit(arguments, error.what());
  }
}

}  // namespace llk
