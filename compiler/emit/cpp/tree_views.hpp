#pragma once

#include <string>

#include "compiler/emit/code_writer.hpp"
#include "compiler/grammar/grammar.hpp"

namespace llk {

/// Writes the namespace `tree_view`: a class for each nonterminal and template that trees show,
/// with an accessor for each of its fields, and the functions `visit` and `walk`.
void write_tree_views(CodeWriter& out, const Grammar& grammar, const std::string& name_space);

}  // namespace llk
