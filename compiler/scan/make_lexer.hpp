#pragma once

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/options.hpp"
#include "compiler/base/source.hpp"
#include "compiler/grammar/grammar.hpp"
#include "compiler/scan/built_lexer.hpp"

namespace llk {

/// The lexer of a grammar's table: that of its own patterns, of the flex file `source`, or else the
/// default lexer. Throws Stopped after an error.
BuiltLexer make_lexer(const Grammar& grammar, const Source* source, const CompileOptions& options,
                      Diagnostics& diagnostics);

}  // namespace llk
