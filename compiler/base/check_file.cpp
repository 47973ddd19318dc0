#include "compiler/base/check_file.hpp"

#include <fmt/core.h>

#include "lib/base/text.hpp"

namespace llk {

void check_file(const Source& source, const Limits& limits, Diagnostics& diagnostics) {
  if (looks_like_utf16(source.text())) {
    diagnostics.fatal(Problem::encoding, source.at(0, 0),
                      "this file is in UTF-16; save it as UTF-8");
  }
  if (source.file_size() > limits.file_size) {
    diagnostics.limit(source.at(0, 0),
                      fmt::format("this file is larger than {} bytes", limits.file_size),
                      "file-size");
  }
}

}  // namespace llk
