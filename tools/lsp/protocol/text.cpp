#include "tools/lsp/protocol/text.hpp"

#include <algorithm>
#include <cassert>

namespace llk::lsp {
namespace {

bool continues_character(char byte) { return (byte & 0xC0) == 0x80; }

}  // namespace

Text::Text(std::string bytes, Encoding encoding)
    : bytes_(std::move(bytes)),
      encoding_(encoding),
      line_starts_(find_line_starts(1, bytes_.size())) {
  line_starts_.insert(line_starts_.begin(), 0);
}

std::vector<std::uint64_t> Text::find_line_starts(std::uint64_t first, std::uint64_t last) const {
  std::vector<std::uint64_t> starts;
  for (std::uint64_t at = first; at <= last; ++at) {
    // A string has a NUL after its last byte.
    const char before = bytes_[at - 1];
    if (before == '\n' || (before == '\r' && bytes_[at] != '\n')) starts.push_back(at);
  }
  return starts;
}

std::uint32_t Text::line_at(std::uint64_t offset) const {
  const auto next = std::ranges::upper_bound(line_starts_, offset);
  return static_cast<std::uint32_t>(next - line_starts_.begin() - 1);
}

Span Text::line(std::uint32_t number) const {
  if (number + std::size_t{1} == line_starts_.size()) return {line_starts_[number], bytes_.size()};
  const Span whole{line_starts_[number], line_starts_[number + 1]};
  return {whole.begin, whole.end - (bytes(whole).ends_with("\r\n") ? 2 : 1)};
}

std::uint32_t Text::units_in(Span span) const {
  if (encoding_ == Encoding::utf8) return static_cast<std::uint32_t>(span.end - span.begin);
  std::uint32_t units = 0;
  for (const char byte : bytes(span)) {
    const bool needs_surrogates = static_cast<unsigned char>(byte) >= 0xF0;
    if (!continues_character(byte))
      units += needs_surrogates && encoding_ == Encoding::utf16 ? 2 : 1;
  }
  return units;
}

Place Text::place(std::uint64_t offset) const {
  const std::uint32_t number = line_at(offset);
  const Span own_line = line(number);
  offset = std::min(offset, own_line.end);
  if (number != last_place_.line) {
    last_place_ = {number, units_in({own_line.begin, offset})};
  } else if (offset >= last_offset_) {
    last_place_.character += units_in({last_offset_, offset});
  } else {
    last_place_.character -= units_in({offset, last_offset_});
  }
  last_offset_ = offset;
  return last_place_;
}

std::uint64_t Text::offset(Place place) const {
  if (place.line >= line_starts_.size()) return bytes_.size();
  const Span own_line = line(place.line);
  std::uint64_t at = own_line.begin;
  for (std::uint64_t units = 0; at < own_line.end;) {
    std::uint64_t next = at + 1;
    while (next < own_line.end && continues_character(bytes_[next])) ++next;
    units += units_in({at, next});
    if (units > place.character) break;
    at = next;
  }
  return at;
}

void Text::replace(Span span, std::string_view text) {
  assert(span.begin <= span.end && span.end <= bytes_.size());
  bytes_.replace(span.begin, span.end - span.begin, text);
  // Whether a line starts at an offset depends on the bytes on both sides of it.
  const std::uint64_t first = std::max<std::uint64_t>(span.begin, 1);
  const std::uint64_t new_end = span.begin + text.size();
  const auto stale = std::ranges::lower_bound(line_starts_, first);
  const auto later = std::ranges::upper_bound(line_starts_, span.end);
  for (auto start = later; start != line_starts_.end(); ++start)
    *start = *start - span.end + new_end;
  const std::vector<std::uint64_t> added = find_line_starts(first, new_end);
  line_starts_.insert(line_starts_.erase(stale, later), added.begin(), added.end());
  last_offset_ = 0;
  last_place_ = {};
}

}  // namespace llk::lsp
