#pragma once

#include <functional>

#include "compiler/base/limits.hpp"
#include "tools/common/program.hpp"

namespace llk {

/// Runs `body` with a cap on the heap of the whole process, a little above `limits.memory`. An
/// allocation past it throws OverBudget. If `body` lets that through, it becomes a
/// std::length_error that names the limit.
ExitCode run_with_heap_cap(const Limits& limits, const std::function<ExitCode()>& body);

}  // namespace llk
