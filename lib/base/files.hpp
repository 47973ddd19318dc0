// Reading whole files, with a bound on their size.
#pragma once

#include <cstdint>
#include <cstdio>
#include <string>

namespace llk {

/// A file that is still to be written.
struct OutputFile {
  /// "-" is standard output.
  std::string path;
  std::string bytes;
};

/// The file's bytes, or its first `max_bytes` + 1 if it has more. Throws std::system_error.
std::string read_file(const std::string& path, std::uint64_t max_bytes);

/// The same for the rest of an open file, which an error calls `name`.
std::string read_stream(std::FILE* file, const std::string& name, std::uint64_t max_bytes);

}  // namespace llk
