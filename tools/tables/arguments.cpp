#include "tools/tables/arguments.hpp"

#include <filesystem>

#include "lib/format/table_data.hpp"
#include "tools/common/shared_options.hpp"
#include "tools/common/yacc_options.hpp"
#include "tools/tables/bison_arguments.hpp"
#include "tools/tables/warning_options.hpp"

namespace llk {
namespace {

namespace fs = std::filesystem;

struct FormatName {
  std::string_view name;
  std::string_view extension;
  /// Whether an output with that extension gets this format when there is no `--format`.
  bool implied = true;
};
/// In the enum's order.
constexpr FormatName format_names[] = {{"binary", ".llk"},
                                       {"json", ".json"},
                                       {"cpp", ".hpp"},
                                       {"yacc", ".c"},
                                       {"descent", ".cpp", false}};

/// An output with one of these needs `--format`. A binary table is surely not what is wanted, but
/// the name does not say which kind of generated code is.
constexpr std::string_view source_extensions[] = {".cpp", ".cc",  ".cxx", ".c++", ".cp",  ".C",
                                                  ".CPP", ".h",   ".hh",  ".hxx", ".h++", ".H",
                                                  ".HPP", ".inc", ".inl", ".ipp", ".m",   ".mm"};

Format choose_format(const std::string& output, std::optional<Format> given, bool asks_for_yacc) {
  if (asks_for_yacc && given.value_or(Format::yacc) != Format::yacc)
    throw UsageError("Bison's options, such as -d, need --format=yacc");
  if (asks_for_yacc) return Format::yacc;
  if (given) return *given;
  const std::string extension = fs::path(output).extension().string();
  const auto* implied = std::ranges::find_if(format_names, [&](const FormatName& each) {
    return each.implied && each.extension == extension;
  });
  if (implied != std::end(format_names)) return make_id<Format>(implied - format_names);
  if (std::ranges::count(source_extensions, extension) != 0) {
    throw UsageError(printable(output) +
                     " is named like source code, so say which: --format=cpp, yacc or descent");
  }
  return Format::binary;
}

void imitate_yacc(CompileOptions& options, LexerChoice& lexer) {
  if (options.k.value_or(1) > most_yacc_lookahead || options.as_written || !lexer.path.empty())
    throw UsageError("--format=yacc excludes --as-written, --lexer and a -k above 3");
  compile_like_yacc(options);
  lexer.none = true;
}

}  // namespace

std::optional<Arguments> parse_arguments(int argc, const char* const* argv) {
  Arguments arguments;
  CompileOptions& options = arguments.options;
  LexerChoice lexer;
  std::optional<Format> format;
  std::vector<std::string> warnings;

  CommandLine line("llk-tables", "Compiles a yacc grammar to an LL(k) parse table.");
  line.required("grammar", arguments.grammar, "The .y file, or - for standard input");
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
  line.list("-W,--warnings", warnings,
            "-Wno-KIND silences a kind of warning; -Werror and -Werror=KIND make them fatal",
            "WHAT");
  line.text("--depfile", arguments.depfile,
            "Also write a rule for make with all files that were read");
  line.flag("--check", arguments.check, "Write no table; print the diagnostics as JSON");
  line.flag("--stats", arguments.stats, "Print the table's sizes as JSON");
  add_view_options(line, arguments.views);
  line.flag("-v,--verbose", arguments.verbose, "Log each phase's time and size");
  BisonArguments bison;
  bison.add_to(line);
  const std::vector<const char*> rest = bison.extract(argc, argv);
  if (!line.parse(static_cast<int>(rest.size()), rest.data())) return std::nullopt;

  check_views(arguments.views);
  if (arguments.check && arguments.views.prints()) {
    throw UsageError(
        "--check prints one JSON document, so it excludes --show, --try and --sentences");
  }
  options.warnings = read_warning_options(warnings);
  if (options.minimize == Minimize::guarded && options.algorithm != Algorithm::tokuda) {
    throw UsageError("--minimize=guarded needs --algo=tokuda");
  }
  const bool wants_only_views = arguments.views.any() && arguments.output.empty();
  arguments.writes = !arguments.check && !wants_only_views;
  if (!arguments.depfile.empty() && !arguments.writes)
    throw UsageError("--depfile needs an output");
  if (arguments.grammar == "-" && arguments.writes && arguments.output.empty()) {
    throw UsageError("a grammar on standard input needs -o or --check");
  }
  arguments.format = choose_format(arguments.output, format, bison.asks_for_yacc());
  if (arguments.format == Format::descent)
    options.deterministic_format = format_names[index(arguments.format)].name;
  arguments.yacc = bison.options();
  arguments.yacc.output = arguments.output;
  if (arguments.format == Format::yacc) {
    imitate_yacc(options, lexer);
  } else if (arguments.output.empty()) {
    arguments.output = fs::path(arguments.grammar).stem().string();
    arguments.output += format_names[index(arguments.format)].extension;
  }
  arguments.lexer = lexer.resolve(arguments.grammar);
  options.lexer_is_implied = lexer.path.empty();
  return arguments;
}

}  // namespace llk
