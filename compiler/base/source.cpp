#include "compiler/base/source.hpp"

#include <algorithm>
#include <iterator>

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

std::size_t Source::physical_line(std::size_t offset) const {
  return std::upper_bound(line_starts_.begin(), line_starts_.end(), offset) - line_starts_.begin();
}

const Source::LineDirective* Source::directive_at(std::size_t offset) const {
  const auto next = line_directives_.upper_bound(offset);
  return next == line_directives_.begin() ? nullptr : &std::prev(next)->second;
}

Position Source::position(std::size_t offset) const {
  const std::size_t line = physical_line(offset);
  const std::size_t line_start = line_starts_[line - 1];
  PositionCounter counter;
  counter.advance(text().substr(line_start, offset - line_start));
  const LineDirective* directive = directive_at(offset);
  const std::int64_t shift = directive == nullptr ? 0 : directive->shift;
  return {offset, static_cast<std::uint64_t>(static_cast<std::int64_t>(line) + shift),
          counter.position().column};
}

const std::string& Source::path_at(std::size_t offset) const {
  const LineDirective* directive = directive_at(offset);
  return directive == nullptr ? path_ : directive->path;
}

void Source::note_line_directive(std::size_t offset, std::uint32_t line,
                                 const std::optional<std::string>& path) const {
  const std::int64_t shift = std::int64_t{line} - static_cast<std::int64_t>(physical_line(offset));
  line_directives_.try_emplace(offset, LineDirective{shift, path.value_or(path_at(offset))});
}

}  // namespace llk
