// The members of the one JSON object that llk-tables prints, without the braces round them.
#pragma once

#include <string>

#include "compiler/compile.hpp"

namespace llk {

std::string stats_members(const Grammar& grammar, const BuiltTable& built, std::size_t bytes);
/// `file` stands in where a diagnostic has no place.
std::string diagnostics_member(const Diagnostics& diagnostics, const std::string& file);

}  // namespace llk
