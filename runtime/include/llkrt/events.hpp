#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <llkrt/ids.hpp>
#include <optional>
#include <span>
#include <string_view>

namespace llkrt {

/// One step of the tree's post-order. Any value but the named ones is a reduction by that rule:
/// the rule's last Table::length(rule) symbols become one.
enum class Event : std::uint16_t {
  /// The batch's next token becomes a symbol.
  token = 0,
  /// The same, for a token that recovery made up. Its span is empty.
  missing = 0xFFFD,
  /// The batch's next token is thrown away by recovery.
  skipped = 0xFFFE,
  /// The last symbol is thrown away by an `error` rule.
  discard = 0xFFFF,
};

constexpr bool is_reduction(Event event) { return event != Event::token && event < Event::missing; }
constexpr Rule rule_of(Event event) { return static_cast<Rule>(event); }

/// A token that is `%trivia`.
struct TriviaToken {
  Terminal terminal = Terminal::invalid;
  Span span;
};

/// Some events, and the tokens that they take. The views last until the listener returns.
struct Batch {
  std::span<const Event> events;
  std::span<const Terminal> terminals;
  /// One for each terminal; empty if the caller's tokens came without spans.
  std::span<const Span> spans;
  /// Text that holds these tokens, and its offset in the input. Empty without the built-in lexer.
  std::string_view source;
  std::uint64_t source_offset = 0;
  /// The trivia that come before these tokens or between them. No event takes them, and `source`
  /// need not hold their text. Those after the input's last token come in a batch without events.
  std::span<const TriviaToken> trivia = {};

  Span span(std::size_t token) const { return spans.empty() ? Span{} : spans[token]; }
  std::string_view text(std::size_t token) const {
    if (source.empty() || spans[token].begin == spans[token].end) return {};
    return source.substr(spans[token].begin - source_offset, spans[token].end - spans[token].begin);
  }
};

/// Returns false to stop the parse. It must not use the parser that calls it.
using Listener = std::function<bool(const Batch&)>;

struct Token {
  Terminal terminal = Terminal::invalid;
  Span span;
  /// It points into a text that is parsed whole. For a pushed text it lasts until the callback
  /// returns.
  std::string_view text;
  /// How many tokens of the input come before it.
  std::uint64_t index = 0;
  /// It is not in the input: recovery made it up, or it is yacc's `error`.
  bool missing = false;
  /// A callback sets this to stop the parse.
  bool stop = false;
};

/// Returns the terminal that the parser is to see for the token, or nothing to drop it. It must not
/// use the parser that calls it.
using TokenHook = std::function<std::optional<Terminal>(Token&)>;

}  // namespace llkrt
