// Where a parse gets its tokens: from the table's scanner, or from the caller. It takes out the
// trivia, and writes the rest to a queue: the parser's own, or that of a Steering.
#pragma once

#include <cstddef>
#include <cstdint>
#include <llkrt/parser.hpp>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "runtime/src/parse/input_text.hpp"
#include "runtime/src/parse/token_queue.hpp"
#include "runtime/src/parse/trivia.hpp"
#include "runtime/src/scan/scanner.hpp"
#include "runtime/src/table/loaded_table.hpp"

namespace llk {

/// Few enough for a batch's tokens, trail and events to stay in the first-level cache.
inline constexpr std::size_t batch_tokens = 512;

ScanOptions scan_options(const llkrt::Options& options);

/// An input is of one kind throughout. Its first piece shows which.
enum class InputKind : std::uint8_t { unknown, text, tokens, tokens_with_spans };

/// A copy goes on from the same place.
class TokenSource {
 public:
  /// `table` must outlive this.
  TokenSource(const LoadedTable& table, const llkrt::Options& options);
  void reset();

  /// To be called before each piece. Throws std::logic_error if earlier ones were of another kind.
  void expect(InputKind kind, TokenQueue& queue);
  InputKind kind() const { return kind_; }
  bool is_text() const { return kind_ == InputKind::text; }

  /// Takes all of the text at once. It must last until the parse is over.
  void borrow_text(std::string_view whole) { text_.borrow(whole); }
  void append_text(std::string_view piece) { text_.append(piece); }
  /// No more text will come.
  void close_text() { is_text_closed_ = true; }
  TextChunk chunk() const { return {text_.tail().text, text_.tail().offset, is_text_closed_}; }
  /// The input must be text.
  Scanner& scanner() { return scanner_.value(); }
  /// Scans up to `batch_tokens` tokens into the queue, and Terminal::end if the text is over.
  ScanStop scan_batch(TokenQueue& queue);
  /// Where the text that has not yet become tokens starts.
  std::uint64_t scanned_up_to() const { return scanner_->keep_from(); }
  /// The tokens that are still to be scanned, if the text so far ends with a whole token.
  std::vector<Terminal> unscanned_tokens() const;

  /// Adds the caller's tokens to the queue. `spans` is empty if the input has none.
  void add_tokens(Ahead terminals, std::span<const Span> spans, TokenQueue& queue);
  /// Adds Terminal::end, with an empty span at the end of the input.
  void add_end(TokenQueue& queue) const;

  TriviaFilter& trivia() { return trivia_; }
  const InputText& text() const { return text_; }
  /// Lets go of the text before `offset`, except that of the `held` tokens.
  void release_text(std::uint64_t offset, std::span<const Span> held) {
    text_.release(offset, held);
  }
  /// The line and the column are 0 unless the input is text.
  Position position(std::uint64_t offset);
  /// Fills in the position of an error that has its span, and what the text tells of it.
  void locate(llkrt::SyntaxError& error);
  /// Fills in the texts of an error's text edits, which have their spans.
  void spell_repair(llkrt::SyntaxError& error) const;

 private:
  const LoadedTable* table_;
  ScanOptions scan_options_;
  bool ranks_repairs_;
  InputKind kind_ = InputKind::unknown;
  /// Made for the first text, since a parser that is given only tokens needs no scanner's table.
  std::optional<Scanner> scanner_;
  InputText text_;
  bool is_text_closed_ = false;
  TriviaFilter trivia_;
};

}  // namespace llk
