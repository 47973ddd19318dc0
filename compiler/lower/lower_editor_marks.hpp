#pragma once

#include <span>
#include <vector>

#include "compiler/base/diagnostics.hpp"
#include "compiler/grammar/grammar.hpp"
#include "compiler/read/yacc/syntax.hpp"

namespace llk {

/// Finds the symbols and fields that `%highlight` and `%outline` name. The directives declare
/// nothing, so they have no effect on the numbers of tokens.
std::vector<EditorMark> lower_editor_marks(std::span<const EditorMarkSyntax> marks,
                                           const Grammar& grammar, Diagnostics& diagnostics);

}  // namespace llk
