// What the programs that compile grammars have in common.
#pragma once

#include <memory>
#include <string>

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/options.hpp"
#include "tools/common/command_line.hpp"

namespace llk {

struct LexerChoice {
  std::string path;
  bool none = false;

  /// The lexer file for a grammar, or nothing.
  std::string resolve(const std::string& grammar_path) const;
};

/// `-k`, `--as-written`, `--lexer`, `--no-lexer`, `-i` and `--limit`.
void add_compile_options(CommandLine& line, CompileOptions& options, LexerChoice& lexer);

/// Null for an empty path; "-" is standard input. Throws std::system_error.
std::unique_ptr<Source> load_source(const std::string& path, const Limits& limits);

ExitCode exit_code(const Diagnostics& diagnostics);

}  // namespace llk
