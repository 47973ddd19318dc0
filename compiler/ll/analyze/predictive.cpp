#include "compiler/ll/analyze/predictive.hpp"

namespace llk {

PredictiveGrammar as_written(const Grammar& grammar) {
  PredictiveGrammar result{false, grammar.terminals.size()};
  IdVector<Nonterminal, GoalId> goal_of(grammar.nonterminals.size());
  for (const Nonterminal id : grammar.nonterminals.ids()) {
    if (!grammar.nonterminals[id].rules.empty())
      goal_of[id] = result.goals.add({grammar.name(id), id});
  }
  for (Goal& goal : result.goals) {
    for (const Rule rule : grammar.nonterminals[goal.origin].rules) {
      std::vector<Element>& body = goal.alternatives.emplace_back().body;
      for (const Use& use : grammar.rules[rule].right) {
        body.push_back(use.symbol.is_terminal() ? Element(use.symbol.terminal())
                                                : Element(goal_of[use.symbol.nonterminal()]));
      }
      body.emplace_back(rule);
    }
  }
  for (const Use& start : grammar.starts)
    result.starts.push_back(goal_of[start.symbol.nonterminal()]);
  return result;
}

}  // namespace llk
