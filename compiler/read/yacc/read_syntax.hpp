#pragma once

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/limits.hpp"
#include "compiler/read/yacc/syntax.hpp"

namespace llk {

/// Reads a grammar file. The tree points into `source`. It goes on after errors, and throws
/// Stopped only if they are hopeless.
GrammarSyntax read_syntax(const Source& source, const Limits& limits, Diagnostics& diagnostics);

}  // namespace llk
