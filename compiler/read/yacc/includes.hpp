#pragma once

#include <vector>

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/limits.hpp"
#include "compiler/grammar/word.hpp"

namespace llk {

/// The words of a grammar file, with those of each file that it includes in place of the
/// `%include`. A file that is named again adds nothing. `source` keeps the included files. Throws
/// Stopped.
std::vector<Word> words_with_includes(const Source& source, const Limits& limits,
                                      Diagnostics& diagnostics);

}  // namespace llk
