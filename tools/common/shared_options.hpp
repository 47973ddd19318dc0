// What the programs that compile grammars have in common.
#pragma once

#include <memory>
#include <string>

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/options.hpp"
#include "tools/common/command_line.hpp"

namespace llk {

/// What `--lexer` and `--no-lexer` said.
struct LexerChoice {
  std::string path;
  bool none = false;

  /// The flex file to use: the one that was named, or else the .l file beside the grammar. Empty if
  /// there is none. Throws UsageError.
  std::string resolve(const std::string& grammar_path) const;
};

/// Declares `-k`, `--as-written`, `--lexer`, `--no-lexer`, `-i` and `--limit`.
void add_compile_options(CommandLine& line, CompileOptions& options, LexerChoice& lexer);

/// Reads a grammar or a lexer. "-" is standard input, and an empty path gives null. Throws
/// std::system_error.
std::unique_ptr<Source> load_source(const std::string& path, const Limits& limits);

ExitCode exit_code(const Diagnostics& diagnostics);

}  // namespace llk
