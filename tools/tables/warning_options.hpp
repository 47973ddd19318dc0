#pragma once

#include <string>
#include <vector>

#include "compiler/base/diagnostics.hpp"

namespace llk {

/// Reads the values of all `-W` options. A later one overrides an earlier one. Throws UsageError.
WarningOptions read_warning_options(const std::vector<std::string>& values);

}  // namespace llk
