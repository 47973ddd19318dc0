// Keeps a slip on the command line, such as a forgotten file name, from destroying a file.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace llk {

enum class OutputKind : std::uint8_t {
  /// A table or generated code. It replaces anything but a grammar or a lexer.
  compiled,
  /// The HTML report. It replaces only an HTML file.
  report,
  /// The plot of llk-delay. It replaces only an SVG file.
  plot
};

struct PlannedOutput {
  std::string path;
  OutputKind kind;
};

/// Throws UsageError if an output would replace an input, another output, or a file that its kind
/// may not replace. Empty paths are skipped.
void check_outputs(const std::vector<std::string>& inputs,
                   const std::vector<PlannedOutput>& outputs);

}  // namespace llk
