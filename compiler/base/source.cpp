#include "compiler/base/source.hpp"

#include <algorithm>

namespace llk {

Source::Source(std::string path, std::string_view bytes)
    : path_(std::move(path)), file_size_(bytes.size()) {
  if (bytes.starts_with(utf8_bom)) bytes.remove_prefix(utf8_bom.size());
  text_.reserve(bytes.size());
  line_starts_.reserve(std::ranges::count(bytes, '\n') + 1);
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    if (bytes.substr(at, 2) == "\r\n") continue;
    text_ += bytes[at] == '\r' ? '\n' : bytes[at];
    if (text_.back() == '\n') line_starts_.push_back(static_cast<std::uint32_t>(text_.size()));
  }
}

Position Source::position(std::size_t offset) const {
  const auto next_line = std::upper_bound(line_starts_.begin(), line_starts_.end(), offset);
  PositionCounter counter;
  counter.advance(text().substr(next_line[-1], offset - next_line[-1]));
  return {offset, static_cast<std::uint64_t>(next_line - line_starts_.begin()),
          counter.position().column};
}

}  // namespace llk
