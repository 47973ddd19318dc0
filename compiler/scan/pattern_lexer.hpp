#pragma once

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/options.hpp"
#include "compiler/grammar/grammar.hpp"
#include "lib/format/lexer_data.hpp"

namespace llk {

/// The lexer that stands in the grammar: its literals, and then its patterns in file order. Throws
/// Stopped after an error.
LexerData pattern_lexer(const Grammar& grammar, const CompileOptions& options,
                        Diagnostics& diagnostics);

}  // namespace llk
