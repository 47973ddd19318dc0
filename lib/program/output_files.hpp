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

/// Throws UsageError if an output would replace an input or another output. Empty paths are
/// skipped.
void check_outputs(const std::vector<std::string>& inputs, const std::vector<std::string>& outputs);

}  // namespace llk
