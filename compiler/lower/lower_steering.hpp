#pragma once

#include <span>
#include <vector>

#include "compiler/base/diagnostics.hpp"
#include "compiler/grammar/grammar.hpp"
#include "compiler/read/yacc/syntax.hpp"

namespace llk {

/// A `%contextual`, `%layout`, `%brackets` or `%insert`, whose names have become terminals.
struct SteeringList {
  SymbolList::Role role;
  std::vector<Use> tokens;
};

/// Gathers what those directives say, and reports each token that cannot have the part that they
/// give it. The grammar's `%trivia` must be known.
SteeringDirectives lower_steering(std::span<const SteeringList> lists, const Grammar& grammar,
                                  Diagnostics& diagnostics);

}  // namespace llk
