#pragma once

#include <llkrt/export.h>

#include <llkrt/parser.hpp>
#include <llkrt/value_stack.hpp>
#include <memory>
#include <optional>
#include <string_view>

namespace llkrt {

/// A table's lexer without its parser, for highlighting and the like:
///
///     Lexer lexer(table);
///     lexer.start(text);
///     while (const std::optional<Token> token = lexer.next()) ...
///
/// It gives trivia too. Text that is no token is Terminal::invalid, and lexing goes on after it.
/// With `%contextual` or `%insert`, a parser does run out of sight, up to the first error. A
/// lexer belongs to one thread at a time.
class LLKRT_API Lexer {
 public:
  /// Of the options, `start`, `skip_bom`, `max_token_bytes` and `max_depth` apply.
  explicit Lexer(Table table, const Options& options = {});
  Lexer(Lexer&& other) noexcept;
  Lexer& operator=(Lexer&& other) noexcept;
  ~Lexer();

  /// Starts on a whole text, which must last while its tokens are used.
  void start(std::string_view text);

  /// Or reset, push the text in pieces, and finish. The pieces are copied, and a token's `text`
  /// lasts until the next push. `push` throws std::logic_error after `finish` or `start`.
  void reset();
  void push(std::string_view piece);
  void finish();

  /// Gives nothing at the end, or if the next token depends on text that has not yet been pushed.
  /// Throws std::length_error at a limit.
  std::optional<Token> next();
  /// Whether `next` has come to the end.
  bool at_end() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace llkrt
