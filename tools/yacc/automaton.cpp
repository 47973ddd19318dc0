#include "tools/yacc/automaton.hpp"

#include <fmt/core.h>

#include "compiler/ll/hints.hpp"
#include "compiler/ll/settle.hpp"
#include "compiler/views/lr_report.hpp"
#include "tools/yacc/grammar_warnings.hpp"

namespace llk {
namespace {

void warn_of_count(std::size_t count, std::string_view kind, Category category,
                   YaccMessages& messages) {
  if (count == 0) return;
  messages.warn(category, {}, fmt::format("{} {} conflict{}", count, kind, count > 1 ? "s" : ""));
}

/// What the compiler found, which it does not keep.
Conflicts examine_again(const LrAnalysis& lr, const CompileOptions& options) {
  Diagnostics reported_already;
  try {
    return examine_conflicts(lr, without_examples(options), reported_already);
  } catch (const Stopped&) {
    return {};
  }
}

std::vector<ExplainedConflict> find_examples(const LrAnalysis& lr, const ConflictPlaces& settled,
                                             const CompileOptions& options) {
  std::vector<ExplainedConflict> examples =
      explain_conflicts(lr.items, lr.automaton, options.limits);
  add_hints(examples, lr, settled, options);
  return examples;
}

}  // namespace

CompileOptions without_examples(CompileOptions options) {
  // With more tokens, an ambiguity that is found saves trying to settle its conflict.
  if (options.k == 1U) options.limits.conflict_search = 0;
  return options;
}

std::vector<OutputFile> describe_automaton(const LrAnalysis& lr, const YaccArguments& arguments,
                                           const std::string& stem, YaccMessages& messages,
                                           Diagnostics& diagnostics) {
  const Grammar& grammar = lr.grammar();
  const auto reports = [&](unsigned part) { return (arguments.report & part) != 0; };
  const Conflicts conflicts = examine_again(lr, arguments.options);
  LrReportOptions report{.closures = reports(report_part::closures),
                         .lookaheads = reports(report_part::lookaheads)};
  if (conflicts.settlement) report.settled = conflicts.settlement->settled;

  // If `%expect` is wrong, the compiler's error has the counts.
  if (!conflicts.are_expected && !grammar.expected_shift_reduce) {
    const ConflictCount count = count_unsettled(lr, report.settled);
    warn_of_count(count.shift_reduce, "shift/reduce", Category::conflicts_sr, messages);
    warn_of_count(count.reduce_reduce, "reduce/reduce", Category::conflicts_rr, messages);
  }

  std::vector<ExplainedConflict> examples;
  if (arguments.warnings.is_on(Category::counterexamples) || reports(report_part::examples))
    examples = find_examples(lr, report.settled, arguments.options);
  if (reports(report_part::examples)) report.examples = examples;
  Diagnostics explained;
  report_conflicts(lr.items, lr.automaton, examples, report.settled, explained);
  for (const Diagnostic& each : explained.all()) messages.add(each, Category::counterexamples);

  for (const Rule rule : rules_never_reduced(lr, report.settled)) {
    if (grammar.is_hidden(rule)) continue;
    messages.warn(Category::other, grammar.rules[rule].location,
                  fmt::format("as conflicts were resolved, rule {} is never reduced", index(rule)));
  }

  std::vector<Resolution> resolutions;
  if (arguments.warnings.is_on(Category::precedence) || reports(report_part::resolutions))
    resolutions = find_resolutions(lr, arguments.options.limits, diagnostics);
  if (reports(report_part::resolutions)) report.resolutions = resolutions;
  warn_of_unused_precedence(grammar, resolutions, messages);

  std::vector<OutputFile> files;
  if (!arguments.writes) return files;
  if (arguments.report != 0) {
    const std::string& name = arguments.report_file;
    files.push_back({name.empty() ? stem + ".output" : name, lr_report(lr, report)});
  }
  if (arguments.graph_file) {
    const std::string& name = *arguments.graph_file;
    files.push_back({name.empty() ? stem + ".gv" : name, lr_graph(lr, report)});
  }
  return files;
}

}  // namespace llk
