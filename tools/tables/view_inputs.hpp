// The views that parse an input. They need libllkrt, which the compiler's library must not.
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

/// The table's lexer, also where the grammar has no table. Nothing if the lexer has an error.
std::optional<LexerData> lexer_for_views(const Compilation& compilation, const Source* file,
                                         const CompileOptions& options);

/// `--try`: prints the backtracking parser's pairs, or its error. Throws OverBudget.
ExitCode try_input(const Grammar& grammar, const LexerData& lexer, const ViewInput& input,
                   const Limits& limits);

/// `--sample`
SampleRuns run_sample(const std::vector<Contender>& contenders, const ViewInput& input);

}  // namespace llk
