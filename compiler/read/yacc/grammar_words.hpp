#pragma once

#include <vector>

#include "compiler/base/diagnostics.hpp"
#include "compiler/grammar/grammar.hpp"

namespace llk {

/// The words of a grammar file, ending in Kind::end. It goes on after errors, unless they
/// are hopeless.
std::vector<Word> split_words(const Source& source, Diagnostics& diagnostics);

}  // namespace llk
