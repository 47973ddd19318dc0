// What `--explain-errors` adds to the C file: a table for libllkrt, and the code that tells the
// library what the parser does. runtime/src/explain/follower.hpp describes the other side.
#pragma once

#include "compiler/compilation.hpp"
#include "compiler/emit/code_writer.hpp"
#include "compiler/emit/yacc/settings.hpp"

namespace llk {

/// Writes the definitions of the macros YYLLK_EXPLAIN_*, which yyparse uses.
void write_explanations(CodeWriter& out, const Compilation& compilation,
                        const YaccSettings& settings);

}  // namespace llk
