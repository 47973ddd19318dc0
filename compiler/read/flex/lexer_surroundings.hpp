// Warns about C outside the rules that changes what the scanner reads, does or returns.
#pragma once

#include "compiler/read/flex/lexer_names.hpp"
#include "compiler/read/flex/lexer_setup.hpp"

namespace llk {

/// Looks at flex's macros that the file redefines, at `yywrap`, at wrappers of `yylex`, and at
/// code of the parser that steers the scanner.
void check_surroundings(const LexerNames& names, const ParserCode& parser,
                        const LexerContext& context);

}  // namespace llk
