// The parts of a syntax error's message. They name tokens as a language's own compiler would, and
// not as the grammar does.
#pragma once

#include <llkrt/advice.hpp>
#include <string>

#include "lib/base/ids.hpp"

namespace llk {

struct WordingStyle {
  /// Whether tokens go by their names in the table, and not by Table::display_name.
  bool uses_table_names = false;
  /// A set of so few expected tokens is never summarised.
  std::size_t most_spelled_out = 0;
  /// A longer list is cut short after so many entries.
  std::size_t most_listed = 4;
  /// The token with which the shortest way to finish the input starts, if that is known.
  Terminal due = Terminal::invalid;
};

/// `'text'`, or `"'"`; cut short and made printable.
std::string in_quotes(std::string_view text);

/// `a, b or c`, if `last_separator` is " or ".
std::string join_words(const std::vector<std::string>& words, std::string_view last_separator);

/// "this '(' is not closed", for the token at `opener`.
llkrt::Note not_closed(std::string_view source, Span opener);

/// `'while'`, `number '42'` `no-break space (U+00A0)` or `end of input`.
std::string found_text(const llkrt::Table& table, const llkrt::SyntaxError& error);

/// `')', ',' or an operator`. The tokens that end or continue what is open come first, and many
/// tokens become the nonterminal that starts with them all.
std::string expected_text(const llkrt::Table& table, const llkrt::SyntaxError& error,
                          const WordingStyle& style = {});

/// `')'`, `a name` or `a line break`.
std::string name_in_hint(const llkrt::Table& table, Terminal terminal);

}  // namespace llk
