#pragma once

#include "compiler/base/options.hpp"

namespace llk {

/// Sets the callbacks of `options`. With `verbose`, each phase's time and size are logged. If
/// messages go to a terminal, a long build shows its progress there.
void add_logging(CompileOptions& options, bool verbose);

/// Takes the progress line off the terminal.
void clear_progress();

}  // namespace llk
