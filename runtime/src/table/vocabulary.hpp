#pragma once

#include <vector>

#include "lib/format/table_data.hpp"

namespace llk {

/// The roles of a grammar's tokens, guessed from their spelling and from how the rules use them.
/// Messages and repairs use them. Lists of terminals are ascending, except for `by_likelihood`.
struct Vocabulary {
  explicit Vocabulary(const TableData& table);

  /// A nonterminal and its FIRST set. "An expression" can stand in a message for all of that set.
  struct Phrase {
    Nonterminal nonterminal;
    std::vector<Terminal> first;
  };
  /// The nonterminals that are fit to be named, the most familiar first.
  std::vector<Phrase> phrases;
  /// The tokens that stand between two operands, as in `e: e '+' e`.
  std::vector<Terminal> operators;
  /// The tokens that only ever end what something else opened: `')'`, `end`.
  std::vector<Terminal> closers;
  /// The tokens that are spelled as a word.
  std::vector<Terminal> keywords;
  /// The tokens that `%insert` supplies and that the lexer never returns, so no one can write them.
  std::vector<Terminal> only_supplied;
  /// All of the grammar's own tokens, starting with those that people most often forget.
  std::vector<Terminal> by_likelihood;
};

}  // namespace llk
