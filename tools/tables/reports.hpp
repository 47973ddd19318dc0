// The members of the one JSON object that llk-tables prints, without the braces round them.
#pragma once

#include <string>

#include "compiler/compile.hpp"

namespace llk {

/// For `--stats`. `bytes` is the size of the main output.
std::string stats_members(const Grammar& grammar, const BuiltTable& built, std::size_t bytes);
/// For `--check`. A diagnostic that has no place of its own is said to be in `file`.
std::string diagnostics_member(const Diagnostics& diagnostics, const std::string& file);

}  // namespace llk
