// The LR items of the user's grammar. An item is a rule with a dot, as `e → e '+' · t`, and says
// that the symbols before the dot have been parsed. Items *predict* the rules of the nonterminals
// after their dots, and those that such rules start with in turn; textbooks call that their
// closure.
//
// Besides the user's rules there are two kinds of added rule. `start → S $end` is for each start
// symbol, as in any LR parser. `B' → B` is for each nonterminal, and only conversion uses it: it
// lets a left-recursive B be parsed on its own, as if it were a start symbol.
#pragma once

#include <cassert>
#include <cstdint>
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
/// The dot must not be at the start.
inline ItemId moved_back(ItemId item) { return make_id<ItemId>(index(item) - 1); }

/// The left side of an item: a nonterminal, the B' of an added rule `B' → B`, or the start of an
/// added rule `start → S $end`. They are numbered in that order, so a nonterminal keeps its number.
enum class Head : std::uint32_t {};

struct DottedRule {
  /// Rule::none for the added rules.
  Rule rule = Rule::none;
  Head head{};
  /// How many symbols are before the dot, and the one after it.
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

/// The first actions that an LR parser can take within a nonterminal: reduce one of these empty
/// rules, or shift one of these terminals. Unlike FIRST, it does not look past nullable symbols.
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
  Head start_head() const { return make_id<Head>(2 * grammar_.nonterminals.size()); }

  /// Whether nothing is left to parse, but perhaps for the end of input.
  bool is_complete(ItemId item) const { return !items_[item].next || items_[item].accepts; }
  /// Whether it is `B' → · B`.
  bool is_entry(ItemId item) const {
    const std::optional<Symbol> next = items_[item].next;
    return next && !next->is_terminal() && entries_[next->nonterminal()] == item;
  }
  /// Whether it is `B' → B ·`, by which the loop of a left-recursive B ends.
  bool is_loop_end(ItemId item) const {
    return items_[item].rule == Rule::none && !items_[item].next;
  }

  const Closure& closure(Nonterminal nonterminal) const { return closures_[nonterminal]; }
  /// The union over the symbols after the dots. A terminal there counts as itself.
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
  EmptyRuleId empty_rule_id(Rule rule) const {
    assert(grammar_.rules[rule].right.empty());
    return empty_rule_ids_[rule];
  }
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
