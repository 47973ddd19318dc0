#pragma once

#include "compiler/emit/code_writer.hpp"
#include "compiler/emit/yacc/symbols.hpp"

namespace llk {

/// What the header declares: the tokens, the types of values and locations, and `yyparse`.
void write_yacc_declarations(CodeWriter& out, const Grammar& grammar, const YaccSettings& settings,
                             const std::vector<YaccSymbol>& symbols);

/// Writes the blocks of that kind, in the order of the grammar file.
void write_code_blocks(CodeWriter& out, const Grammar& grammar, CodeBlock::Kind kind);

/// What stands in the parentheses of `int yyparse (...)`.
std::string yyparse_parameters(const YaccSettings& settings);

}  // namespace llk
