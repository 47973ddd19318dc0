#include "tools/common/shared_options.hpp"

#include <filesystem>

#include "compiler/compile.hpp"
#include "lib/base/files.hpp"

namespace llk {

std::string LexerChoice::resolve(const std::string& grammar_path) const {
  if (none && !path.empty()) throw UsageError("--lexer and --no-lexer exclude each other");
  if (grammar_path == "-" && path == "-") {
    throw UsageError("the grammar and the lexer cannot both be standard input");
  }
  if (none || !path.empty() || grammar_path == "-") return path;
  const std::filesystem::path beside = std::filesystem::path(grammar_path).replace_extension(".l");
  std::error_code ignored;
  return std::filesystem::exists(beside, ignored) ? beside.string() : "";
}

std::vector<LimitOption> limit_options(Limits& limits) {
  std::vector<LimitOption> options;
  for (const NamedLimit& each : named_limits) {
    options.push_back({std::string(each.name), &(limits.*each.member), each.most});
  }
  return options;
}

void add_compile_options(CommandLine& line, CompileOptions& options, LexerChoice& lexer,
                         const std::vector<LimitOption>& own_limits) {
  line.choice(
      "-k", {"auto", "1", "2", "3", "4", "5", "6", "7", "8"},
      [&](std::size_t k) {
        options.k = k == 0 ? std::nullopt : std::optional(static_cast<unsigned>(k));
      },
      "Tokens of lookahead; auto takes the fewest that work, up to 3");
  line.flag("--as-written", options.as_written,
            "Never convert the grammar; any conflict is an error");
  line.text("--lexer", lexer.path, "The flex file; by default the .l file beside the grammar");
  line.flag("--no-lexer", lexer.none, "Ignore the .l file beside the grammar");
  line.flag("-i,--case-insensitive", options.case_insensitive,
            "Ignore case in the flex file's patterns, as flex -i does");
  std::vector<LimitOption> limits = limit_options(options.limits);
  for (const LimitOption& each : own_limits) limits.push_back(each);
  line.limits(std::move(limits));
}

std::unique_ptr<Source> load_source(const std::string& path, const Limits& limits) {
  if (path.empty()) return nullptr;
  if (path == "-") {
    return std::make_unique<Source>("<stdin>", read_stream(stdin, "the input", limits.file_size));
  }
  return std::make_unique<Source>(path, read_file(path, limits.file_size));
}

std::vector<std::string> included_paths(const Source& grammar) {
  std::vector<std::string> paths;
  for (const auto& included : grammar.included()) paths.push_back(included->path());
  return paths;
}

void run_reporting(const Limits& limits, Diagnostics& diagnostics,
                   const std::function<void()>& step) {
  try {
    step();
  } catch (const Stopped&) {
    // The cause is among the diagnostics.
  } catch (const OverBudget&) {
    report_memory_limit(limits, diagnostics);
  }
}

ExitCode exit_code(const Diagnostics& diagnostics) {
  if (diagnostics.has(Problem::limit)) return ExitCode::limit;
  if (diagnostics.has(Problem::unreadable)) return ExitCode::usage;
  return diagnostics.has_error() ? ExitCode::wrong : ExitCode::done;
}

}  // namespace llk
