// Inputs that show a conflict, spelled as `llk-parse --tokens` takes them.
#pragma once

#include <array>
#include <optional>
#include <string>

#include "compiler/grammar/shape.hpp"
#include "compiler/lr/automaton.hpp"

namespace llk {

/// Appends a shortest string of terminals for `symbol`, each after a space. Long ones are cut.
void append_shortest(std::string& out, Symbol symbol, const Grammar& grammar,
                     const Shortest& shortest);

struct Ambiguity {
  std::string sentence;
  /// The sentence again, with the parts that the two readings build in brackets: `[e [e n + n] +
  /// n]`. The first is the one that wins by default.
  std::array<std::string, 2> trees;
};

class ExampleFinder {
 public:
  /// Its searches take `budget` steps in all, shared among `searches` conflicts.
  ExampleFinder(const Items& items, const Automaton& automaton, std::uint64_t budget,
                std::size_t searches);

  /// The shortest input after which the conflict's token can be taken by either side.
  std::string input_before(const LrConflict& conflict);
  /// A sentence that has a tree for each side of the conflict, if the search finds one in time.
  std::optional<Ambiguity> find_ambiguity(const LrConflict& conflict);

 private:
  class Search;
  /// How the shortest input gets to a state: the state before it, and the number of tokens.
  struct Arrival {
    LrStateId from{};
    std::uint64_t length = Shortest::never;
  };

  Symbol symbol_into(LrStateId state) const;
  /// The states of a shortest path from a start to `state`.
  std::vector<LrStateId> path_to(LrStateId state) const;
  /// A shortest input that enters these states in turn.
  std::string spell(std::span<const LrStateId> entered) const;
  /// A shortest input that takes a parser with this stack to the end.
  std::string completion(const std::vector<LrStateId>& stack) const;
  /// Takes the steps for one search out of the budget.
  std::uint64_t take_share();

  const Items& items_;
  const Grammar& grammar_;
  const IdVector<LrStateId, LrState>& states_;
  Shortest shortest_;
  IdVector<LrStateId, Arrival> arrivals_;
  IdVector<LrStateId, std::vector<LrStateId>> predecessors_;
  std::uint64_t budget_;
  std::size_t searches_;
};

}  // namespace llk
