#pragma once

#include <vector>

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/limits.hpp"
#include "compiler/grammar/grammar.hpp"
#include "compiler/lower/forms.hpp"
#include "compiler/read/yacc/syntax.hpp"

namespace llk {

struct Lowered {
  Grammar grammar;
  /// The EBNF operators that each nonterminal implements, if any.
  IdVector<Nonterminal, std::vector<Operator>> operators;
};

/// Makes plain, numbered rules and symbols of a syntax tree. The user's rules and all terminals get
/// the same numbers whatever the `forms`. Throws Stopped if there is an error among the
/// diagnostics, also an earlier one.
Lowered lower_grammar(const GrammarSyntax& syntax, const EbnfForms& forms, const Limits& limits,
                      Diagnostics& diagnostics);

}  // namespace llk
