#pragma once

#include <string>

#include "compiler/base/diagnostics.hpp"
#include "compiler/compilation.hpp"

namespace llk {

/// A C++ header with the table, enums for its ids, and a parser that runs the grammar's actions.
/// `compilation` must have a table. The text is of no use if `diagnostics` gains an error.
std::string emit_cpp(const Compilation& compilation, const std::string& output_path,
                     Diagnostics& diagnostics);

}  // namespace llk
