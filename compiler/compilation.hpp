#pragma once

#include <optional>

#include "compiler/ll/build_table.hpp"

namespace llk {

/// What each pass made, as far as compiling got. It points into the sources.
struct Compilation {
  std::optional<Grammar> grammar;
  std::optional<Plan> plan;
  /// Only if there was no error.
  std::optional<BuiltTable> built;
};

}  // namespace llk
