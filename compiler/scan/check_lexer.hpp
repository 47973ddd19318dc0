// Warnings that only the finished automaton can give.
#pragma once

#include "compiler/grammar/grammar.hpp"
#include "compiler/read/flex/lexer_rules.hpp"

namespace llk {

/// Reports bytes that no rule matches. Flex's default rule copies such a byte to the output and
/// goes on, and a table makes it an error.
void check_default_rule(const LexerRules& rules, const LexerData& lexer, Diagnostics& diagnostics);

/// Warns about the tokens in the grammar's rules that the lexer never returns. It is an error if it
/// returns one that `%layout` makes.
void check_returned_tokens(const Grammar& grammar, const LexerData& lexer,
                           Diagnostics& diagnostics);

}  // namespace llk
