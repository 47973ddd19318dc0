#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/limits.hpp"
#include "lib/base/ids.hpp"

namespace llk {

/// The options of the command line that concern compiling. An empty `optional` stands for `auto`.
struct CompileOptions {
  Algorithm algorithm = Algorithm::tokuda;
  std::optional<unsigned> k;
  /// Minimize::guarded needs Algorithm::tokuda.
  std::optional<Minimize> minimize;
  /// Never convert the grammar.
  bool as_written = false;
  /// The table is to stand in for a yacc parser, action for action; so it is always converted.
  bool like_yacc = false;
  /// The name of the output format, if that cannot follow an open choice.
  std::string_view deterministic_format;
  /// The patterns of the lexer file ignore case, as with `flex -i`.
  bool case_insensitive = false;
  /// The lexer file was not asked for, only found beside the grammar. It is then not used for a
  /// grammar that has patterns of its own.
  bool lexer_is_implied = false;
  WarningOptions warnings;
  Limits limits;

  /// Called at the end of each phase, with the size of what it made.
  std::function<void(std::string_view phase, const std::string& size)> on_phase;
  /// Called now and then during a long build, with the number of rows so far.
  std::function<void(std::size_t rows)> on_progress;

  void log(std::string_view phase, const std::string& size) const {
    if (on_phase) on_phase(phase, size);
  }
};

}  // namespace llk
