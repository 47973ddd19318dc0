// Small random grammars over the terminals 'a', 'b', ..., and their short inputs.
#pragma once

#include <string>
#include <vector>

#include "compiler/grammar/samples.hpp"

namespace llk::test {

struct RandomGrammar {
  /// A capital is a nonterminal and a small letter a terminal. The first rule is for the start.
  struct Production {
    char lhs;
    std::string rhs;
    /// The terminal after %prec, or 0.
    char precedence = 0;
  };
  std::vector<Production> productions;
  /// A directive and its terminals, lowest first.
  std::vector<std::pair<std::string, std::string>> levels;

  /// Any grammar at all: most are left-recursive or ambiguous, and some have no sentence.
  static RandomGrammar any(Random& random, bool with_precedence);
  /// A grammar that is LL(k) as written and has no useless rule.
  static RandomGrammar ll(Random& random, unsigned k);
  /// One that is also not strong LL(k), for k of 2 or more. Chance alone hardly ever makes one, so
  /// it comes from small random edits to one that is known.
  static RandomGrammar ll_not_strong(Random& random, unsigned k);

  std::string text() const;
};

/// All strings of up to `length` terminals, shorter ones first.
std::vector<Sentence> all_inputs(const std::vector<Terminal>& alphabet, std::size_t length);

}  // namespace llk::test
