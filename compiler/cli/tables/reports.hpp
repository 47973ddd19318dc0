// The JSON that llk-tables prints.
#pragma once

#include <string>

#include "compiler/compile.hpp"

namespace llk {

std::string stats_json(const Grammar& grammar, const BuiltTable& built, std::size_t bytes);
/// `file` stands in where a diagnostic has no place.
std::string diagnostics_json(const Diagnostics& diagnostics, const std::string& file);

}  // namespace llk
