// Writes out a symbol in place: makes a copy of its rule for each of the symbol's own rules.
//
//     1  stmt: LET? e ';'
//
// becomes
//
//     1  stmt: copies
//        copies: LET e ';'
//        copies: e ';'
//
// where `copies` is a hidden nonterminal. So rule 1 is still reported once, by its own number, and
// has the same children in a tree. But the parser no longer has to decide, before it reads `e`,
// that LET is absent. The original right side stays in the grammar as a rule of `copies` that the
// parser never uses. It keeps the action, and each copy says how to come to it; see
// RuleDeclaration::original_steps.
#pragma once

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/limits.hpp"
#include "compiler/grammar/grammar.hpp"

namespace llk {

/// Writes out each use that has Use::is_written_out. An EBNF operator is left as it is if it stands
/// before a mid-rule action, or would make too many copies; for an `%inline` rule those are errors.
/// It is also left if an action with `$0` could tell the difference.
/// `default_precedence` says whether a rule without `%prec` has that of its last terminal.
void write_out(Grammar& grammar, bool default_precedence, const Limits& limits,
               Diagnostics& diagnostics);

}  // namespace llk
