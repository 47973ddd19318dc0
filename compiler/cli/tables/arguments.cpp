#include "compiler/cli/tables/arguments.hpp"

#include <filesystem>

#include "compiler/cli/shared_options.hpp"
#include "lib/table_data.hpp"

namespace llk {
namespace {

namespace fs = std::filesystem;

struct FormatName {
  std::string_view name;
  std::string_view extension;
};
/// In the enum's order. The first format with an extension is the one that it implies.
constexpr FormatName format_names[] = {{"binary", ".llk"}, {"json", ".json"}};

void choose_output(Arguments& arguments, std::optional<Format> format) {
  const auto implied = std::ranges::find(
      format_names, fs::path(arguments.output).extension().string(), &FormatName::extension);
  arguments.format = format.value_or(
      implied == std::end(format_names) ? Format::binary : make_id<Format>(implied - format_names));
  if (arguments.output.empty()) {
    arguments.output = fs::path(arguments.grammar)
                           .stem()
                           .string()
                           .append(format_names[index(arguments.format)].extension);
  }
  for (const std::string& input : {arguments.grammar, arguments.lexer}) {
    std::error_code ignored;
    if (fs::equivalent(input, arguments.output, ignored))
      throw UsageError("the output would overwrite " + input);
  }
}

}  // namespace

std::optional<Arguments> parse_arguments(int argc, const char* const* argv) {
  Arguments arguments;
  CompileOptions& options = arguments.options;
  LexerChoice lexer;
  std::optional<Format> format;
  std::vector<std::string> warnings;

  CommandLine line("llk-tables", "Compiles a yacc grammar to an LL(k) parse table.");
  line.required("grammar", arguments.grammar, "The .y file");
  line.text("-o,--output", arguments.output, "Where to write; by default NAME.llk in this folder");
  std::vector<std::string_view> formats;
  for (const FormatName& each : format_names) formats.push_back(each.name);
  line.choice(
      "--format", formats, [&](std::size_t at) { format = make_id<Format>(at); },
      "By default the output's extension decides");
  line.choice(
      "--algo", {std::begin(algorithm_names), std::end(algorithm_names)},
      [&](std::size_t at) { options.algorithm = make_id<Algorithm>(at); },
      "The construction; tokuda, the default, stops at the leftmost error position");
  std::vector<std::string_view> minimizations{"auto"};
  minimizations.insert(minimizations.end(), std::begin(minimize_names), std::end(minimize_names));
  line.choice(
      "--minimize", minimizations,
      [&](std::size_t at) {
        options.minimize = at == 0 ? std::nullopt : std::optional(make_id<Minimize>(at - 1));
      },
      "How to merge rows; auto is none, or guarded for a large tokuda table");
  add_compile_options(line, options, lexer);
  line.list("-W", warnings, "-Werror makes warnings fatal", "error");
  line.flag("--check", arguments.check, "Write no table; print the diagnostics as JSON");
  line.flag("--stats", arguments.stats, "Print the table's sizes as JSON");
  add_view_options(line, arguments.views);
  line.flag("-v,--verbose", arguments.verbose, "Log each phase's time and size");
  if (!line.parse(argc, argv)) return std::nullopt;

  for (const std::string& warning : warnings) {
    if (warning != "error" && warning != "no-error")
      throw UsageError("unknown option -W" + warning);
    options.warnings_are_errors = warning == "error";
  }
  if (options.minimize == Minimize::guarded && options.algorithm != Algorithm::tokuda) {
    throw UsageError("--minimize=guarded needs --algo=tokuda");
  }
  arguments.lexer = lexer.resolve(arguments.grammar);
  if (!arguments.check && (!arguments.views.any() || !arguments.output.empty())) {
    choose_output(arguments, format);
  } else {
    arguments.output.clear();
  }
  return arguments;
}

}  // namespace llk
