#pragma once

#include <string_view>
#include <vector>

#include "compiler/base/options.hpp"

namespace llk::fuzz {

inline constexpr std::string_view part_mark = "\n@@\n";

/// The parts of an input. Empty ones are added until there are `at_least` so many.
std::vector<std::string_view> parts_of(std::string_view bytes, std::size_t at_least);

/// Throws std::logic_error with that text, unless the condition holds.
void require(bool holds, std::string_view otherwise);

/// With low limits, so that each run is quick.
CompileOptions modest_options();
/// The same, with an algorithm, a k and a way of merging rows that depend on `choice`.
CompileOptions varied_options(std::size_t choice);

}  // namespace llk::fuzz
