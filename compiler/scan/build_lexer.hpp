#pragma once

#include "compiler/read/flex/lexer_rules.hpp"

namespace llk {

/// The stored form of `rules`. Warns about those that have a place and can never match. Throws
/// Stopped past a limit.
LexerData build_lexer(const LexerRules& rules, const Limits& limits, Diagnostics& diagnostics);

}  // namespace llk
