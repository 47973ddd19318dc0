#pragma once

#include "compiler/compilation.hpp"

namespace llk {

/// The lexer alone. Throws Stopped after an error.
LexerData make_lexer(const Grammar& grammar, const Source* source, const CompileOptions& options,
                     Diagnostics& diagnostics);

/// What to say when OverBudget is caught and no pass has explained it.
void report_memory_limit(const Limits& limits, Diagnostics& diagnostics);

/// Without a `lexer`, the table gets the default one.
Compilation compile(const Source& grammar, const Source* lexer, const CompileOptions& options,
                    Diagnostics& diagnostics);

}  // namespace llk
