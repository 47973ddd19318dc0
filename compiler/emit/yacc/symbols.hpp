// The grammar's symbols as Bison numbers and names them: the terminals, `$accept`, and then the
// nonterminals. The number of a symbol is called its kind.
#pragma once

#include "compiler/emit/actions.hpp"
#include "compiler/emit/yacc/settings.hpp"

namespace llk {

struct YaccSymbol {
  /// Its name in the enum of tokens, with the prefix; empty if it has none.
  std::string token_name;
  /// Its name in the enum of kinds, without the prefix.
  std::string kind_name;
  /// As the grammar writes it, by its alias if it has one.
  std::string written_name;
  /// What messages and traces call it.
  std::string shown_name;
  std::string_view tag;
  /// The member of the value that holds it, or nothing.
  std::string member;
  /// Indices into Settings::destructors and Settings::printers.
  std::optional<std::size_t> destructor;
  std::optional<std::size_t> printer;
};

std::size_t kind_of(const Grammar& grammar, Symbol symbol);

/// By kind. `actions` tell which mid-rule actions have a value.
std::vector<YaccSymbol> name_yacc_symbols(const Grammar& grammar, const YaccSettings& settings,
                                          const IdVector<Rule, Action>& actions,
                                          Diagnostics& diagnostics);

}  // namespace llk
