#pragma once

#include <llkrt/table.hpp>
#include <string>
#include <variant>
#include <vector>

#include "tools/common/program.hpp"

namespace llk {

/// Loads the table at `path`. If that is a grammar, llk-tables compiles it first, with
/// `compile_options`; should that fail, it has printed why, and its exit code is given instead.
std::variant<llkrt::Table, ExitCode> load_or_compile(
    const std::string& path, const std::vector<std::string>& compile_options);

}  // namespace llk
