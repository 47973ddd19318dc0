// The views that parse an input: `--try` and `--sample`. They are here and not in compiler/views
// because they need libllkrt, which the compiler must not depend on.
#pragma once

#include "compiler/views/report/comparison.hpp"
#include "tools/common/program.hpp"

namespace llk {

struct ViewInput {
  std::string name;
  std::string text;
};

/// Standard input for "-", else the file of that name if there is one, else `argument` itself.
ViewInput read_view_input(const std::string& argument, const Limits& limits);

/// The grammar's lexer, even if errors in the grammar have left it without a table. Nothing if the
/// lexer itself has an error.
std::optional<LexerData> lexer_for_views(const Compilation& compilation, const Source* file,
                                         const CompileOptions& options);

/// `--try`: parses by backtracking, and prints the path through the syntax graph as pairs of a node
/// and the word that it matched, or else the syntax error. Throws OverBudget.
ExitCode try_input(const Compilation& compilation, const LexerData& lexer, const ViewInput& input,
                   const Limits& limits);

/// `--sample`: records what each algorithm's parser does with the input, for the report to replay.
SampleRuns run_sample(const std::vector<Contender>& contenders, const ViewInput& input);

}  // namespace llk
