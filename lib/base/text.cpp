#include "lib/base/text.hpp"

#include <algorithm>
#include <cassert>
#include <cctype>
#include <cstring>
#include <vector>

#include "lib/base/unicode.hpp"

namespace llk {
namespace {

unsigned char byte_at(std::string_view text, std::size_t at) {
  return static_cast<unsigned char>(text[at]);
}

bool is_continuation(unsigned char byte) { return (byte & 0xC0) == 0x80; }
bool is_line_end(char c) { return c == '\n' || c == '\r'; }

unsigned continuations_after(unsigned char lead) {
  if (lead < 0xC2 || lead > 0xF4) return 0;
  return lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
}

// Counts each CR, and each LF that does not follow a CR. The inner loop has no branch and counts in
// a single byte, so that compilers vectorise it; a block is short enough for that not to overflow.
std::uint64_t count_line_ends(std::string_view text) {
  assert(!text.empty());
  std::uint64_t count = is_line_end(text[0]) ? 1 : 0;
  for (std::size_t at = 1; at < text.size();) {
    const std::size_t stop = std::min(text.size(), at + 240);
    std::uint8_t in_block = 0;
    for (; at < stop; ++at) {
      const unsigned is_return = text[at] == '\r';
      const unsigned is_feed = text[at] == '\n';
      const unsigned follows_other = text[at - 1] != '\r';
      in_block += static_cast<std::uint8_t>(is_return | (is_feed & follows_other));
    }
    count += in_block;
  }
  return count;
}

/// How many bytes of the source a character took, and how many cells of a terminal it takes.
struct Shown {
  std::size_t bytes;
  std::size_t cells;
};

/// Appends the first character of `text`, as an escape sequence if it cannot be shown as it is.
Shown append_character(std::string& out, std::string_view text) {
  const std::size_t length = utf8_length(text);
  const std::string_view character = text.substr(0, std::max<std::size_t>(length, 1));
  const char32_t code = code_point(character);
  if (length > 0 && !is_control(code)) {
    out += character;
    return {length, display_width(character)};
  }
  if (const std::size_t at = std::string_view("\n\r\t").find(text[0]); at != std::string::npos) {
    out += {'\\', "nrt"[at]};
    return {1, 2};
  }
  const std::string_view digits = "0123456789ABCDEF";
  const std::size_t digit_count = length > 1 ? 4 : 2;
  out += length > 1 ? "\\u" : "\\x";
  for (std::size_t left = digit_count; left > 0; --left) {
    const std::size_t shift = 4 * (left - 1);
    out += digits[(code >> shift) & 0xF];
  }
  return {character.size(), 2 + digit_count};
}

}  // namespace

void PositionCounter::advance(std::string_view piece) {
  // A BOM may be split over pieces. Its bytes count as text until the last of them arrives.
  while (!piece.empty() && position_.offset == bom_bytes_ && bom_bytes_ < utf8_bom.size() &&
         piece[0] == utf8_bom[bom_bytes_]) {
    advance_in_line(piece.substr(0, 1));
    piece.remove_prefix(1);
    ++position_.offset;
    if (++bom_bytes_ == utf8_bom.size()) position_.column = 1;
  }
  if (piece.empty()) return;
  position_.offset += piece.size();
  const std::uint64_t line_ends = count_line_ends(piece);
  const bool completes_crlf = after_cr_ && piece[0] == '\n';
  position_.line += line_ends - (completes_crlf ? 1 : 0);
  after_cr_ = piece.back() == '\r';
  if (line_ends > 0) {
    const auto last_line_end = std::find_if(piece.rbegin(), piece.rend(), is_line_end);
    piece = {last_line_end.base(), piece.end()};
    position_.column = 1;
    continuations_ = 0;
  }
  advance_in_line(piece);
}

void PositionCounter::advance_in_line(std::string_view piece) {
  for (std::size_t at = 0; at < piece.size();) {
    // Eight ASCII bytes are counted at once. If fewer are left, `word` stays as one that is not.
    std::uint64_t word = 0x80;
    if (at + sizeof word <= piece.size()) std::memcpy(&word, &piece[at], sizeof word);
    if ((word & 0x8080808080808080) == 0) {
      position_.column += sizeof word;
      at += sizeof word;
      continuations_ = 0;
      continue;
    }
    const unsigned char byte = byte_at(piece, at++);
    if (continuations_ > 0 && is_continuation(byte)) {
      --continuations_;
    } else {
      ++position_.column;
      continuations_ = continuations_after(byte);
    }
  }
}

std::size_t utf8_length(std::string_view text) {
  if (text.empty()) return 0;
  const unsigned char lead = byte_at(text, 0);
  if (lead < 0x80) return 1;
  const std::size_t length = continuations_after(lead) + 1;
  if (length == 1 || text.size() < length) return 0;
  for (std::size_t i = 1; i < length; ++i) {
    if (!is_continuation(byte_at(text, i))) return 0;
  }
  const unsigned char second = byte_at(text, 1);
  const bool overlong = (lead == 0xE0 && second < 0xA0) || (lead == 0xF0 && second < 0x90);
  const bool no_character = (lead == 0xED && second > 0x9F) || (lead == 0xF4 && second > 0x8F);
  return overlong || no_character ? 0 : length;
}

std::string printable(std::string_view text, std::size_t max_characters) {
  std::string out;
  for (; !text.empty(); --max_characters) {
    if (max_characters == 0) return out + "...";
    text.remove_prefix(append_character(out, text).bytes);
  }
  return out;
}

bool looks_like_utf16(std::string_view text) {
  if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) return true;
  if (text.size() < 4) return false;
  // Without a BOM, ASCII in UTF-16 shows as a zero in every other byte.
  const auto zero = [text](std::size_t at) { return text[at] == '\0'; };
  return zero(0) == zero(2) && zero(1) == zero(3) && zero(0) != zero(1);
}

