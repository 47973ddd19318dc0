// llk-delay: damages valid inputs, runs every kind of table on them, and reports how far each table
// gets past the leftmost error position before it stops.
#include <fmt/core.h>

#include <filesystem>
#include <llkrt/trace.hpp>

#include "compiler/emit/table/table_files.hpp"
#include "lib/base/files.hpp"
#include "lib/base/text.hpp"
#include "tools/common/heap_cap.hpp"
#include "tools/common/output_checks.hpp"
#include "tools/common/output_files.hpp"
#include "tools/common/shared_options.hpp"
#include "tools/delay/present.hpp"

namespace llk {
namespace {

struct DelaySettings {
  std::string grammar;
  std::vector<std::string> files;
  LexerChoice lexer;
  CompileOptions options;
  std::uint64_t mutants = 1000;
  std::uint64_t seed = 1;
  bool json = false;
  bool recover = false;
  bool tokens_only = false;
  std::string plot;
};

/// The files, or else generated sentences. Reports each file that is not valid.
std::optional<std::vector<Sample>> gather_originals(const DelaySettings& settings,
                                                    const llkrt::Table& table, Sampler& sampler) {
  llkrt::Parser parser(table);
  std::vector<Sample> originals;
  for (const std::string& file : settings.files) {
    const std::string text = read_file(file, UINT64_MAX);
    if (parser.parse(text).accepted()) {
      originals.push_back({llkrt::scan(table, text)});
      if (settings.recover && !settings.tokens_only) originals.back().text = text;
    }
    print_message(describe(table, parser.result(), {file, use_color(), text}));
  }
  if (originals.size() < settings.files.size()) return std::nullopt;
  for (std::size_t round = 0; settings.files.empty() && round < 500; ++round) {
    // Where conflicts were resolved, the parser rejects some sentences of the grammar.
    Sentence sentence = sampler.sentence(1 + round % 100);
    if (parser.parse(sentence).accepted()) originals.push_back({{std::move(sentence), {}}});
  }
  if (originals.empty())
    throw UsageError("no generated sentence is accepted; give some valid files");
  return originals;
}

ExitCode measure(DelaySettings settings) {
  CompileOptions& options = settings.options;
  const std::string lexer_path = settings.lexer.resolve(settings.grammar);
  options.lexer_is_implied = settings.lexer.path.empty();
  std::vector<std::string> inputs = settings.files;
  inputs.insert(inputs.end(), {settings.grammar, lexer_path});
  check_outputs(inputs, {{settings.plot, OutputKind::plot}});
  const auto grammar = load_source(settings.grammar, options.limits);
  const auto lexer = load_source(lexer_path, options.limits);
  options.minimize = Minimize::guarded;
  Diagnostics diagnostics;
  const Compilation complete = compile(*grammar, lexer.get(), options, diagnostics);
  print_message(diagnostics.format(settings.grammar, use_color()));
  if (!complete.built) return exit_code(diagnostics);
  const TableData& table = complete.built->table;
  options.k = table.k;

  Sampler sampler(*complete.grammar, settings.seed);
  const llkrt::Table loaded = llkrt::Table::load_binary(emit_binary(table));
  std::optional<std::vector<Sample>> originals = gather_originals(settings, loaded, sampler);
  if (!originals) return ExitCode::wrong;
  if (settings.recover) {
    const std::vector<RecoveryMeasurement> measured =
        measure_recovery(loaded, *originals, sampler, settings.mutants);
    print(settings.json ? recovery_json(measured) : recovery_text(measured));
    return ExitCode::done;
  }

  Workload workload;
  for (Sample& each : *originals) workload.originals.push_back(std::move(each.tokens.terminals));
  workload.mutants = make_mutants(table, workload.originals, sampler, settings.mutants);
  const std::vector<Measurement> measured =
      measure_tables(complete, lexer.get(), options, workload);
  const std::string title =
      fmt::format("{}, k = {}, {} damaged inputs",
                  printable(std::filesystem::path(settings.grammar).filename().string(), SIZE_MAX),
                  table.k, workload.mutants.size());
  print(settings.json ? delay_json(measured, table.k) : title + "\n\n" + delay_text(measured));
  if (!settings.plot.empty()) write_files({{settings.plot, delay_svg(measured, title)}});
  return ExitCode::done;
}

}  // namespace
}  // namespace llk

int main(int argc, char** argv) {
  return llk::run_program("llk-delay", [&] {
    llk::DelaySettings settings;
    llk::CommandLine line("llk-delay",
                          "Measures how late each kind of table stops on damaged input.");
    line.required("grammar", settings.grammar, "The .y file");
    line.list("files", settings.files, "Valid inputs to damage; by default generated sentences");
    llk::add_compile_options(line, settings.options, settings.lexer);
    line.number("--mutants", settings.mutants, 1, 10'000'000,
                "How many invalid inputs to make; by default 1000");
    line.number("--seed", settings.seed, 0, UINT64_MAX, "By default 1");
    line.flag("--json", settings.json, "Print JSON");
    line.text("--plot", settings.plot, "Also draw the results as SVG");
    line.flag("--recover", settings.recover, "Measure recovery from one-token damage instead");
    line.flag("--tokens", settings.tokens_only,
              "With --recover, damage and parse the tokens without their text");
    if (!line.parse(argc, argv)) return llk::ExitCode::done;
    if (settings.recover && !settings.plot.empty()) throw llk::UsageError("--recover has no plot");
    if (settings.tokens_only && !settings.recover)
      throw llk::UsageError("--tokens needs --recover");
    return llk::run_with_heap_cap(settings.options.limits, [&] { return llk::measure(settings); });
  });
}
