#include "compiler/cli/shared_options.hpp"
#include "compiler/cli/tables/arguments.hpp"
#include "compiler/cli/tables/logging.hpp"
#include "compiler/cli/tables/reports.hpp"
#include "compiler/compile.hpp"
#include "compiler/emit/table_files.hpp"

namespace llk {
namespace {

/// The main output comes first.
std::vector<OutputFile> emit(const Arguments& arguments, const Compilation& compilation) {
  const TableData& table = compilation.built->table;
  switch (arguments.format) {
    case Format::json: return {{arguments.output, emit_json(table)}};
    case Format::binary: break;
  }
  return {{arguments.output, emit_binary(table)}};
}

ExitCode run(Arguments arguments) {
  add_logging(arguments.options, arguments.verbose);
  const auto grammar = load_source(arguments.grammar, arguments.options.limits);
  const auto lexer = load_source(arguments.lexer, arguments.options.limits);
  Diagnostics diagnostics;
  const Compilation compilation = compile(*grammar, lexer.get(), arguments.options, diagnostics);
  clear_progress();

  if (arguments.check) {
    print(diagnostics_json(diagnostics, arguments.grammar));
  } else {
    print_message(diagnostics.format(arguments.grammar, use_color()));
  }
  if (compilation.built) {
    const std::vector<OutputFile> files = emit(arguments, compilation);
    if (arguments.stats)
      print(stats_json(*compilation.grammar, *compilation.built, files[0].bytes.size()));
    if (!arguments.output.empty()) write_files(files);
    arguments.options.log("emit", std::to_string(files[0].bytes.size()) + " bytes");
  }
  return run_views(arguments, *grammar, lexer.get(), compilation, diagnostics);
}

}  // namespace
}  // namespace llk

int main(int argc, char** argv) {
  return llk::run_program("llk-tables", [&] {
    std::optional<llk::Arguments> arguments = llk::parse_arguments(argc, argv);
    return arguments ? llk::run(std::move(*arguments)) : llk::ExitCode::done;
  });
}
