#pragma once

#include <llkrt/export.h>

#include <cstdint>
#include <llkrt/ids.hpp>
#include <llkrt/table.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace llkrt {

enum class Status : std::uint8_t {
  parsing,   ///< The input is not over yet.
  accepted,  ///< The input is a sentence.
  rejected,  ///< See Result::errors.
  stopped,   ///< The listener returned false, or threw.
  limit,     ///< A limit was reached; see Result::message.
  out_of_memory,
  invalid_table,  ///< The table expands for ever, which only an edited one can.
};

/// One change to the tokens of an input.
struct Edit {
  enum class Op : std::uint8_t { insert, remove, replace };
  Op op = Op::insert;
  /// The index in the original input of the token that goes, or that the new one comes before.
  std::uint64_t at = 0;
  /// The new terminal, or the one that is removed.
  Terminal terminal = Terminal::invalid;
  friend bool operator==(const Edit&, const Edit&) = default;
};

/// A change to the text: `text` takes the place of `span`.
struct TextEdit {
  /// It may take in white space beside the token. For most insertions it is empty.
  Span span;
  /// It has the blanks that it needs. A token with many texts gets a sample, such as `name` or `0`,
  /// and one of `%layout` a line break or an indentation. Empty if the input was given as tokens.
  std::string text;
  friend bool operator==(const TextEdit&, const TextEdit&) = default;
};

/// Token indexes count from 0, and end of input has the index after the last token's.
struct SyntaxError {
  /// The first token that no sentence continues with.
  std::uint64_t token = 0;
  /// The first position whose window holds that token: max(0, token - k + 1).
  std::uint64_t leftmost = 0;
  /// How many tokens this table's rows had consumed when they stopped.
  std::uint64_t detected = 0;
  std::uint64_t delay() const { return detected - leftmost; }

  Terminal found = Terminal::end;
  /// Exactly the terminals that could stand there, sorted by name.
  std::vector<Terminal> expected;
  Span span;

  /// What recovery did to go on, in order. Empty if an `error` rule took over, or it stopped here.
  std::vector<Edit> repair;
  /// The search for a repair ran out, so `repair` skips to a token that fits.
  bool skipped = false;

  /// The rest is known only with the built-in lexer; `position.line` is 0 without it.
  Position position{0, 0, 0};
  /// The token's first hundred bytes.
  std::string text;
  /// The token's line, cut short and made printable, and the caret to print under it.
  std::string line;
  std::string marks;
  /// If it is not empty, it says what is wrong better than `found` and `expected` can.
  std::string message = {};

  /// One for each edit of `repair`, if the tokens have spans.
  std::vector<TextEdit> text_edits = {};
  /// Whether `repair` is likely to be what the author meant. If not, it only lets the parse go on.
  bool is_convincing = false;
};

/// A stretch of the input that has more than one reading.
struct Ambiguity {
  /// Why the reading that was taken is the preferred one.
  enum class Reason : std::uint8_t {
    keyword,       ///< It takes a `%fallback` keyword for the keyword.
    dprec,         ///< Its rule has the higher `%dprec`.
    yacc_default,  ///< Where the two part, it shifts, or reduces by the earlier rule.
  };
  /// The readings part before the first of these tokens, and meet again before the second. Both
  /// indexes count the tokens as they were parsed, that is, after any repairs.
  std::uint64_t token = 0;
  std::uint64_t end_token = 0;
  Span span;
  Reason reason = Reason::yacc_default;
};

struct Result {
  Status status = Status::parsing;
  std::vector<SyntaxError> errors;
  /// Recovery got to the end of a rejected input, so its events form a whole tree.
  bool recovered = false;
  /// The cause of Status::limit, of Status::invalid_table or of giving up after many errors, and
  /// where the parser was.
  std::string message;
  Position position{0, 0, 0};
  /// Only with Options::report_ambiguities.
  std::vector<Ambiguity> ambiguities = {};

  bool accepted() const { return status == Status::accepted; }
};

/// Fills in the positions, texts and lines of a parse of the caller's own tokens, whose spans point
/// into `source`.
LLKRT_API void locate(Result& result, std::string_view source);

/// Tokens, with a span for each terminal.
struct Tokens {
  std::vector<Terminal> terminals;
  std::vector<Span> spans;
};

struct MessageOptions {
  std::string_view file = "<input>";
  bool color = false;
  /// The input, or its start. Notes, mended lines and the best hints need it.
  std::string_view source;
  /// The tokens of `source`, if they did not come from the built-in lexer.
  const Tokens* tokens = nullptr;
  /// The parser's Options::start.
  std::optional<Nonterminal> start;
  /// The line of the file on which the input begins.
  std::uint64_t first_line = 1;
  /// The parser's Options::max_repair_work, since finding notes may repeat its repairs.
  std::uint64_t max_repair_work = 500'000;
};

/// `file:line:column: error: ...` with the source line and a caret, ending in a newline.
LLKRT_API std::string describe(const Table& table, const SyntaxError& error,
                               const MessageOptions& options = {});
/// The same for all that went wrong. Empty for an accepted input.
LLKRT_API std::string describe(const Table& table, const Result& result,
                               const MessageOptions& options = {});

}  // namespace llkrt
