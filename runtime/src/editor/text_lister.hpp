#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "lib/format/table_data.hpp"

namespace llk {

/// Reads the texts of a terminal off the lexer's automaton. A grammar need not spell its tokens:
/// it may be only the lexer that says `"+=" return ADD_TO;`.
class TextLister {
 public:
  explicit TextLister(const TableData& table);

  /// Sorted; or none, if there are more than a few. Where case is ignored they are in lower case.
  std::vector<std::string> texts_of(Terminal terminal);

 private:
  /// Adds the texts that go on from `text`, which leads to `state`. False if there are too many.
  bool collect(std::uint16_t state, std::string& text, std::set<std::string>& texts) const;

  const LexerData& lexer_;
  /// For each state, those that have a transition to it.
  std::vector<std::vector<std::uint16_t>> sources_;
  /// For each terminal, the states in which a match of it ends.
  IdVector<Terminal, std::vector<std::uint16_t>> ends_;
  /// For the terminal in hand: its ends, and the states from which one of those can be reached.
  std::vector<bool> is_end_;
  std::vector<bool> leads_to_end_;
};

}  // namespace llk
