// What only the tokens before an error can tell. The parser keeps none of them, so that valid input
// pays nothing for good messages; the questions are put to other parsers instead. Those
// follow a few tokens behind the errors and try each question from a snapshot, so that all the
// errors of an input together cost one more pass over it.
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

  /// Moves to the next error. False if the tokens do not reach it, or how the last one was mended
  /// is not known; nothing more may be asked then.
  bool move_to(const llkrt::SyntaxError& error);

  /// The token that opened what `closer` would close at the error.
  std::optional<llkrt::Span> opener(llkrt::Terminal closer);

  struct Misspelling {
    llkrt::Span span;
    std::string_view keyword;
  };
  /// A word at or shortly before the error that gets the parser past it if it is a keyword.
  std::optional<Misspelling> misspelling();

 private:
  struct Follower;
  struct OpenerSearch;

  /// Whether the parser gets to the last of `trial`, which comes after the settled tokens.
  bool gets_through(std::span<const llkrt::Terminal> trial);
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
  /// How many tokens of `before_` no later repair or question changes.
  std::size_t settled_ = 0;
  /// Each is made for the first question that needs it.
  std::unique_ptr<Follower> speller_;
  std::unique_ptr<OpenerSearch> opener_search_;
};

}  // namespace llk
