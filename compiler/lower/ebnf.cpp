#include "compiler/lower/ebnf.hpp"

#include <cassert>
#include <string>

namespace llk {

NamedUse EbnfLowering::lower(const Expression& expression) {
  using Kind = Expression::Kind;
  assert(expression.kind != Kind::action && expression.kind != Kind::sequence);
  NameId name{};
  if (expression.kind == Kind::symbol) {
    name = symbols_.mention(expression.word);
    symbols_.note_use(name, expression.location);
  } else if (expression.kind == Kind::group) {
    name = lower_group(expression);
  } else {
    name = apply(expression.kind, lower(expression.parts[0]).name, expression.location);
  }
  return {name, expression.location, expression.reference};
}

NameId EbnfLowering::lower_group(const Expression& group) {
  std::vector<NamedRule> alternatives;
  std::string spelling = "(";
  for (const Expression& sequence : group.parts) {
    if (!alternatives.empty()) spelling += " | ";
    NamedRule rule{.location = sequence.location};
    for (const Expression& element : sequence.parts) {
      if (!rule.right.empty()) spelling += ' ';
      rule.right.push_back(lower(element));
      spelling += symbols_.spelling(rule.right.back().name);
    }
    if (rule.right.empty()) spelling += "%empty";
    alternatives.push_back(std::move(rule));
  }
  const auto [name, is_new] =
      symbols_.invent(spelling + ')', group.location, NonterminalDeclaration::Origin::ebnf);
  if (!is_new) return name;
  for (NamedRule& rule : alternatives) {
    rule.left = {name, group.location};
    rules_.push_back(std::move(rule));
  }
  return name;
}

NameId EbnfLowering::apply(Expression::Kind kind, NameId operand, Location location) {
  using Kind = Expression::Kind;
  const char* const sign = kind == Kind::optional ? "?" : kind == Kind::star ? "*" : "+";
  const auto [name, is_new] = symbols_.invent(symbols_.spelling(operand) + sign, location,
                                              NonterminalDeclaration::Origin::ebnf);
  if (!is_new) return name;
  NamedRule present{{name, location}, {{operand, location}}, location};
  if (kind != Kind::optional) {
    present.right.push_back({apply(Kind::star, operand, location), location});
  }
  rules_.push_back(std::move(present));
  if (kind != Kind::plus) rules_.push_back({{name, location}, {}, location});
  return name;
}

}  // namespace llk
