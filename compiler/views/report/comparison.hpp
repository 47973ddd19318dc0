// The three algorithms side by side: their tables' sizes, and their steps on a sample input.
#pragma once

#include "compiler/compilation.hpp"

namespace llk {

/// One algorithm's table for the grammar.
struct Contender {
  Algorithm algorithm;
  /// Unmerged, but guarded if Tokuda's table is too large otherwise.
  std::optional<TableData> table;
  /// Why there is no table.
  std::string excuse;
};

/// One for each algorithm, at the plan's k and with that lexer.
std::vector<Contender> build_contenders(const Compilation& compilation, const LexerData& lexer,
                                        const CompileOptions& options);

/// What the contenders did with an input. Of a long parse it has only the last steps.
struct SampleRuns {
  /// The parser at one moment: where it is in the input, its stack, and what it does next.
  struct Snapshot {
    std::size_t position;
    std::string action;
    /// The stack, bottom first, is the lowest `kept_rows` of the snapshot before, and then `rows`.
    std::size_t kept_rows = 0;
    std::vector<std::string> rows;
  };
  struct Run {
    Algorithm algorithm;
    std::vector<Snapshot> steps;
  };
  struct Error {
    std::size_t token;
    std::size_t leftmost;
    std::string message;
  };

  std::size_t skipped_steps = 0;
  std::size_t skipped_tokens = 0;
  std::vector<std::string> words;
  /// For each contender with a table. Empty if there is none, or if a parse reached a limit.
  std::vector<Run> runs;
  std::optional<Error> error;
};

std::string sizes_html(const std::vector<Contender>& contenders);
std::string sample_html(const SampleRuns& sample);

}  // namespace llk
