#include "compiler/lr/repetition.hpp"

#include "compiler/lr/automaton.hpp"

namespace llk {

void choose_repetition(Grammar& grammar, const Limits& limits, Diagnostics& diagnostics) {
  std::vector<RuleDeclaration*> loops;
  for (RuleDeclaration& rule : grammar.rules) {
    if (rule.right.size() == 2 && rule.right[1].symbol == rule.left.symbol &&
        grammar.nonterminals[rule.lhs()].is_ebnf()) {
      loops.push_back(&rule);
    }
  }
  const auto conflicts = [&] {
    return build_automaton(Items(grammar), limits, diagnostics).conflicts.size();
  };
  const auto turn_round = [&] {
    for (RuleDeclaration* rule : loops) std::swap(rule->right[0], rule->right[1]);
  };
  const std::size_t before = loops.empty() ? 0 : conflicts();
  if (before == 0) return;
  turn_round();
  if (conflicts() >= before) turn_round();
}

}  // namespace llk
