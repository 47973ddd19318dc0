#pragma once

#include "compiler/read/yacc/directive.hpp"
#include "compiler/read/yacc/symbol_table.hpp"
#include "compiler/read/yacc/word_cursor.hpp"

namespace llk {

/// A symbol in a rule or in `%start`, before names are resolved.
struct NamedUse {
  NameId name{};
  Location location;
  std::string_view reference;
};

/// Reads the directives that stand outside rules.
class DeclarationReader {
 public:
  DeclarationReader(WordCursor& words, SymbolTable& symbols, Grammar& grammar,
                    Diagnostics& diagnostics)
      : words_(words), symbols_(symbols), grammar_(grammar), diagnostics_(diagnostics) {}

  /// Reads one, with its arguments.
  void read();

  void add_prologue(const Word& code) { directives_.push_back({"{", {code}, code.location}); }

  const std::vector<Directive>& directives() const { return directives_; }
  const std::vector<NamedUse>& starts() const { return starts_; }
  /// Whether a rule without `%prec` has the precedence of its last terminal.
  bool default_precedence() const { return default_precedence_; }

 private:
  enum class Role : std::uint8_t { type, token, nonterminal, precedence };

  void read_symbols(Role role, Associativity associativity = Associativity::none);
  void read_other(const Word& word, const std::string& name);

  WordCursor& words_;
  SymbolTable& symbols_;
  Grammar& grammar_;
  Diagnostics& diagnostics_;
  std::vector<Directive> directives_;
  std::vector<NamedUse> starts_;
  unsigned precedence_level_ = 0;
  bool default_precedence_ = true;
};

}  // namespace llk
