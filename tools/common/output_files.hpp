#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lib/base/files.hpp"

namespace llk {

/// Writes all of the files, or changes none of them. As with `cp`, a read-only file and a dangling
/// link are errors, and an existing file keeps its owner, its mode and its other names. Throws
/// std::system_error.
void write_files(const std::vector<OutputFile>& files);

/// The open file descriptor that a path such as "-", /dev/stdout or /dev/fd/3 stands for.
std::optional<int> descriptor_named_by(const std::string& path);

}  // namespace llk
