#pragma once

#include <string_view>

#include "compiler/read/flex/lexer_file.hpp"
#include "compiler/read/flex/regex_tokens.hpp"

namespace llk {

/// Reads what follows `%option` on a line.
void read_lexer_options(std::string_view line, const LexerContext& context,
                        PatternSettings& settings, LexerOptions& options);

}  // namespace llk
