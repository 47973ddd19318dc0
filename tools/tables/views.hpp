// The options of llk-tables that show a grammar rather than compile it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/compile.hpp"
#include "tools/common/command_line.hpp"

namespace llk {

struct Arguments;

struct Views {
  /// The value of `--show`, or empty.
  std::string show;
  bool optimize = false;
  /// The path that `--report` names, or empty.
  std::string report;
  /// The values of `--sample` and of `--try`. Each names a file, or else is the input itself.
  std::vector<std::string> samples;
  std::vector<std::string> trials;
  /// How many random sentences to print, or `no_sentences`.
  static constexpr std::uint64_t no_sentences = UINT64_MAX;
  std::uint64_t sentences = no_sentences;
  std::uint64_t seed = 1;

  /// Whether any view goes to standard output.
  bool prints() const { return !show.empty() || !trials.empty() || sentences != no_sentences; }
  /// Whether any view was asked for. A table is then written only with `-o`.
  bool any() const { return prints() || !report.empty() || optimize || !samples.empty(); }
};

void add_view_options(CommandLine& line, Views& views);
/// Throws UsageError if the options do not go together.
void check_views(const Views& views);

struct ViewResults {
  /// The program's exit code, if writing the outputs goes well.
  ExitCode code = ExitCode::done;
  /// Whether a view was given up at a limit, which has been reported.
  bool hit_limit = false;
  /// The text of the report, still to be written.
  std::optional<std::string> report;
};

/// Makes the views that were asked for, as far as `compilation` allows, and prints all but the
/// report.
ViewResults run_views(const Arguments& arguments, const Source* lexer,
                      const Compilation& compilation, const Diagnostics& diagnostics);

}  // namespace llk
