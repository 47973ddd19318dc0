// A grammar in extended BNF, after the simplifications of Fujino and Shimomura,
// "コンパイラ自動作成の1実験" (§2.2).
#pragma once

#include <functional>
#include <string>

#include "compiler/grammar/grammar.hpp"
#include "lib/base/lists.hpp"

namespace llk {

/// Equal expressions have the same id. Their depth is bounded, so it is safe to recurse on them.
enum class ExpressionId : std::uint32_t { empty = 0 };

class Ebnf {
 public:
  /// A sequence has no parts or at least two. In a choice the empty sequence can only be last.
  enum class Form : std::uint8_t { sequence, choice, repetition, symbol };

  /// Common beginnings and endings are factored out, and direct left recursion is a repetition.
  /// EBNF operators and mid-rule actions are written in place, and if `inline_terminals`, so are
  /// the nonterminals whose rules have only terminals; but nothing is that is very large.
  Ebnf(const Grammar& grammar, bool inline_terminals);

  /// Those that were not written in place, in the order of their first rules.
  const std::vector<Nonterminal>& defined() const { return defined_; }
  ExpressionId definition(Nonterminal nonterminal) const { return definitions_[nonterminal]; }

  Form form(ExpressionId id) const { return make_id<Form>(index(pool_[id][0])); }
  std::span<const ExpressionId> parts(ExpressionId id) const { return pool_[id].subspan(1); }
  Symbol symbol(ExpressionId id) const { return Symbol::from_bits(index(pool_[id][1])); }

  /// `T { '+' T } [ ';' ] ( a | b )`
  std::string text(ExpressionId id, const std::function<std::string(Symbol)>& spell) const;

 private:
  using Sequence = std::vector<ExpressionId>;

  ExpressionId make(Form form, std::span<const ExpressionId> parts);
  ExpressionId sequence(const Sequence& parts);
  ExpressionId choice(const Sequence& parts);
  ExpressionId factor(const std::vector<Sequence>& alternatives, unsigned depth);
  std::vector<Sequence> factor_side(std::vector<Sequence> alternatives, bool at_end,
                                    unsigned depth);
  ExpressionId define(const Grammar& grammar, Nonterminal nonterminal);

  /// A form, and then its parts or its symbol.
  ListPool<ExpressionId, ExpressionId> pool_;
  IdVector<ExpressionId, std::size_t> sizes_;
  IdVector<Nonterminal, ExpressionId> definitions_;
  IdVector<Nonterminal, bool> in_place_;
  std::vector<Nonterminal> defined_;
};

}  // namespace llk
