#include "runtime/src/steer/gap_reader.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

#include "lib/base/text.hpp"

namespace llk {
namespace {

constexpr std::uint32_t tab_width = 8;
/// Wider indentation counts as this, so that the sums cannot overflow.
constexpr std::uint32_t widest_indentation = 1U << 31;

bool ends_line(char byte) { return byte == '\n' || byte == '\r'; }

bool starts_with_separator(std::string_view text) {
  return text.starts_with("\u2028") || text.starts_with("\u2029");
}

}  // namespace

// Most gaps are empty, or one blank, or start with a line end. Those need no loop over their bytes.
void GapReader::pass(const TextChunk& chunk, std::span<const Span> tokens, Gap* gaps) {
  if (tokens.empty()) return;
  // A part of the first gap may have been read before, and its text be gone.
  gaps[0] = pass_any(chunk, tokens[0]);
  const TextChunk text = chunk;
  const bool for_layout = for_layout_;
  for (std::size_t at = 1; at < tokens.size(); ++at) {
    const std::uint64_t begin = tokens[at - 1].end;
    const std::uint64_t length = tokens[at].begin - begin;
    // This is worked out without branches, which would follow the text and so be mispredicted.
    const char first = begin < text.end() ? *text.at(begin) : ' ';
    const bool has_break = (length > 0) & ((first == '\n') | (first == '\r'));
    gaps[at] = {has_break ? 0 : Gap::same_line};
    if (for_layout ? length <= 1 : has_break | (length <= 1)) continue;

    constexpr std::string_view indented_line = "\n                                        ";
    if (indented_line.starts_with(text.slice(begin, begin + length))) {
      gaps[at] = {static_cast<std::uint32_t>(length - 1), static_cast<std::uint32_t>(length - 1)};
    } else {
      offset_ = begin;
      gaps[at] = pass_any(text, tokens[at]);
    }
  }
  offset_ = tokens.back().end;
}

Gap GapReader::pass_any(const TextChunk& chunk, Span token) {
  read_up_to(chunk, token.begin);
  part_ = Part::blanks;
  is_indentation_fixed_ = false;
  return std::exchange(gap_, {});
}

void GapReader::read_up_to(const TextChunk& chunk, std::uint64_t end) {
  std::string_view text = chunk.slice(offset_, end);
  if (offset_ == 0 && text.starts_with(utf8_bom)) text.remove_prefix(utf8_bom.size());
  offset_ = end;
  while (!text.empty() && (for_layout_ || !gap_.has_line_break())) {
    std::size_t length = 1;
    if (!for_layout_ && starts_with_separator(text)) {
      gap_ = {0, 0};
    } else if (part_ == Part::blanks && text[0] == ' ') {
      // Runs of blanks, and comments, are most of the bytes. So they have loops of their own.
      length = std::min(text.find_first_not_of(' '), text.size());
      widen(length, length);
    } else if (part_ == Part::comment && for_layout_ && !ends_line(text[0])) {
      length = std::ranges::find_if(text, ends_line) - text.begin();
    } else {
      read_byte(text[0]);
    }
    text.remove_prefix(length);
  }
}

void GapReader::read_byte(char byte) {
  const Part before = std::exchange(part_, Part::blanks);
  if (before == Part::backslash && ends_line(byte)) {
    if (byte == '\r') part_ = Part::backslash_cr;
    is_indentation_fixed_ = gap_.column != 0;
  } else if (before == Part::backslash_cr && byte == '\n') {
    return;
  } else if (ends_line(byte)) {
    gap_ = {0, 0};
    is_indentation_fixed_ = false;
  } else if (before == Part::comment || before == Part::backslash) {
    part_ = Part::comment;
  } else if (byte == ' ' || byte == '\t') {
    widen(byte == ' ' ? 1 : tab_width - gap_.column % tab_width, 1);
  } else if (byte == '\f') {
    if (is_measuring()) gap_ = {0, 0};
  } else {
    part_ = byte == '\\' ? Part::backslash : Part::comment;
  }
}

void GapReader::widen(std::uint64_t columns, std::uint64_t characters) {
  if (!is_measuring()) return;
  const auto sum = [](std::uint64_t left, std::uint64_t right) {
    return static_cast<std::uint32_t>(std::min<std::uint64_t>(left + right, widest_indentation));
  };
  gap_ = {sum(gap_.column, columns), sum(gap_.characters, characters)};
}

}  // namespace llk
