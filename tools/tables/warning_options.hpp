#pragma once

#include <string>
#include <vector>

#include "compiler/base/diagnostics.hpp"

namespace llk {

/// From the values of `-W`, of which later ones win. Throws UsageError.
WarningOptions read_warning_options(const std::vector<std::string>& values);

}  // namespace llk
