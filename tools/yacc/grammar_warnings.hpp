// Bison's warnings about the style of a grammar. They change nothing in the parser, and llk-tables
// does not give them.
#pragma once

#include <span>

#include "compiler/lr/yacc_conflicts.hpp"
#include "compiler/read/yacc/syntax.hpp"
#include "tools/yacc/messages.hpp"

namespace llk {

/// The categories `deprecated`, `dangling-alias`, `empty-rule` and `midrule-values`.
void warn_of_style(const GrammarSyntax& syntax, const Grammar& grammar, YaccMessages& messages);

/// The category `precedence`: declarations that resolved none of the conflicts.
void warn_of_unused_precedence(const Grammar& grammar, std::span<const Resolution> resolutions,
                               YaccMessages& messages);

}  // namespace llk
