#pragma once

#include "compiler/base/diagnostics.hpp"
#include "compiler/read/yacc/syntax.hpp"

namespace llk {

/// Checks, without expanding any, that each template is defined once and gets the right number of
/// arguments, and that none would expand for ever. Throws Stopped after an error of its own.
void check_templates(const GrammarSyntax& syntax, Diagnostics& diagnostics);

}  // namespace llk
