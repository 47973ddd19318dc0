#pragma once

#include "compiler/read/flex/lexer_rules.hpp"
#include "compiler/scan/built_lexer.hpp"

namespace llk {

/// The stored form of `rules`. Warns about each rule of a file that can never match. Throws
/// Stopped past a limit.
BuiltLexer build_lexer(const LexerRules& rules, const Limits& limits, Diagnostics& diagnostics);

}  // namespace llk
