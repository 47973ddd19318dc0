#pragma once

#include <string>
#include <vector>

namespace llk {

struct OutputFile {
  /// "-" is standard output.
  std::string path;
  std::string bytes;
};

/// Replaces the files only once all are written in full. Throws std::system_error.
void write_files(const std::vector<OutputFile>& files);

/// Whether writing to one path would replace the file at the other, which need not exist yet.
bool is_same_file(const std::string& one, const std::string& other);

}  // namespace llk
