// The dotted rules of the user's grammar, and what one token of lookahead says of each.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "compiler/base/bitset.hpp"
#include "compiler/base/graph.hpp"
#include "compiler/grammar/grammar.hpp"

namespace llk {

/// A rule's items are consecutive, so advancing the dot adds 1.
enum class ItemId : std::uint32_t {};
inline ItemId advanced(ItemId item) { return make_id<ItemId>(index(item) + 1); }

/// The left side of an item: a nonterminal, the B' of an added rule `B' → B`, or the start of an
/// added rule `start → S $end`.
enum class Head : std::uint32_t {};

struct DottedRule {
  /// Rule::none for the added rules.
  Rule rule = Rule::none;
  Head head{};
  std::uint32_t dot = 0;
  std::optional<Symbol> next;
  /// It is `start → S · $end`.
  bool accepts = false;
  /// FIRST of what is after the dot, and whether that is nullable.
  TerminalSet first;
  bool nullable = true;
};

/// The empty rules of a grammar, numbered from 0. There are far fewer of them than of rules.
enum class EmptyRuleId : std::uint32_t {};

/// What a nonterminal can start with, going only through the first symbols of rules.
struct Closure {
  Bitset<EmptyRuleId> empty_rules;
  TerminalSet terminals;

  void add(const Closure& other) {
    empty_rules.add(other.empty_rules);
    terminals.add(other.terminals);
  }
};

class Items {
 public:
  /// `grammar` must outlive it.
  explicit Items(const Grammar& grammar);

  const Grammar& grammar() const { return grammar_; }
  const DottedRule& operator[](ItemId item) const { return items_[item]; }
  std::size_t size() const { return items_.size(); }
  ItemId first_of(Rule rule) const { return first_of_[rule]; }
  /// `B' → · B`
  ItemId entry_of(Nonterminal nonterminal) const { return entries_[nonterminal]; }
  /// `start → · S $end`, for each start symbol.
  const std::vector<ItemId>& starts() const { return starts_; }

  const Closure& closure(Nonterminal nonterminal) const { return closures_[nonterminal]; }
  /// That of all the symbols after the dots.
  Closure closure(std::span<const ItemId> items) const;
  /// The nonterminals whose rules an LR state with these items also holds, in ascending order.
  std::vector<Nonterminal> predicted_by(std::span<const ItemId> items) const;
  /// Whether each of the two can start with the other, as in `a: b X; b: a Y`, or they are one.
  bool start_with_each_other(Nonterminal one, Nonterminal other) const {
    return left_cycle_[one] == left_cycle_[other];
  }
  /// All the nonterminals of which that is true with `one`.
  const std::vector<Nonterminal>& left_cycle(Nonterminal one) const {
    return left_cycles_[left_cycle_[one]];
  }
  /// The length of the longest chain `a: b ...; b: c ...` that starts at the nonterminal. Those
  /// that start with each other count as one link.
  std::uint32_t left_depth(Nonterminal nonterminal) const { return left_depth_[nonterminal]; }
  /// `rule` must be empty.
  EmptyRuleId empty_rule_id(Rule rule) const { return empty_rule_ids_[rule]; }
  Bitset<EmptyRuleId> no_empty_rules() const { return Bitset<EmptyRuleId>(empty_rule_count_); }
  const TerminalSet& follow(Nonterminal nonterminal) const { return follow_[nonterminal]; }
  TerminalSet no_terminals() const { return TerminalSet(grammar_.terminals.size()); }

 private:
  ItemId add_items(Rule rule, std::size_t head, const std::vector<Symbol>& right);
  void compute_closures();
  void compute_first_and_follow();

  const Grammar& grammar_;
  IdVector<ItemId, DottedRule> items_;
  IdVector<Rule, ItemId> first_of_;
  IdVector<Nonterminal, ItemId> entries_;
  std::vector<ItemId> starts_;
  IdVector<Rule, EmptyRuleId> empty_rule_ids_;
  std::size_t empty_rule_count_ = 0;
  /// From each nonterminal to those that its rules start with.
  Graph starts_with_;
  /// The strongly connected components of that graph, and which each nonterminal is in.
  std::vector<std::vector<Nonterminal>> left_cycles_;
  IdVector<Nonterminal, std::uint32_t> left_cycle_;
  IdVector<Nonterminal, std::uint32_t> left_depth_;
  IdVector<Nonterminal, Closure> closures_;
  IdVector<Nonterminal, TerminalSet> follow_;
};

}  // namespace llk
