#pragma once

#include "compiler/read/yacc/syntax.hpp"
#include "compiler/read/yacc/word_cursor.hpp"

namespace llk {

/// Reads the prologue or the directive that comes next, with its arguments, and adds it to
/// `syntax`.
void read_declaration(WordCursor& words, GrammarSyntax& syntax, Diagnostics& diagnostics);

}  // namespace llk
