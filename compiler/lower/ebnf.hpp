// Turns EBNF operators and built-in templates into hidden nonterminals, each named as it is
// spelled. As written, their rules are:
//
//     x?         x?: x | %empty
//     x*         x*: x x* | %empty
//     x+         x+: x x*
//     (a b | c)  (a b | c): a b | c
//
// Repetition is right-recursive, since that is LL(k) wherever any form of it is. forms.hpp has the
// other forms.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "compiler/lower/forms.hpp"
#include "compiler/lower/named_rule.hpp"
#include "compiler/read/yacc/template_names.hpp"

namespace llk {

/// Where an operator stands.
struct OperatorSite {
  OperatorPlace place;
  OperatorPlace outermost;
  Location location;
  /// How messages show the rule; see RuleDeclaration::spelling.
  std::optional<std::uint32_t> spelling;
};

struct HiddenName {
  ValueShape shape = ValueShape::group;
  /// More than one if it is shared.
  std::vector<Operator> operators;
};

/// Each function gives the symbol that stands for the operator.
class EbnfLowering {
 public:
  /// The hidden rules are added to `rules`.
  EbnfLowering(SymbolTable& symbols, const EbnfForms& forms, std::vector<NamedRule>& rules)
      : symbols_(symbols), forms_(forms), rules_(rules) {}

  NamedUse optional(const NamedUse& operand, const OperatorSite& site);
  NamedUse star(const NamedUse& operand, const OperatorSite& site);
  NamedUse plus(const NamedUse& operand, const OperatorSite& site);
  /// Of the alternatives, only `right` and `location` count.
  NamedUse group(std::vector<NamedRule> alternatives, const OperatorSite& site);
  /// `arguments` must be as many as it takes.
  NamedUse built_in(const BuiltInTemplate& built_in, std::span<const NamedUse> arguments,
                    const OperatorSite& site);

  const std::map<NameId, HiddenName>& names() const { return names_; }

 private:
  struct Definition;

  OperatorForm form_at(const OperatorSite& site) const;
  NamedUse define(Definition definition, const OperatorSite& site);
  NamedUse loop(const NamedUse& operand, bool is_turned, Operator::Kind kind,
                const OperatorSite& site);
  NamedUse nonempty_loop(const NamedUse& operand, bool is_turned, Operator::Kind kind,
                         const OperatorSite& site);
  NamedUse choice(std::string spelling, ValueShape shape, std::vector<NamedRule> alternatives,
                  const OperatorSite& site);
  std::vector<NamedUse> separated(const NamedUse& separator, const NamedUse& item,
                                  const OperatorSite& site);

  SymbolTable& symbols_;
  const EbnfForms& forms_;
  std::vector<NamedRule>& rules_;
  std::map<NameId, HiddenName> names_;
};

/// `name(a, b[field])`
std::string spell_use(std::string_view name, std::span<const NamedUse> arguments,
                      const SymbolTable& symbols);

/// A text that is the same for two uses only if either could stand for the other in a rule.
std::string key_of(const NamedUse& use);

}  // namespace llk
