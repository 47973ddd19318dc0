#include "compiler/cli/shared_options.hpp"

#include <filesystem>

#include "lib/files.hpp"

namespace llk {

std::string LexerChoice::resolve(const std::string& grammar_path) const {
  if (none && !path.empty()) throw UsageError("--lexer and --no-lexer exclude each other");
  if (none || !path.empty()) return path;
  const std::filesystem::path beside = std::filesystem::path(grammar_path).replace_extension(".l");
  std::error_code ignored;
  return std::filesystem::exists(beside, ignored) ? beside.string() : "";
}

void add_compile_options(CommandLine& line, CompileOptions& options, LexerChoice& lexer) {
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
  Limits& limits = options.limits;
  line.limits({{"file-size", &limits.file_size},
               {"nesting", &limits.nesting},
               {"dfa-states", &limits.dfa_states},
               {"lr-states", &limits.lr_states},
               {"rows", &limits.rows},
               {"memory", &limits.memory},
               {"lookahead-search", &limits.lookahead_search},
               {"conflict-search", &limits.conflict_search},
               {"exact-search", &limits.exact_search}});
}

std::unique_ptr<Source> load_source(const std::string& path, const Limits& limits) {
  return path.empty() ? nullptr : std::make_unique<Source>(path, read_file(path, limits.file_size));
}

ExitCode exit_code(const Diagnostics& diagnostics) {
  if (diagnostics.has(Problem::limit)) return ExitCode::limit;
  return diagnostics.has_error() ? ExitCode::wrong : ExitCode::done;
}

}  // namespace llk
