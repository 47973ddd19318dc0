// Turns EBNF into plain rules. Each distinct expression becomes a hidden nonterminal, which is
// named as the expression is spelled:
//
//     x?         x?: x | %empty
//     x*         x*: x x* | %empty
//     x+         x+: x x*
//     (a b | c)  (a b | c): a b | c
//
// Repetition is right-recursive, since that is LL(k) wherever any form of it is.
#pragma once

#include <vector>

#include "compiler/lower/named_rule.hpp"

namespace llk {

class EbnfLowering {
 public:
  explicit EbnfLowering(SymbolTable& symbols) : symbols_(symbols) {}

  /// The symbol that stands for `expression`, which is no action and no sequence.
  NamedUse lower(const Expression& expression);
  /// The rules of the hidden nonterminals so far.
  const std::vector<NamedRule>& rules() const { return rules_; }

 private:
  NameId lower_group(const Expression& group);
  NameId apply(Expression::Kind kind, NameId operand, Location location);

  SymbolTable& symbols_;
  std::vector<NamedRule> rules_;
};

}  // namespace llk
