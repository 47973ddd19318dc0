#pragma once

#include "compiler/base/limits.hpp"
#include "compiler/read/yacc/syntax.hpp"
#include "compiler/read/yacc/word_cursor.hpp"

namespace llk {

/// Reads `name: ... | ... ;`, which must come next.
RuleSyntax read_rule(WordCursor& words, const Limits& limits, Diagnostics& diagnostics);

}  // namespace llk
