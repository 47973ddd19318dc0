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

  /// Whether any view was asked for. A table is then written only with `-o`.
  bool any() const {
    return !show.empty() || !report.empty() || optimize || !samples.empty() || !trials.empty();
  }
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
