#pragma once

#include <string>
#include <string_view>

#include "runtime/src/table/loaded_table.hpp"

namespace llk {

/// A text that the lexer takes for `terminal`: a placeholder such as `name`, `0` or `""` if one
/// fits, and else a shortest one. It is empty if the lexer has no pattern for the terminal.
std::string sample_text(const LexerData& lexer, Terminal terminal);

/// Whether the lexer's automaton takes all of `text` for `terminal`, in some start condition.
bool matches_as(const LexerData& lexer, std::string_view text, Terminal terminal);

}  // namespace llk
