#pragma once

#include <llkrt/table.hpp>

#include "tools/common/program.hpp"
#include "tools/parse/settings.hpp"

namespace llk {

/// `--test`: runs the cases in `settings.files`, and reports or updates those that fail.
ExitCode run_cases(const llkrt::Table& table, const Settings& settings);

}  // namespace llk
