// What the outputs have in common whose tokens come from the user's own scanner: yacc and descent.
#pragma once

#include <string>
#include <string_view>

#include "compiler/base/diagnostics.hpp"
#include "compiler/grammar/grammar.hpp"

namespace llk {

/// A condition in C that holds if `variable` is the number of a `%trivia` token. Empty if there are
/// none.
std::string trivia_condition(const Grammar& grammar, std::string_view variable);

/// Throws Stopped if the grammar has `%layout` or the like, which need the table's lexer.
void refuse_steering(const Grammar& grammar, std::string_view format, Diagnostics& diagnostics);

}  // namespace llk
