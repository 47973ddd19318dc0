// Some notes on an error need the tokens before it: "this '(' is not closed", and "did you mean
// 'while'?". The parser keeps no such history, so that valid input pays nothing for good messages.
// Instead, when a message is made, the input is parsed again by extra parsers, which try out
// answers: what rule would ')' complete here? Would the parse go on if this name were `while`?
//
// Those parsers stay a few tokens behind the current error, and make each trial from a snapshot. So
// each reads the input once, however many errors there are.
#pragma once

#include <llkrt/trace.hpp>
#include <memory>
#include <optional>
#include <span>

namespace llk {

class Hindsight {
 public:
  /// `tokens` are those of `source`, which holds the input at least up to the errors asked about.
  Hindsight(const llkrt::Table& table, std::string_view source, const llkrt::Tokens& tokens,
            std::optional<llkrt::Nonterminal> start);
  Hindsight(const Hindsight&) = delete;
  Hindsight& operator=(const Hindsight&) = delete;
  ~Hindsight();

  /// Moves on to the next error, which the questions below are then about. Returns false if the
  /// tokens do not reach it, or if the previous error has no repair to get past it by. Nothing more
  /// may be asked then.
  bool move_to(const llkrt::SyntaxError& error);

  /// The tokens before the error, with the earlier errors repaired.
  const llkrt::Tokens& tokens_before() const { return before_; }

  /// The bracket or keyword that opened what `closer` would close at the error.
  std::optional<llkrt::Span> opener(llkrt::Terminal closer);

  struct Misspelling {
    llkrt::Span span;
    std::string_view keyword;
  };
  /// A word at or shortly before the error that resembles a keyword, where that keyword in its
  /// place would get the parser past the error.
  std::optional<Misspelling> misspelling();

 private:
  struct Follower;
  struct OpenerSearch;

  /// Whether the parser gets to the last of `trial`, which comes after the settled tokens.
  bool gets_through(std::span<const llkrt::Terminal> trial);
  /// Appends the input's tokens from `next_` up to `index` to `before_`.
  void keep_until(std::size_t index);
  std::string_view text(llkrt::Span span) const {
    return source_.substr(span.begin, span.end - span.begin);
  }

  const llkrt::Table& table_;
  std::string_view source_;
  const llkrt::Tokens& tokens_;
  llkrt::Options options_;
  const llkrt::SyntaxError* error_ = nullptr;
  /// The tokens before `next_`, with the earlier errors repaired.
  llkrt::Tokens before_;
  std::size_t next_ = 0;
  /// The first `settled_` tokens of `before_` are final: no later repair or trial changes them.
  std::size_t settled_ = 0;
  /// Each is made for the first question that needs it.
  std::unique_ptr<Follower> speller_;
  std::unique_ptr<OpenerSearch> opener_search_;
};

}  // namespace llk
