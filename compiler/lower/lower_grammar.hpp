#pragma once

#include "compiler/base/diagnostics.hpp"
#include "compiler/grammar/grammar.hpp"
#include "compiler/read/yacc/syntax.hpp"

namespace llk {

/// Makes plain, numbered rules and symbols of a syntax tree. Throws Stopped if there is an error
/// among the diagnostics, also an earlier one.
Grammar lower_grammar(const GrammarSyntax& syntax, Diagnostics& diagnostics);

}  // namespace llk
