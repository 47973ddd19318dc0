#pragma once

#include <cstdint>
#include <string>

namespace llk {

/// The file's bytes, or its first `max_bytes` + 1 if it has more. Throws std::system_error.
std::string read_file(const std::string& path, std::uint64_t max_bytes);

}  // namespace llk
