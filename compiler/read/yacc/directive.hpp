#pragma once

#include <string>
#include <vector>

#include "compiler/base/source.hpp"
#include "compiler/grammar/word.hpp"

namespace llk {

/// A declaration that declares no symbol, as it was written. A prologue is named `{`.
struct Directive {
  /// Without `%`, and with hyphens for underscores.
  std::string name;
  std::vector<Word> arguments;
  Location location;
};

}  // namespace llk
