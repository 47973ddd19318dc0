#pragma once

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/limits.hpp"
#include "compiler/grammar/grammar.hpp"

namespace llk {

/// Reads a file in Bison's syntax, with EBNF operators in rules. Throws Stopped after an error.
Grammar read_grammar(const Source& source, const Limits& limits, Diagnostics& diagnostics);

}  // namespace llk
