// Which items of a state one token tells apart, and which nonterminals can be called plainly.
#pragma once

#include <span>
#include <vector>

#include "compiler/lr/items.hpp"

namespace llk {

/// How work on an item can begin. Items that can begin with the same empty rule are parsed together
/// even where a token tells them apart: yacc reduces that rule before it chooses, which matters to
/// a mid-rule action's timing and to error recovery.
struct Look {
  /// FIRST(β FOLLOW(A)) for `A → α · β`.
  TerminalSet terminals;
  Bitset<EmptyRuleId> empty_rules;

  bool meets(const Look& other) const {
    return terminals.meets(other.terminals) || empty_rules.meets(other.empty_rules);
  }
  void add(const Look& other) {
    terminals.add(other.terminals);
    empty_rules.add(other.empty_rules);
  }
};

class Looks {
 public:
  explicit Looks(const Items& items);

  const Look& operator[](ItemId item) const { return looks_[item]; }
  bool is_left_recursive(Nonterminal nonterminal) const { return left_recursive_[nonterminal]; }
  /// Whether nothing that the items can do after `nonterminal` could also extend it.
  bool is_safe(Nonterminal nonterminal, std::span<const ItemId> expecting) const;
  /// The connected components of overlapping looks. Items stay in order.
  std::vector<std::vector<ItemId>> partition(std::span<const ItemId> items) const;

 private:
  IdVector<ItemId, Look> looks_;
  /// The looks of `A → B · γ` over the closure of each B.
  IdVector<Nonterminal, Look> extensions_;
  IdVector<Nonterminal, bool> left_recursive_;
};

}  // namespace llk
