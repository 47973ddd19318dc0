#pragma once

#include <llkrt/export.h>

#include <cstddef>
#include <cstdint>
#include <llkrt/ids.hpp>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace llk {
struct LoadedTable;
}

namespace llkrt {

/// A table could not be read, or is not a valid table.
class LLKRT_API TableError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A verified table. Copies share it, and any number of threads may use it at once.
class LLKRT_API Table {
 public:
  /// Load either format. The bytes are not needed afterwards. All four throw TableError.
  static Table load(std::string_view bytes);
  static Table load_file(const std::string& path);
  /// A static program that calls only these two links no JSON code.
  static Table load_binary(std::string_view bytes);
  static Table load_binary_file(const std::string& path);

  Algorithm algorithm() const;
  Minimize minimize() const;
  unsigned k() const;
  /// Whether the grammar had to be converted to a predictive one.
  bool converted() const;
  /// Whether some choices are decided only by later input, as under `%glr-parser` or `%fallback`.
  bool has_open_choices() const;
  std::size_t row_count() const;

  /// Terminals and nonterminals count from 0, and rules from 1. The functions that take an id
  /// throw std::out_of_range for one that the table lacks.
  std::size_t terminal_count() const;
  std::size_t nonterminal_count() const;
  std::size_t rule_count() const;

  /// The declared name, else the literal with its quotes.
  std::string_view name(Terminal terminal) const;
  /// What a message should call it: its alias if it has one.
  std::string display_name(Terminal terminal) const;
  /// The terminal that the grammar spells so (`NUM`, `'('`, `"while"`), or Terminal::invalid.
  Terminal terminal(std::string_view spelling) const;
  /// The terminal for what a yacc scanner returns, or Terminal::invalid.
  Terminal terminal_for_number(int number) const;

  std::string_view name(Nonterminal nonterminal) const;
  std::optional<Nonterminal> nonterminal(std::string_view name) const;
  std::vector<Nonterminal> start_symbols() const;

  Nonterminal lhs(Rule rule) const;
  /// The number of symbols on the rule's right side.
  std::size_t length(Rule rule) const;
  /// Whether the rule only implements an EBNF operator. Such rules are numbered after the user's.
  bool hidden(Rule rule) const;
  /// `list: list ',' item`
  std::string text(Rule rule) const;

  /// Whether the terminal is `%trivia`, which the parser never sees.
  bool is_trivia(Terminal terminal) const;
  /// The texts that the built-in lexer takes for the terminal, such as `while`, or `+=` and `-=`.
  /// There are none if it takes many, as for a name.
  std::span<const std::string> texts(Terminal terminal) const;
  /// What `%highlight` says of the terminal, or else a guess from the texts that it can have.
  TokenClass token_class(Terminal terminal) const;
  /// Fields count from 1.
  std::size_t field_count() const;
  /// Empty for FieldId::none.
  std::string_view field_name(FieldId field) const;
  /// FieldId::none if no rule has a field of that name.
  FieldId field(std::string_view name) const;

  /// For the library's own use.
  explicit Table(std::shared_ptr<const llk::LoadedTable> loaded) : loaded_(std::move(loaded)) {}
  const llk::LoadedTable& loaded() const { return *loaded_; }

 private:
  std::shared_ptr<const llk::LoadedTable> loaded_;
};

}  // namespace llkrt
