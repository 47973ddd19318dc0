// `--format=descent`: a recursive-descent parser in C++ that needs no library and no table.
#pragma once

#include <string>

#include "compiler/compilation.hpp"

namespace llk {

/// One source file, in a namespace that is named after `output_path`. `compilation` has a table.
/// Throws Stopped at a limit.
std::string emit_descent(const Compilation& compilation, const std::string& output_path,
                         Diagnostics& diagnostics, const Limits& limits = {});

}  // namespace llk
