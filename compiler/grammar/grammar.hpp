// The user's grammar as plain, numbered rules and symbols: what lowering makes, and what all later
// passes read. Its locations and string views point into its Source.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/base/source.hpp"
#include "compiler/grammar/settings.hpp"
#include "compiler/grammar/word.hpp"
#include "lib/base/ids.hpp"
#include "lib/format/terminal_info.hpp"

namespace llk {

enum class Associativity : std::uint8_t { none, left, right, nonassoc };

struct TerminalDeclaration {
  TerminalInfo info;
  Location location;
  /// Its `<type>`, without the brackets.
  std::string_view tag;
  /// Higher binds tighter; 0 is none.
  unsigned precedence = 0;
  Associativity associativity = Associativity::none;
};

struct NonterminalDeclaration {
  enum class Origin : std::uint8_t { written, mid_rule_action, ebnf };
  std::string name;
  Location location;
  std::string_view tag;
  Origin origin = Origin::written;
  /// What messages call it, from `%nterm name "alias"`.
  std::string alias;
  /// Its rules, without those that `remove_useless_rules` found useless.
  std::vector<Rule> rules;

  bool is_ebnf() const { return origin == Origin::ebnf; }
};

/// A symbol in a rule.
struct Use {
  Symbol symbol;
  Location location;
  /// The name in brackets after it.
  std::string_view reference;
};

/// `%expect` or `%expect-rr`.
struct Expectation {
  unsigned count = 0;
  Location location;
};

struct RuleDeclaration {
  Use left;
  std::vector<Use> right;
  /// Of the right side, or of `%empty`, or of the `:` or `|`.
  Location location;
  /// The terminal whose precedence it has: that of `%prec`, or else its last one.
  std::optional<Terminal> precedence;
  /// The code at its end.
  std::optional<Word> action;
  /// For a mid-rule action's empty rule, the rule that holds the action.
  Rule host = Rule::none;
  /// How many conflicts its reduction is said to take part in.
  std::optional<Expectation> expected_shift_reduce;
  std::optional<Expectation> expected_reduce_reduce;

  Nonterminal lhs() const { return left.symbol.nonterminal(); }
  /// Whether `error` is on its right side.
  bool has_error() const;
};

struct Grammar {
  IdVector<Terminal, TerminalDeclaration> terminals;
  IdVector<Nonterminal, NonterminalDeclaration> nonterminals;
  /// Rule::none is a placeholder. Useless rules keep their numbers.
  IdVector<Rule, RuleDeclaration> rules;
  std::vector<Use> starts;

  std::optional<Expectation> expected_shift_reduce;
  std::optional<Expectation> expected_reduce_reduce;
  Settings settings;
  std::optional<Word> epilogue;

  const std::string& name(Symbol symbol) const;
  std::string_view tag(Symbol symbol) const;
  /// The size of an array that is indexed by Symbol::bits.
  std::size_t symbol_slots() const;
  /// `list: list ',' item`, with a dot before the symbol at `dot` if that is given.
  std::string text(Rule rule, std::optional<std::size_t> dot = std::nullopt) const;
  std::vector<TerminalInfo> terminal_infos() const;
};

/// `text` without white space at either end.
std::string_view trimmed(std::string_view text);

}  // namespace llk
