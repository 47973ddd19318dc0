// llk-yacc: takes Bison's command line, and writes the parser of `llk-tables --format=yacc`. After
// an error it writes no parser, but it does write the report, which may show the cause.
#include <fmt/core.h>

#include <algorithm>

#include "compiler/compile.hpp"
#include "compiler/emit/code_writer.hpp"
#include "compiler/emit/yacc/settings.hpp"
#include "compiler/read/yacc/read_syntax.hpp"
#include "tools/common/heap_cap.hpp"
#include "tools/common/output_checks.hpp"
#include "tools/common/output_files.hpp"
#include "tools/common/shared_options.hpp"
#include "tools/yacc/automaton.hpp"
#include "tools/yacc/grammar_warnings.hpp"

namespace llk {
namespace {

/// Most definitions of the command line only concern the C code. Two change the table, and those
/// are put before the grammar's text, where the compiler sees them.
std::unique_ptr<Source> load_grammar(const YaccArguments& arguments) {
  std::unique_ptr<Source> file = load_source(arguments.grammar, arguments.options.limits);
  std::string directives;
  for (const YaccOptions::Definition& each : arguments.yacc.definitions) {
    if (each.variable != "lr.type" && each.variable != "api.token.raw") continue;
    directives += fmt::format("%define {} {};\n", each.variable, each.value);
  }
  if (directives.empty()) return file;
  return std::make_unique<Source>(
      file->path(), fmt::format("#line 1 \"<command line>\"\n{}#line 1 {}\n{}", directives,
                                c_string(file->path()), file->text()));
}

std::vector<std::string> grammar_paths(const Source& grammar) {
  std::vector<std::string> paths = included_paths(grammar);
  paths.push_back(grammar.path());
  return paths;
}

/// Prints them, but for the warnings about conflicts, which `describe_automaton` gives.
void pass_on(const Diagnostics& diagnostics, YaccMessages& messages) {
  for (const Diagnostic& each : diagnostics.all()) {
    const bool is_conflict =
        each.problem == Problem::shift_reduce || each.problem == Problem::reduce_reduce;
    if (!is_conflict || each.severity != Severity::warning) messages.add(each, Category::other);
  }
}

/// The C file and its header.
std::vector<OutputFile> emit_parser(const Compilation& compilation, const Source& grammar,
                                    const YaccArguments& arguments, Diagnostics& diagnostics) {
  // The files are made under their mapped names, since they mention their own names.
  const PrefixMap& prefixes = arguments.prefix_map;
  const YaccFileNames names = name_yacc_files(*compilation.grammar, arguments.yacc);
  YaccOptions options = arguments.yacc;
  options.output = prefixes.map(names.source);
  if (!names.header.empty()) options.header = prefixes.map(names.header);
  std::vector<OutputFile> files =
      emit_yacc(compilation, options, arguments.options.limits, diagnostics);
  files[0].path = names.source;
  if (files.size() > 1) files[1].path = names.header;
  for (OutputFile& file : files) {
    // A name from the grammar has won over the mapped one.
    prefixes.map_line_directives(file.path, file.bytes);
    for (const std::string& path : grammar_paths(grammar))
      prefixes.map_line_directives(path, file.bytes);
    // The first line names the grammar too.
    const std::string banner = c_comment(
        fmt::format("Made by llk-yacc from {}. Do not edit.", prefixes.map(grammar.path())));
    file.bytes.replace(0, file.bytes.find('\n'), banner);
  }
  return files;
}

/// Reads the grammar again for what only its syntax tree has: `%verbose`, and matters of style.
void examine_syntax(const Source& source, const Grammar& grammar, YaccArguments& arguments,
                    YaccMessages& messages) {
  Diagnostics reported_already;
  const GrammarSyntax syntax = read_syntax(source, arguments.options.limits, reported_already);
  if (std::ranges::count(syntax.directives, "verbose", &Directive::name) != 0)
    arguments.report |= report_part::states;
  warn_of_style(syntax, grammar, messages);
}

void check_and_write(const Source& grammar, const std::vector<OutputFile>& files) {
  std::vector<PlannedOutput> outputs;
  outputs.reserve(files.size());
  for (const OutputFile& file : files) outputs.push_back({file.path, OutputKind::compiled});
  check_outputs(grammar_paths(grammar), outputs);
  write_files(files);
}

ExitCode run_yacc(YaccArguments arguments) {
  const std::unique_ptr<Source> source = load_grammar(arguments);
  YaccMessages messages(source->path(), arguments.warnings, arguments.style);
  Diagnostics of_compiler;
  const Compilation compilation =
      compile(*source, nullptr, without_examples(arguments.options), of_compiler);
  pass_on(of_compiler, messages);
  if (!compilation.grammar || of_compiler.has(Problem::limit)) return exit_code(of_compiler);
  const Grammar& grammar = *compilation.grammar;

  std::vector<OutputFile> files;
  std::vector<OutputFile> parser;
  Diagnostics of_output;
  run_reporting(arguments.options.limits, of_output, [&] {
    examine_syntax(*source, grammar, arguments, messages);
    if (compilation.lr) {
      const std::string stem = name_yacc_files(grammar, arguments.yacc).report_stem;
      files = describe_automaton(*compilation.lr, arguments, stem, messages, of_output);
    }
    if (compilation.built) parser = emit_parser(compilation, *source, arguments, of_output);
  });
  pass_on(of_output, messages);
  for (const std::string& option : arguments.unwritten)
    messages.note(fmt::format("{} writes no file; -v and -g describe the automaton", option));

  if (arguments.writes && !messages.has_error())
    std::ranges::move(parser, std::back_inserter(files));
  check_and_write(*source, files);
  if (!messages.has_error()) return ExitCode::done;
  if (!std::ranges::all_of(grammar.settings.required_versions, is_imitated_version))
    return ExitCode::too_old;
  return std::max(ExitCode::wrong, exit_code(of_output));
}

}  // namespace
}  // namespace llk

int main(int argc, char** argv) {
  return llk::run_program("llk-yacc", [&] {
    const std::optional<llk::YaccArguments> arguments = llk::parse_yacc_arguments(argc, argv);
    if (!arguments) return llk::ExitCode::done;
    return llk::run_with_heap_cap(arguments->options.limits,
                                  [&] { return llk::run_yacc(*arguments); });
  });
}
