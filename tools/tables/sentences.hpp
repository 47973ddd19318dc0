#pragma once

#include <cstdint>

#include "compiler/compilation.hpp"

namespace llk {

/// Prints `count` random sentences that the table accepts, one to a line, as `llk-parse --tokens`
/// reads them. `compilation` must have a table. Throws std::length_error if it finds none.
void print_sentences(const Compilation& compilation, std::uint64_t count, std::uint64_t seed);

}  // namespace llk
