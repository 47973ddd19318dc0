#pragma once

#include "compiler/base/options.hpp"

namespace llk {

/// Has `options` log each phase if `verbose`, and show a long build's progress on a terminal.
void add_logging(CompileOptions& options, bool verbose);

/// Takes the progress line off the terminal.
void clear_progress();

}  // namespace llk
