#pragma once

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/options.hpp"
#include "compiler/grammar/grammar.hpp"
#include "compiler/scan/built_lexer.hpp"

namespace llk {

/// The lexer that stands in the grammar: its literals, and then its patterns in file order. Throws
/// Stopped after an error.
BuiltLexer pattern_lexer(const Grammar& grammar, const CompileOptions& options,
                         Diagnostics& diagnostics);

}  // namespace llk
