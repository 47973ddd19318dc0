#pragma once

#include <string>
#include <vector>

namespace llk {

/// A rule that says that `target` depends on `inputs`, as make, Ninja and CMake read it. Each input
/// also gets an empty rule, so that make goes on if that file is removed.
std::string depfile_text(const std::string& target, const std::vector<std::string>& inputs);

}  // namespace llk
