// The sections that hold the messages which a grammar's author has written: those of the lexer's
// rules, and those that are given by an example.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "lib/base/ids.hpp"

namespace llk {

/// A part of the matched text that a message shows.
struct Quote {
  /// The offset in MessageText::text at which it is put in.
  std::uint32_t at = 0;
  /// Where it begins: so many bytes after the start of the match, or before its end.
  std::uint32_t offset = 0;
  bool from_end = false;
  /// Whether it is one character. If not, it reaches to the end of the match.
  bool is_character = false;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("at", self.at);
    visit("offset", self.offset);
    visit("from_end", self.from_end);
    visit("is_character", self.is_character);
  }
  friend bool operator==(Quote, Quote) = default;
};

struct MessageText {
  std::string text;
  /// In the order of the text.
  std::vector<Quote> quotes;

  bool empty() const { return text.empty() && quotes.empty(); }
  /// Adds a quote at the end of the text.
  void add(Quote quote) {
    quote.at = static_cast<std::uint32_t>(text.size());
    quotes.push_back(quote);
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("text", self.text);
    visit("quotes", self.quotes);
  }
  friend bool operator==(const MessageText&, const MessageText&) = default;
};

/// What an action of the lexer reports. Either text may be empty.
struct ActionMessages {
  /// With this, each match is an error. If the action has a terminal, recovery goes on with that.
  MessageText on_match;
  /// For when the input ends before the action's delimiter.
  MessageText on_unclosed;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("on_match", self.on_match);
    visit("on_unclosed", self.on_unclosed);
  }
  friend bool operator==(const ActionMessages&, const ActionMessages&) = default;
};

struct LexerMessage {
  std::uint16_t action = 0;
  ActionMessages messages;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("action", self.action);
    ActionMessages::fields(self.messages, visit);
  }
  friend bool operator==(const LexerMessage&, const LexerMessage&) = default;
};

struct LexerMessagesSection {
  static constexpr std::string_view tag = "lexer_messages";
  static constexpr bool is_required = false;

  /// In ascending order of their actions.
  std::vector<LexerMessage> actions;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("actions", self.actions);
  }
  friend bool operator==(const LexerMessagesSection&, const LexerMessagesSection&) = default;
};

/// How an example of `%mistake` fails. None of this depends on the algorithm, on k or on the rows.
/// runtime/src/parse/own_messages.hpp says when an error is like it.
struct Mistake {
  /// The most bytes of `before`, and of `after`.
  static constexpr std::size_t max_text = 32;
  /// Stands for any terminal, since no input has this one.
  static constexpr Terminal any = Terminal::error;

  /// The token before the offending one, or Terminal::end at the start of the input.
  Terminal previous = any;
  Terminal found = any;
  /// In ascending order.
  std::vector<Terminal> expected;
  /// The text that ends with the previous token, and that which begins with the offending one.
  std::string before;
  std::string after;
  std::string message;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("previous", self.previous);
    visit("found", self.found);
    visit("expected", self.expected);
    visit("before", self.before);
    visit("after", self.after);
    visit("message", self.message);
  }
  friend bool operator==(const Mistake&, const Mistake&) = default;
};

struct MistakesSection {
  static constexpr std::string_view tag = "mistakes";
  static constexpr bool is_required = false;

  /// The first that fits an error gives its message.
  std::vector<Mistake> mistakes;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("mistakes", self.mistakes);
  }
  friend bool operator==(const MistakesSection&, const MistakesSection&) = default;
};

}  // namespace llk
