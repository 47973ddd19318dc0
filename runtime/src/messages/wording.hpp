// The parts of a syntax error's message. They name tokens as a language's own compiler would, and
// not as the grammar does.
#pragma once

#include <llkrt/result.hpp>
#include <string>

namespace llk {

struct WordingStyle {
  /// Whether tokens go by their names in the table, and not by Table::display_name.
  bool uses_table_names = false;
  /// A set of so few expected tokens is never summarised.
  std::size_t most_spelled_out = 0;
  /// The tokens that are left after summarising are cut short after about so many.
  std::size_t most_listed = 8;
};

/// `'while'`, `number '42'` or `end of input`.
std::string found_text(const llkrt::Table& table, const llkrt::SyntaxError& error);

/// `')', an operator or ','`: many tokens become the nonterminal that starts with them all.
std::string expected_text(const llkrt::Table& table, const llkrt::SyntaxError& error,
                          const WordingStyle& style = {});

/// `insert ')'`, or nothing if there is no repair.
std::string repair_text(const llkrt::Table& table, const llkrt::SyntaxError& error,
                        const WordingStyle& style = {});

}  // namespace llk
