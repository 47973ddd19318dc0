// llk-tables: reads the grammar and the lexer, compiles them, makes the output and the views that
// were asked for, and writes all files at the end, so that a failure leaves none behind.
#include <fmt/format.h>

#include <system_error>

#include "compiler/compile.hpp"
#include "compiler/emit/cpp/cpp.hpp"
#include "compiler/emit/descent/descent.hpp"
#include "compiler/emit/table/table_files.hpp"
#include "tools/common/heap_cap.hpp"
#include "tools/common/mistakes.hpp"
#include "tools/common/output_checks.hpp"
#include "tools/common/output_files.hpp"
#include "tools/common/shared_options.hpp"
#include "tools/tables/arguments.hpp"
#include "tools/tables/depfile.hpp"
#include "tools/tables/lexer_speed.hpp"
#include "tools/tables/logging.hpp"
#include "tools/tables/reports.hpp"

namespace llk {
namespace {

std::vector<OutputFile> emit_format(const Arguments& arguments, const Compilation& compilation,
                                    const TableData& table, Diagnostics& diagnostics) {
  switch (arguments.format) {
    case Format::json: return {{arguments.output, emit_json(table)}};
    case Format::cpp:
      return {{arguments.output, emit_cpp(compilation, arguments.output, diagnostics)}};
    case Format::descent:
      return {{arguments.output,
               emit_descent(compilation, arguments.output, diagnostics, arguments.options.limits)}};
    case Format::yacc:
      return emit_yacc(compilation, arguments.yacc, arguments.options.limits, diagnostics);
    case Format::binary: break;
  }
  return {{arguments.output, emit_binary(table)}};
}

/// The files of the chosen format, with the main one first. Empty if there is any error.
std::vector<OutputFile> emit(const Arguments& arguments, const Compilation& compilation,
                             Diagnostics& diagnostics) {
  if (!compilation.built) return {};
  std::vector<OutputFile> files;
  run_reporting(arguments.options.limits, diagnostics, [&] {
    files = emit_format(arguments, compilation, compilation.built->table, diagnostics);
  });
  diagnostics.apply(arguments.options.warnings);
  if (diagnostics.has_error()) files.clear();
  return files;
}

/// The files that the table is made from. `grammar` is null if it has not yet been read.
std::vector<std::string> source_paths(const Arguments& arguments, const Source* grammar) {
  std::vector<std::string> paths{arguments.grammar, arguments.lexer};
  if (grammar != nullptr) std::ranges::move(included_paths(*grammar), std::back_inserter(paths));
  std::erase(paths, "");
  return paths;
}

/// Throws UsageError if writing the report or one of `files` would destroy something.
void check_paths(const Arguments& arguments, const Source* grammar,
                 const std::vector<OutputFile>& files) {
  std::vector<std::string> inputs = source_paths(arguments, grammar);
  inputs.insert(inputs.end(), arguments.views.samples.begin(), arguments.views.samples.end());
  inputs.insert(inputs.end(), arguments.views.trials.begin(), arguments.views.trials.end());
  std::vector<PlannedOutput> outputs{{arguments.views.report, OutputKind::report}};
  for (const OutputFile& file : files) outputs.push_back({file.path, OutputKind::compiled});
  check_outputs(inputs, outputs);
}

/// Prints the diagnostics, and the sizes if they were asked for.
void print_results(const Arguments& arguments, const std::string& grammar_name,
                   const Compilation& compilation, const std::vector<OutputFile>& files,
                   const Diagnostics& diagnostics) {
  std::vector<std::string> members;
  if (arguments.check) {
    members.push_back(diagnostics_member(diagnostics, grammar_name));
  } else {
    print_message(diagnostics.format(grammar_name, use_color()));
  }
  if (arguments.stats && !files.empty()) {
    members.push_back(
        stats_members(*compilation.grammar, *compilation.built, files[0].bytes.size()));
  }
  if (!members.empty()) print(fmt::format("{{{}}}\n", fmt::join(members, ",")));
}

/// Does what needs the library: the examples of %mistake, and the check of the lexer's size. A yacc
/// parser has no lexer, and so no use for either.
void try_in_library(const Arguments& arguments, const Source* lexer, Compilation& compilation,
                    Diagnostics& diagnostics) {
  if (!compilation.built || arguments.format == Format::yacc) return;
  const Grammar& grammar = *compilation.grammar;
  TableData& table = compilation.built->table;
  run_reporting(arguments.options.limits, diagnostics, [&] {
    add_mistakes(grammar, lexer != nullptr || !grammar.patterns.empty(), table, diagnostics);
    note_slow_lexer(table, diagnostics);
  });
}

ExitCode compile_and_write(const Arguments& arguments, const Source& grammar, const Source* lexer) {
  Diagnostics diagnostics;
  Compilation compilation = compile(grammar, lexer, arguments.options, diagnostics);
  clear_progress();
  // The automaton can be as large as all the rest, and only these read it after compiling.
  if (!arguments.views.any() && arguments.format != Format::descent) compilation.lr.reset();
  try_in_library(arguments, lexer, compilation, diagnostics);
  std::vector<OutputFile> files = emit(arguments, compilation, diagnostics);
  print_results(arguments, grammar.path(), compilation, files, diagnostics);
  if (!files.empty()) arguments.options.log("emit", fmt::format("{} bytes", files[0].bytes.size()));
  if (!arguments.writes) files.clear();
  if (!files.empty() && !arguments.depfile.empty()) {
    std::vector<std::string> sources = source_paths(arguments, &grammar);
    std::erase(sources, "-");
    files.push_back({arguments.depfile, depfile_text(files[0].path, sources)});
  }
  check_paths(arguments, &grammar, files);

  ViewResults views = run_views(arguments, lexer, compilation, diagnostics);
  if (views.hit_limit) return ExitCode::limit;
  if (arguments.writes && files.empty()) {
    if (views.report) {
      print_message("  no file was written; without -o, the report is written despite errors\n");
    }
    return views.code;
  }
  if (views.report) files.push_back({arguments.views.report, std::move(*views.report)});
  write_files(files);
  return views.code;
}

ExitCode run(Arguments arguments) {
  add_logging(arguments.options, arguments.verbose);
  // Refuse a bad `-o` or `--report` before a long build. The paths are checked again afterwards,
  // since a grammar can name further outputs itself.
  check_paths(arguments, nullptr, {{arguments.writes ? arguments.output : "", ""}});
  std::unique_ptr<Source> grammar;
  std::unique_ptr<Source> lexer;
  // An editor that asks for JSON gets it whatever goes wrong.
  Diagnostics failure;
  try {
    grammar = load_source(arguments.grammar, arguments.options.limits);
    lexer = load_source(arguments.lexer, arguments.options.limits);
  } catch (const std::system_error& error) {
    if (!arguments.check) throw;
    failure.error(Problem::unreadable, {}, error.what());
  } catch (const OverBudget&) {
    report_memory_limit(arguments.options.limits, failure);
  }
  if (!failure.has_error()) return compile_and_write(arguments, *grammar, lexer.get());
  print_results(arguments, grammar ? arguments.lexer : arguments.grammar, {}, {}, failure);
  return exit_code(failure);
}

}  // namespace
}  // namespace llk

int main(int argc, char** argv) {
  return llk::run_program("llk-tables", [&] {
    const std::optional<llk::Arguments> arguments = llk::parse_arguments(argc, argv);
    if (!arguments) return llk::ExitCode::done;
    return llk::run_with_heap_cap(arguments->options.limits, [&] { return llk::run(*arguments); });
  });
}
