// Plain rules whose symbols are still names. Only when the whole file has been seen is it known
// which names are terminals, and which are aliases of others.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "compiler/lower/symbol_table.hpp"
#include "compiler/read/yacc/syntax.hpp"

namespace llk {

/// One place where a rule uses a name. The members mean what they do in Use (grammar/grammar.hpp).
struct NamedUse {
  NameId name{};
  Location location;
  std::string_view reference;
  std::string_view field;
  UseRole role = UseRole::value;
  bool is_written_out = false;
};

/// A rule of such uses. It becomes a RuleDeclaration, which explains the members.
struct NamedRule {
  NamedUse left;
  std::vector<NamedUse> right;
  Location location;
  /// The symbol after `%prec`.
  std::optional<NameId> precedence;
  std::optional<Word> action;
  ExpectationsSyntax expected;
  std::optional<std::uint32_t> spelling;
  std::uint32_t dprec = 0;
};

}  // namespace llk
