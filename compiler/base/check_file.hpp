#pragma once

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/limits.hpp"
#include "compiler/base/source.hpp"

namespace llk {

/// Reports an error and throws Stopped if a grammar or lexer file is too large, or is in UTF-16.
void check_file(const Source& source, const Limits& limits, Diagnostics& diagnostics);

}  // namespace llk
