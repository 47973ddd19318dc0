#pragma once

#include <optional>

#include "compiler/lower/lower_grammar.hpp"
#include "compiler/lr/automaton.hpp"

namespace llk {

/// Looks for forms of the EBNF operators in which they cause no conflict. `as_written` is the
/// analysis of `syntax` with the default forms. Gives the grammar to use in its place, without
/// useless rules; or nothing, if no operator is in a conflict or `%expect` counts those that are.
std::optional<Grammar> choose_forms(const GrammarSyntax& syntax, const LrAnalysis& as_written,
                                    const Limits& limits);

}  // namespace llk
