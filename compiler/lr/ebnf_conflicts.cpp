#include "compiler/lr/ebnf_conflicts.hpp"

#include <algorithm>

#include "compiler/base/graph.hpp"
#include "compiler/grammar/shape.hpp"

namespace llk {
namespace {

bool is_ebnf(const Grammar& grammar, Symbol symbol) {
  return !symbol.is_terminal() &&
         grammar.nonterminals[symbol.nonterminal()].origin == NonterminalDeclaration::Origin::ebnf;
}

/// For each EBNF expression, the tokens that can follow it before the user's rule round it ends.
IdVector<Nonterminal, TerminalSet> follow_within_rules(const Items& items) {
  const Grammar& grammar = items.grammar();
  IdVector<Nonterminal, TerminalSet> follow(grammar.nonterminals.size(), items.no_terminals());
  Graph ends(follow.size());
  for (const Rule rule : useful_rules(grammar)) {
    ItemId item = items.first_of(rule);
    for (const Use& use : grammar.rules[rule].right) {
      item = advanced(item);
      if (!is_ebnf(grammar, use.symbol)) continue;
      follow[use.symbol.nonterminal()].add(items[item].first);
      if (items[item].nullable && is_ebnf(grammar, grammar.rules[rule].lhs()))
        ends[index(use.symbol.nonterminal())].push_back(index(grammar.rules[rule].lhs()));
    }
  }
  close_over(ends, follow);
  return follow;
}

}  // namespace

ConflictPlaces find_ebnf_conflicts(const LrAnalysis& lr) {
  const Grammar& grammar = lr.grammar();
  ConflictPlaces places;
  if (std::ranges::none_of(grammar.nonterminals, &NonterminalDeclaration::is_hidden)) return places;
  const IdVector<Nonterminal, TerminalSet> follow = follow_within_rules(lr.items);
  for (const LrConflict& conflict : lr.automaton.conflicts) {
    const auto stays_in_its_rule = [&](Rule rule) {
      return follow[grammar.rules[rule].lhs()].contains(conflict.terminal);
    };
    if (std::ranges::all_of(conflict.rules, stays_in_its_rule)) places.insert(conflict.place());
  }
  return places;
}

}  // namespace llk
