#pragma once

#include <vector>

#include "lib/format/table_data.hpp"

namespace llk {

/// What the user's rules tell about tokens, for messages. Lists of terminals are ascending.
struct Vocabulary {
  explicit Vocabulary(const TableData& table);

  struct Phrase {
    Nonterminal nonterminal;
    std::vector<Terminal> first;
  };
  /// The nonterminals that are fit to be named, the most familiar first.
  std::vector<Phrase> phrases;
  /// Those that stand between two operands, as in `e: e '+' e`.
  std::vector<Terminal> operators;
  /// Those that only ever end what something else opened: `')'`, `end`.
  std::vector<Terminal> closers;
  /// Those that are spelled as a word.
  std::vector<Terminal> keywords;
  /// All of the grammar's own, with those that people forget most first; not ascending.
  std::vector<Terminal> by_likelihood;
};

}  // namespace llk
