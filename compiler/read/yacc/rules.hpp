#pragma once

#include "compiler/base/limits.hpp"
#include "compiler/read/yacc/syntax.hpp"
#include "compiler/read/yacc/template_names.hpp"
#include "compiler/read/yacc/word_cursor.hpp"

namespace llk {

/// Reads `name: ... | ... ;`, which must come next.
RuleSyntax read_rule(WordCursor& words, const TemplateNames& templates, const Limits& limits,
                     Diagnostics& diagnostics);

/// Reads the rest of a rule from after a `|`, only to report its errors.
void check_alternatives(WordCursor& words, const TemplateNames& templates, const Limits& limits,
                        Diagnostics& diagnostics);

/// Reads `%rule name(A, B): ... | ... ;`, which must come next.
TemplateSyntax read_template(WordCursor& words, const TemplateNames& templates,
                             const Limits& limits, Diagnostics& diagnostics);

}  // namespace llk
