#pragma once

#include <span>
#include <vector>

#include "compiler/grammar/grammar.hpp"

namespace llk::test {

struct Verdict {
  bool accepted = false;
  /// For a rejected input: the first token that no sentence continues with, and what could stand
  /// there, sorted by name.
  std::size_t token = 0;
  std::vector<Terminal> expected;
};

/// Earley's recogniser, on the useful rules. It shares nothing with the table builder.
Verdict earley(const Grammar& grammar, std::span<const Terminal> input);

}  // namespace llk::test
