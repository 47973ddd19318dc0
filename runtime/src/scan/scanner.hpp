#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "lib/ids.hpp"
#include "lib/lexer_data.hpp"

namespace llk {

/// A verified lexer in the form that runs. Immutable; serves any number of threads.
class ScanTable {
 public:
  /// `lexer` must outlive this.
  explicit ScanTable(const LexerData& lexer);
};

struct ScanOptions {
  bool skip_bom = true;
  std::uint64_t max_token_bytes = 0;
  std::uint64_t max_condition_depth = 0;
};

/// The part of the input that is in memory.
struct ScanWindow {
  std::string_view text;
  /// The offset of text[0] in the input; at most Scanner::keep_from().
  std::uint64_t base = 0;
  /// Whether the input ends where `text` does.
  bool last = false;
};

enum class ScanStop : std::uint8_t {
  full,         ///< There may be more tokens in this window.
  needs_input,  ///< Every token that the window decides has been given.
  end,          ///< The input is over. No token is written for that.
  token_too_long,
  conditions_too_deep,
};

struct Scanned {
  std::size_t count;
  ScanStop stop;
};

/// Turns text into tokens. Text that no rule matches, or a lexical error, is Terminal::invalid, and
/// scanning goes on after it. A copy goes on from the same place.
class Scanner {
 public:
  Scanner(const ScanTable& table, const ScanOptions& options);
  /// Back to the start of an input, keeping its memory.
  void reset();
  /// Writes up to `capacity` tokens, which is at least 256. Spans are offsets in the input.
  Scanned scan(const ScanWindow& window, Terminal* terminals, Span* spans, std::size_t capacity);
  /// The first offset that the next window must hold. After a limit, where the offender starts.
  std::uint64_t keep_from() const;
};

}  // namespace llk
