// The names of a grammar while it is being lowered. A name can be used before the file says what it
// is, and a string can be used before it becomes an alias, so ids are given out only at the end.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "compiler/base/diagnostics.hpp"
#include "compiler/grammar/grammar.hpp"

namespace llk {

enum class NameId : std::uint32_t {};

class SymbolTable {
 public:
  explicit SymbolTable(Diagnostics& diagnostics);

  /// The entry of an identifier or a literal. Literals are terminals at once.
  NameId mention(const Word& word);
  /// The entry of a nonterminal that lowering makes up, and whether this call made it. Those with
  /// equal keys are one; others may still have the same spelling.
  std::pair<NameId, bool> invent(const std::string& key, std::string spelling, Location location,
                                 NonterminalDeclaration::Origin origin);
  const std::string& spelling(NameId name) const { return entries_[name].spellings[0]; }

  void declare_terminal(NameId name, Location location);
  /// The same, by `%token`.
  void declare_token(NameId name, const Word& word);
  void declare_nonterminal(NameId name, Location location);
  void set_tag(NameId name, const Word& tag, Location location);
  void set_number(NameId name, std::uint32_t number, Location location);
  void set_alias(NameId name, const Word& alias);
  void set_precedence(NameId name, unsigned level, Associativity associativity, Location location);
  /// A rule or `%start` uses the name, so it is an error if nothing defines it.
  void note_use(NameId name, Location location);

  /// Fills in the grammar's symbols, reports undefined ones, and gives each name's symbol.
  IdVector<NameId, Symbol> finish(Grammar& grammar);

 private:
  enum class Role : std::uint8_t { undeclared, terminal, nonterminal };
  struct Entry {
    std::vector<std::string> spellings;
    /// Of its first mention, and then of what made it a terminal or a nonterminal.
    Location location;
    Role role = Role::undeclared;
    NonterminalDeclaration::Origin origin = NonterminalDeclaration::Origin::written;
    std::optional<Location> first_use;
    /// The Word::order of the first `%token` that names it, or else of its first mention. Bison
    /// numbers tokens by this.
    std::uint32_t rank = 0;
    bool has_token_directive = false;
    /// A string that became an alias stands for that token from then on.
    std::optional<NameId> merged_into;
    std::optional<std::uint32_t> number;
    std::string literal;
    bool has_alias = false;
    std::string_view tag;
    unsigned precedence = 0;
    Associativity associativity = Associativity::none;
  };

  NameId resolve(NameId name) const;
  void declare(NameId name, Role role, Location location);
  void merge(NameId from, NameId into, Location location);
  void report_undefined(const Entry& entry);
  void number_terminals(Grammar& grammar, const std::vector<NameId>& names);

  Diagnostics& diagnostics_;
  IdVector<NameId, Entry> entries_;
  /// Identifiers by name, and literals by their quote and their decoded bytes.
  std::map<std::string, NameId, std::less<>> by_key_;
  std::vector<NameId> in_declared_order_;
};

}  // namespace llk
