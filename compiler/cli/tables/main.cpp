#include <algorithm>

#include "compiler/cli/shared_options.hpp"
#include "compiler/cli/tables/arguments.hpp"
#include "compiler/cli/tables/logging.hpp"
#include "compiler/cli/tables/reports.hpp"
#include "compiler/compile.hpp"
#include "compiler/emit/cpp/cpp.hpp"
#include "compiler/emit/descent/descent.hpp"
#include "compiler/emit/table_files.hpp"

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
      return emit_yacc(compilation, arguments.yacc, diagnostics, arguments.options.limits);
    case Format::binary: break;
  }
  return {{arguments.output, emit_binary(table)}};
}

/// The main output comes first. After an error there is none.
std::vector<OutputFile> emit(const Arguments& arguments, const Compilation& compilation,
                             Diagnostics& diagnostics) {
  if (!compilation.built) return {};
  try {
    std::vector<OutputFile> files =
        emit_format(arguments, compilation, compilation.built->table, diagnostics);
    const auto was_raised = [&](Problem problem) { return diagnostics.has(problem); };
    if (arguments.options.warnings_are_errors ||
        std::ranges::any_of(arguments.fatal_warnings, was_raised)) {
      diagnostics.make_warnings_errors();
    }
    diagnostics.stop_on_error();
    return files;
  } catch (const Stopped&) {
    return {};
  }
}

void check_paths(const Arguments& arguments, const std::vector<OutputFile>& files) {
  std::vector<std::string> inputs = arguments.views.samples;
  inputs.insert(inputs.end(), arguments.views.trials.begin(), arguments.views.trials.end());
  inputs.insert(inputs.end(), {arguments.grammar, arguments.lexer});
  std::vector<std::string> outputs{arguments.views.report};
  for (const OutputFile& file : files) {
    if (arguments.writes) outputs.push_back(file.path);
  }
  check_outputs(inputs, outputs);
}

ExitCode run(Arguments arguments) {
  add_logging(arguments.options, arguments.verbose);
  const auto grammar = load_source(arguments.grammar, arguments.options.limits);
  const auto lexer = load_source(arguments.lexer, arguments.options.limits);
  Diagnostics diagnostics;
  const Compilation compilation = compile(*grammar, lexer.get(), arguments.options, diagnostics);
  clear_progress();
  const std::vector<OutputFile> files = emit(arguments, compilation, diagnostics);

  if (arguments.check) {
    print(diagnostics_json(diagnostics, arguments.grammar));
  } else {
    print_message(diagnostics.format(arguments.grammar, use_color()));
  }
  check_paths(arguments, files);
  if (compilation.built && !files.empty()) {
    if (arguments.stats)
      print(stats_json(*compilation.grammar, *compilation.built, files[0].bytes.size()));
    if (arguments.writes) write_files(files);
    arguments.options.log("emit", std::to_string(files[0].bytes.size()) + " bytes");
  }
  return run_views(arguments, lexer.get(), compilation, diagnostics);
}

}  // namespace
}  // namespace llk

int main(int argc, char** argv) {
  return llk::run_program("llk-tables", [&] {
    std::optional<llk::Arguments> arguments = llk::parse_arguments(argc, argv);
    return arguments ? llk::run(std::move(*arguments)) : llk::ExitCode::done;
  });
}
