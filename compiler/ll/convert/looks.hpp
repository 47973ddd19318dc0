// The two questions that decide whether conversion can go top-down: which items does one token tell
// apart, and which nonterminals can be parsed by a plain call?
#pragma once

#include <span>
#include <vector>

#include "compiler/lr/items.hpp"

namespace llk {

/// The *look* of an item is what the parser can meet first when it goes on with that item. One
/// token tells two items apart if their looks do not meet.
///
/// Items that can begin with the same empty rule are parsed together
/// even where a token tells them apart: yacc reduces that rule before it chooses, which matters to
/// a mid-rule action's timing and to error recovery.
struct Look {
  /// FIRST(β FOLLOW(A)) for `A → α · β`.
  TerminalSet terminals;
  /// The empty rules that can be reduced before the first token of β.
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
  /// Whether the items, which are all `expecting` the nonterminal, can parse it by a plain call.
  /// They can if no token that they can take after it could also make it longer. The item
  /// `e → e '-' · e` cannot, since '-' may follow it and also extends the last e. A plain call
  /// would take all of "n - n" there, and so make '-' associate to the right whatever `%left` says.
  bool is_safe(Nonterminal nonterminal, std::span<const ItemId> expecting) const;
  /// Parts the items into as many components as possible, such that items whose looks meet are in
  /// one component. The items of each are in ascending order.
  std::vector<std::vector<ItemId>> partition(std::span<const ItemId> items) const;

 private:
  IdVector<ItemId, Look> looks_;
  /// For each B, what can make a B longer: the looks of the items `A → B · γ` where B can in turn
  /// start with A.
  IdVector<Nonterminal, Look> extensions_;
  IdVector<Nonterminal, bool> left_recursive_;
};

}  // namespace llk
