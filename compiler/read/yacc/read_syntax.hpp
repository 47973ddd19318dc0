#pragma once

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/limits.hpp"
#include "compiler/read/yacc/syntax.hpp"

namespace llk {

/// Reads a grammar file. The tree points into `source`. Throws Stopped after a syntax error; other
/// errors are only added to `diagnostics`.
GrammarSyntax read_syntax(const Source& source, const Limits& limits, Diagnostics& diagnostics);

}  // namespace llk