Excerpt make_excerpt(std::string_view text, std::size_t begin, std::size_t end) {
  begin = std::min(begin, text.size());
  std::size_t from = begin;
  while (from > 0 && begin - from < excerpt_reach - 1 && !is_line_end(text[from - 1])) --from;
  Excerpt excerpt;
  const bool starts_inside_line = from > 0 && !is_line_end(text[from - 1]);
  if (starts_inside_line) {
    while (from < begin && is_continuation(byte_at(text, from))) ++from;
    excerpt = {"...", "   "};
  } else if (from + utf8_bom.size() <= begin && text.substr(from).starts_with(utf8_bom)) {
    from += utf8_bom.size();
  }
  bool marked = false;
  for (std::size_t at = from; at < text.size() && !is_line_end(text[at]);) {
    if (at + 4 >= begin + excerpt_reach) {
      excerpt.line += "...";
      break;
    }
    Shown shown{.bytes = 1, .cells = 4};  // As for a tab.
    if (text[at] == '\t') {
      excerpt.line.append(shown.cells, ' ');
    } else {
      shown = append_character(excerpt.line, text.substr(at));
    }
    if (at + shown.bytes <= begin) {
      excerpt.marks.append(shown.cells, ' ');
    } else if (!marked) {
      excerpt.marks.append("^").append(std::max<std::size_t>(shown.cells, 1) - 1, '~');
      marked = true;
    } else if (at < end) {
      excerpt.marks.append(shown.cells, '~');
    }
    at += shown.bytes;
  }
  if (!marked) excerpt.marks += '^';
  return excerpt;
}

std::string_view to_string(Severity severity) {
  return severity == Severity::error ? "error" : severity == Severity::warning ? "warning" : "note";
}

std::string format_message(std::string_view file, Position position, Severity severity,
                           std::string_view text, const Excerpt& excerpt, bool color) {
  const std::string_view hue = severity == Severity::error     ? "\033[1;31m"
                               : severity == Severity::warning ? "\033[1;35m"
                                                               : "\033[1;36m";
  std::string out;
  const auto put = [&](std::string_view style, std::string_view part) {
    out.append(color ? style : "").append(part).append(color ? "\033[0m" : "");
  };
  const std::string line = std::to_string(position.line);
  std::string place = printable(file, SIZE_MAX);
  if (position.line != 0) place += ':' + line + ':' + std::to_string(position.column);
  put("\033[1m", place + ": ");
  put(hue, std::string(to_string(severity)) + ": ");
  out.append(printable_lines(text)).append("\n");
  if (excerpt.marks.empty()) return out;
  const std::size_t gutter = std::max<std::size_t>(5, line.size());
  out.append(gutter - line.size(), ' ').append(line).append(excerpt.line.empty() ? " |" : " | ");
  out.append(excerpt.line).append("\n").append(gutter, ' ').append(" | ");
  put(hue, excerpt.marks);
  return out + '\n';
}

std::size_t slip_distance(std::string_view typed, std::string_view word) {
  const std::size_t allowed = std::min<std::size_t>(3, std::max(typed.size(), word.size()) / 3);
  if (typed.size() > word.size() + allowed || word.size() > typed.size() + allowed ||
      word.size() > 200) {
    return no_resemblance;
  }
  const auto same = [&](std::size_t i, std::size_t j) {
    return std::tolower(byte_at(typed, i - 1)) == std::tolower(byte_at(word, j - 1));
  };
  // The usual table of edit distances: row i, column j compares the first i characters of `typed`
  // with the first j of `word`.
  const std::size_t width = word.size() + 1;
  std::vector<std::size_t> cost((typed.size() + 1) * width);
  for (std::size_t i = 0; i <= typed.size(); ++i) {
    for (std::size_t j = 0; j <= word.size(); ++j) {
      std::size_t& best = cost[i * width + j];
      best = i + j;
      if (i == 0 || j == 0) continue;
      const std::size_t by_deleting = cost[(i - 1) * width + j] + 1;
      const std::size_t by_inserting = cost[i * width + j - 1] + 1;
      const std::size_t by_replacing = cost[(i - 1) * width + j - 1] + (same(i, j) ? 0 : 1);
      best = std::min({by_deleting, by_inserting, by_replacing});
      const bool swapped = i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j);
      if (swapped) best = std::min(best, cost[(i - 2) * width + j - 2] + 1);
    }
  }
  return cost.back() <= allowed ? cost.back() : no_resemblance;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

}  // namespace llk
