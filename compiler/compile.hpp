// The compiler's entry point. compile.cpp calls every pass in order, and no pass includes this
// file.
#pragma once

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/options.hpp"
#include "compiler/base/source.hpp"
#include "compiler/compilation.hpp"

namespace llk {

/// Without a `lexer_file`, the table gets the default lexer. Errors go to `diagnostics`.
Compilation compile(const Source& grammar_file, const Source* lexer_file,
                    const CompileOptions& options, Diagnostics& diagnostics);

/// Makes another table for the grammar of `earlier`, with another k, algorithm or method of merging
/// rows. The grammar is not read again, and its LALR automaton is not built again.
Compilation compile_again(const Compilation& earlier, const Source* lexer_file,
                          const CompileOptions& options, Diagnostics& diagnostics);

/// What to say when OverBudget is caught and no pass has explained it.
void report_memory_limit(const Limits& limits, Diagnostics& diagnostics);

}  // namespace llk
