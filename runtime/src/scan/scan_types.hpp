// What the parts of the scanner read from and write to.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "lib/base/ids.hpp"

namespace llk {

/// The part of the input that is in memory. All offsets count from the start of the whole input.
struct TextChunk {
  std::string_view text;
  /// The offset of text[0] in the input; at most Scanner::keep_from().
  std::uint64_t base = 0;
  /// Whether the input ends where `text` does.
  bool last = false;

  std::uint64_t end() const { return base + text.size(); }
  const char* at(std::uint64_t offset) const { return text.data() + (offset - base); }
  std::string_view slice(std::uint64_t from, std::uint64_t to) const {
    assert(base <= from && from <= to);
    return {at(from), static_cast<std::size_t>(to - from)};
  }
};

/// The caller's arrays of tokens, of which the first `count` are filled. The fast path also writes
/// scratch values between `count` and `capacity`.
struct TokenSink {
  Terminal* terminals;
  Span* spans;
  std::size_t capacity;
  std::size_t count = 0;

  bool full() const { return count == capacity; }
  void add(Terminal terminal, Span span) {
    assert(!full());
    terminals[count] = terminal;
    spans[count++] = span;
  }
};

/// Where a match begins, and all else that decides its start state.
struct ScanPlace {
  std::uint64_t offset = 0;
  std::uint16_t condition = 0;
  bool line_start = true;
};

}  // namespace llk
