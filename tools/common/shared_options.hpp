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

/// What `--limit` can set. They point into `limits`.
std::vector<LimitOption> limit_options(Limits& limits);

/// Declares `-k`, `--as-written`, `--lexer`, `--no-lexer`, `-i` and `--limit`, which also gets the
/// program's `own_limits`.
void add_compile_options(CommandLine& line, CompileOptions& options, LexerChoice& lexer,
                         const std::vector<LimitOption>& own_limits = {});

/// Reads a grammar or a lexer. "-" is standard input, and an empty path gives null. Throws
/// std::system_error.
std::unique_ptr<Source> load_source(const std::string& path, const Limits& limits);

/// The files that reading the grammar has brought in with `%include`.
std::vector<std::string> included_paths(const Source& grammar);

/// Runs a step that follows compiling. If it stops or runs out of memory, `diagnostics` say why.
void run_reporting(const Limits& limits, Diagnostics& diagnostics,
                   const std::function<void()>& step);

ExitCode exit_code(const Diagnostics& diagnostics);

}  // namespace llk
