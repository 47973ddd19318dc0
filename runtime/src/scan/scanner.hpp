// Turns text into tokens, whole or in pieces, in time linear in its length.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "lib/base/ids.hpp"
#include "lib/format/lexer_data.hpp"
#include "runtime/src/scan/bulk_scan.hpp"
#include "runtime/src/scan/delimiter_search.hpp"
#include "runtime/src/scan/longest_match.hpp"
#include "runtime/src/scan/match_split.hpp"
#include "runtime/src/scan/scan_table.hpp"
#include "runtime/src/scan/scan_window.hpp"

namespace llk {

struct ScanOptions {
  bool skip_bom = true;
  /// Bounds a match, skipped or not, together with the text read ahead to decide it. 0 is no bound.
  std::uint64_t max_token_bytes = 0;
  /// Bounds the stack of start conditions. 0 is no bound.
  std::uint64_t max_condition_depth = 0;
  /// Whether vector instructions may be used. The tokens are the same.
  bool vectors = true;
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
  /// `table` must outlive this, and stay where it is.
  Scanner(const ScanTable& table, const ScanOptions& options);
  /// Back to the start of an input, keeping its memory.
  void reset();
  /// Goes on in another start condition, as after `BEGIN`.
  void begin(std::uint16_t condition) { place_.condition = condition; }
  /// Writes up to `capacity` tokens, and may overwrite the places after them. Spans are offsets in
  /// the input. A window must not end before the previous one did. After the end or a limit, every
  /// call gives the same stop again.
  Scanned scan(const ScanWindow& window, Terminal* terminals, Span* spans, std::size_t capacity);
  /// The first offset that the next window must hold. After a limit, where the offender starts.
  std::uint64_t keep_from() const { return token_begin_; }

 private:
  enum class Phase : std::uint8_t { bom, between, matching, matched, delimiter, at_end, stopped };
  /// Nothing, if scanning can go on.
  using Pause = std::optional<ScanStop>;

  Pause step(const ScanWindow& window, TokenSink& sink);
  Pause skip_bom(const ScanWindow& window);
  Pause begin_match(const ScanWindow& window, TokenSink& sink);
  Pause extend_match(const ScanWindow& window);
  Pause take_match(const ScanWindow& window, TokenSink& sink);
  Pause find_delimiter(const ScanWindow& window, TokenSink& sink);
  Pause take_end(TokenSink& sink);
  Pause apply(const LexerAction& action, TokenSink& sink);
  Pause reject(TokenSink& sink);
  Pause stop_for_good(ScanStop stop);

  std::size_t kept_length(const LexerAction& action, std::string_view text);
  std::uint64_t reading_limit(const ScanWindow& window) const;
  bool is_stuck() const;

  const ScanTable* table_;
  ScanOptions options_;
  Phase phase_ = Phase::bom;
  ScanStop final_stop_ = ScanStop::end;
  ScanPlace place_;
  /// Before `place_` while `yymore` or a delimiter lengthens a token.
  std::uint64_t token_begin_ = 0;
  /// Actions since a byte was last consumed, except those that shrank the stack.
  std::size_t stalls_ = 0;
  std::vector<std::uint16_t> condition_stack_;

  BulkScan bulk_;
  LongestMatch search_;
  DelimiterSearch delimiter_;
  MatchSplit split_;
};

}  // namespace llk
