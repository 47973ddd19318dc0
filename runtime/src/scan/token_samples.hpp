#pragma once

#include <string>

#include "runtime/src/table/loaded_table.hpp"

namespace llk {

/// A text that the lexer takes for `terminal`: a placeholder such as `name`, `0` or `""` if one
/// fits, and else a shortest one. It is empty if the lexer has no pattern for the terminal.
std::string sample_text(const LexerData& lexer, Terminal terminal);

}  // namespace llk
