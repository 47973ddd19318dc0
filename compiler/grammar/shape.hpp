// What can be said of a grammar without lookahead sets.
#pragma once

#include <functional>
#include <vector>

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/limits.hpp"
#include "compiler/grammar/grammar.hpp"

namespace llk {

/// The shortest sentence that each nonterminal derives, given by its length and its first rule.
struct Shortest {
  static constexpr std::uint64_t never = UINT64_MAX;
  /// In tokens; `never` if it derives no sentence. Very large lengths are cut off.
  IdVector<Nonterminal, std::uint64_t> length;
  IdVector<Nonterminal, Rule> rule;
  /// How many rules that derivation uses, counting repeats. It is cut off in the same way.
  IdVector<Nonterminal, std::uint64_t> nodes;

  std::uint64_t of(Symbol symbol) const;
  bool is_nullable(Symbol symbol) const { return of(symbol) == 0; }
};

/// `error` counts as many tokens, so that examples avoid it.
Shortest find_shortest(const Grammar& grammar);

/// Gives `take` the terminals of a shortest derivation from `symbol`, until it returns false.
void derive_shortest(const Grammar& grammar, const Shortest& shortest, Symbol symbol,
                     const std::function<bool(Terminal)>& take);

/// Takes the rules that no sentence uses out of their nonterminals' lists, with warnings. Throws
/// Stopped if the language is empty.
void remove_useless_rules(Grammar& grammar, Diagnostics& diagnostics);

/// Throws Stopped if a nonterminal needs more than `limits.empty_tree` rules to match nothing.
/// `a: b b; b: c c; ...` doubles that number with each line, and a parser would seem to hang.
void check_empty_trees(const Grammar& grammar, const Limits& limits, Diagnostics& diagnostics);

/// The rules that `remove_useless_rules` left, in order.
std::vector<Rule> useful_rules(const Grammar& grammar);

/// The terminals in those rules that an input can hold, in order.
std::vector<Terminal> used_terminals(const Grammar& grammar);

/// A rule, and the place in it of the next nonterminal of a cycle.
struct CycleLink {
  Rule rule;
  std::size_t at;
};

/// One cycle for each group of nonterminals that are left-recursive through each other.
std::vector<std::vector<CycleLink>> find_left_recursion(const Grammar& grammar);

/// The same for nonterminals that derive just themselves, with nothing before or after.
std::vector<std::vector<CycleLink>> find_self_derivations(const Grammar& grammar);

}  // namespace llk
