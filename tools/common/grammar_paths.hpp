#pragma once

#include <string>

namespace llk {

/// `.y`, `.yy` or the like.
bool has_grammar_extension(const std::string& path);

/// For a program that takes a table or a grammar. A table may have any name, so this looks into the
/// file too.
bool is_grammar(const std::string& path);

}  // namespace llk
