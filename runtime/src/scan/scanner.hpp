// Turns text into tokens, whole or in pieces, in time linear in its length.
//
// There are two paths. Most matches are *plain*: they give a token or are skipped, and at most
// switch the start condition. BulkScan takes those, thousands of bytes at a time. It stops at a
// *hard* match, such as one that needs backing up, trailing context or the stack of conditions.
// The Scanner takes that one match itself, with LongestMatch, and then returns to the fast path.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "lib/base/ids.hpp"
#include "lib/format/lexer_data.hpp"
#include "runtime/src/base/queue.hpp"
#include "runtime/src/scan/bulk_scan.hpp"
#include "runtime/src/scan/delimiter_search.hpp"
#include "runtime/src/scan/longest_match.hpp"
#include "runtime/src/scan/match_split.hpp"
#include "runtime/src/scan/scan_table.hpp"
#include "runtime/src/scan/scan_types.hpp"

namespace llk {

struct ScanOptions {
  bool skip_bom = true;
  /// Bounds a match, skipped or not, together with the text read ahead to decide it. 0 is no bound.
  std::uint64_t max_token_bytes = 0;
  /// Bounds the stack of start conditions. 0 is no bound.
  std::uint64_t max_condition_depth = 0;
  /// Whether vector instructions may be used. The tokens are the same.
  bool vectors = true;
  /// Whether it stops to ask about `%contextual` tokens. If not, they match as any others do.
  bool asks = false;
};

enum class ScanStop : std::uint8_t {
  full,         ///< There may be more tokens in this chunk.
  needs_input,  ///< Every token that the chunk decides has been given.
  end,          ///< The input is over. No token is written for that.
  asks,         ///< It needs the answer to Scanner::question.
  token_too_long,
  conditions_too_deep,
};

struct Scanned {
  std::size_t count;
  ScanStop stop;
};

/// A match that was given as Terminal::invalid, and for which the lexer has a message.
struct ReportedMatch {
  Span span;
  const MessageText* message;
  /// What its action returns.
  Terminal terminal;
};

/// Turns text into tokens. Text that no rule matches, or a lexical error, is Terminal::invalid, and
/// scanning goes on after it. A copy goes on from the same place.
class Scanner {
 public:
  /// `table` must outlive this, and stay where it is.
  Scanner(const ScanTable& table, const ScanOptions& options);
  /// Prepares for a new input. Memory that has been allocated is kept.
  void reset();
  /// Goes on in another start condition, as after `BEGIN`.
  void begin(std::uint16_t condition) { place_.condition = condition; }
  /// Writes up to `capacity` tokens, and may overwrite the places after them. Spans are offsets in
  /// the input. A chunk must not end before the previous one did. After the end or a limit, every
  /// call gives the same stop again.
  Scanned scan(const TextChunk& chunk, Terminal* terminals, Span* spans, std::size_t capacity);
  /// The first offset that the next chunk must hold; the caller may drop the text before it. After
  /// a limit, it is where the token that reached the limit starts.
  std::uint64_t keep_from() const { return token_begin_; }

  /// Null unless one of the last `reports_kept` such matches has this span.
  const ReportedMatch* reported_at(Span span) const;
  /// Far more than a parser reads ahead.
  static constexpr std::size_t reports_kept = 1 << 16;

  /// These two are for ScanStop::asks. The question is about the token at `keep_from`.
  const Question& question() const { return search_.question().value(); }
  void answer(Answer answer) { search_.answer(answer); }

  /// The start of a match, from which it can be made again with other answers.
  struct Mark {
    ScanPlace place;
    std::uint64_t token_begin;
    std::size_t stalls;
    std::uint64_t stack_changes;
  };
  /// Of the match that has a question. From now on the scanner notes what it would have to undo.
  Mark mark();
  void rewind(const Mark& mark);
  /// No mark before `oldest` will be used any more. Null stands for all of them.
  void forget_marks_before(const Mark* oldest);

 private:
  /// What the scanner does next. It can wait for more text in any phase.
  enum class Phase : std::uint8_t {
    bom,        ///< Skip a byte order mark.
    between,    ///< Run the fast path, and begin a match where that stops.
    matching,   ///< Look for the longest match.
    matched,    ///< Cut the match, and run its action.
    delimiter,  ///< Look for the text that closes the token.
    at_end,     ///< Run the `<<EOF>>` action.
    stopped,
  };
  /// Why a phase has to return to the caller. Empty if scanning can go on.
  using Pause = std::optional<ScanStop>;

  Pause run_phase(const TextChunk& chunk, TokenSink& sink);
  Pause skip_bom(const TextChunk& chunk);
  Pause begin_match(const TextChunk& chunk, TokenSink& sink);
  Pause extend_match(const TextChunk& chunk);
  Pause take_match(const TextChunk& chunk, TokenSink& sink);
  Pause find_delimiter(const TextChunk& chunk, TokenSink& sink);
  Pause take_end(TokenSink& sink);
  Pause apply(std::uint16_t number, TokenSink& sink);
  void report(const MessageText& message, Terminal terminal);
  bool has_message(std::uint16_t action) const;
  Pause reject(TokenSink& sink);
  Pause stop_for_good(ScanStop stop);

  std::size_t kept_length(const LexerAction& action, std::string_view text);
  std::uint64_t reading_limit(const TextChunk& chunk) const;
  bool is_stuck() const;
  void note_stack_change(std::optional<std::uint16_t> popped);

  const ScanTable* table_;
  ScanOptions options_;
  Phase phase_ = Phase::bom;
  ScanStop final_stop_ = ScanStop::end;
  ScanPlace place_;
  /// Where the current token starts. That is at `place_`, unless `yymore` or a delimiter is making
  /// one token of more than one match.
  std::uint64_t token_begin_ = 0;
  /// How many actions have run since a byte was last consumed; too many mean an endless loop. One
  /// that pops a start condition is not counted, since that cannot go on for ever.
  std::size_t stalls_ = 0;
  std::vector<std::uint16_t> condition_stack_;
  /// While there are marks: each change of the stack, as the condition that was popped, or nothing
  /// for a push. `forgotten_changes_` came before the first of them.
  bool has_marks_ = false;
  Queue<std::optional<std::uint16_t>> stack_changes_;
  std::uint64_t forgotten_changes_ = 0;

  /// In the order of the text.
  Queue<ReportedMatch> reports_;

  BulkScan bulk_;
  LongestMatch search_;
  DelimiterSearch delimiter_;
  MatchSplit split_;
};

}  // namespace llk
