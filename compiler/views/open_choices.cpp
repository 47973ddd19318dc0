// The LR automaton meets a conflict at the end of a rule, but a reader of the grammar meets it
// where a top-down parser would have to choose. In "s: a | b; a: X Y; b: X Y" the conflict is
// between reducing a and b, and the choice is that of s.
//
// So the two sides of each conflict, which are items, are walked back through the automaton
// together, a symbol at a time. A side that reaches the start of its rule goes on in the rules that
// called it. The walk ends where both sides stand at the start of the same nonterminal.
#include "compiler/views/open_choices.hpp"

#include <algorithm>
#include <cassert>
#include <tuple>
#include <vector>

#include "compiler/lr/automaton.hpp"

namespace llk {
namespace {

class ConflictTracer {
 public:
  ConflictTracer(const Items& items, const Automaton& automaton, OpenChoices& found)
      : items_(items),
        grammar_(items.grammar()),
        states_(automaton.states),
        predecessors_(states_.size()),
        found_(found) {
    for (const LrStateId state : states_.ids()) {
      for (const Transition& each : states_[state].transitions) {
        predecessors_[each.target].push_back(state);
      }
    }
  }

  void trace(const LrConflict& conflict) {
    std::vector<ItemId> sides;
    for (const Rule rule : conflict.rules) {
      const std::size_t length = grammar_.rules[rule].right.size();
      sides.push_back(make_id<ItemId>(index(items_.first_of(rule)) + length));
    }
    if (conflict.has_shift) {
      const std::vector<ItemId> shifting = expecting(conflict.state, conflict.terminal);
      sides.insert(sides.end(), shifting.begin(), shifting.end());
    }
    for (std::size_t at = 0; at < conflict.rules.size(); ++at) {
      for (const ItemId side : sides) {
        if (items_[side].rule == Rule::none) continue;
        found_.parties[conflict.rules[at]].insert(left_side(side));
      }
      for (std::size_t other = at + 1; other < sides.size(); ++other) {
        visit_later(conflict.state, sides[at], sides[other]);
      }
    }
    while (!waiting_.empty() && steps_ < most_steps) {
      const auto [state, one, other] = waiting_.back();
      waiting_.pop_back();
      visit(state, one, other);
    }
    found_.complete = waiting_.empty();
  }

 private:
  static constexpr std::uint64_t most_steps = 2'000'000;

  /// A state, and an item of it for each side.
  using Place = std::tuple<LrStateId, ItemId, ItemId>;

  Nonterminal left_side(ItemId item) const { return grammar_.rules[items_[item].rule].lhs(); }
  bool starts_rule(ItemId item) const {
    return items_[item].dot == 0 && items_[item].rule != Rule::none;
  }

  /// The items of the state that have `symbol` after their dot.
  std::vector<ItemId> expecting(LrStateId state, Symbol symbol) const {
    std::vector<ItemId> all = states_[states_[state].after(symbol)].kernel;
    for (ItemId& item : all) item = moved_back(item);
    return all;
  }

  /// `item` and the items of the state on whose behalf it is parsed. Direct left recursion is left
  /// out, as it comes into play only after the item's own rule.
  std::vector<ItemId> with_callers(LrStateId state, ItemId item) {
    std::vector<ItemId> all{item};
    std::set<Nonterminal> called;
    for (std::size_t at = 0; at < all.size(); ++at) {
      if (!starts_rule(all[at])) continue;
      const Nonterminal callee = left_side(all[at]);
      if (!called.insert(callee).second) continue;
      for (const ItemId caller : expecting(state, callee)) {
        if (!starts_rule(caller) || left_side(caller) != callee) all.push_back(caller);
      }
    }
    steps_ += all.size();
    return all;
  }

  void visit_later(LrStateId state, ItemId one, ItemId other) {
    ++steps_;
    const Place place{state, std::min(one, other), std::max(one, other)};
    if (one != other && visited_.insert(place).second) waiting_.push_back(place);
  }

  /// One side has parsed the nonterminal that `item` expects, and the `other` is still within it.
  bool mark_left_recursion(ItemId item, const std::vector<ItemId>& other) {
    bool marked = false;
    for (const ItemId each : other) {
      if (!starts_rule(each) || items_[item].next != Symbol(left_side(each))) continue;
      found_.pairs.emplace(items_[each].rule, items_[each].rule);
      marked = true;
    }
    return marked;
  }

  bool mark_choices(const std::vector<ItemId>& ones, const std::vector<ItemId>& others) {
    bool marked = false;
    for (const ItemId one : ones) {
      for (const ItemId other : others) {
        if (one == other || !starts_rule(one) || !starts_rule(other)) continue;
        if (left_side(one) != left_side(other)) continue;
        found_.pairs.insert(std::minmax(items_[one].rule, items_[other].rule));
        marked = true;
      }
    }
    return marked;
  }

  void visit(LrStateId state, ItemId first, ItemId second) {
    const std::vector<ItemId> ones = with_callers(state, first);
    const std::vector<ItemId> others = with_callers(state, second);
    const bool first_leaves = mark_left_recursion(first, others);
    const bool second_leaves = mark_left_recursion(second, ones);
    if (mark_choices(ones, others) || first_leaves || second_leaves) return;
    for (const ItemId one : ones) {
      for (const ItemId other : others) {
        if (items_[one].dot == 0 || items_[other].dot == 0) continue;
        for (const LrStateId before : predecessors_[state]) {
          visit_later(before, moved_back(one), moved_back(other));
        }
      }
    }
  }

  const Items& items_;
  const Grammar& grammar_;
  const IdVector<LrStateId, LrState>& states_;
  IdVector<LrStateId, std::vector<LrStateId>> predecessors_;
  OpenChoices& found_;
  std::set<Place> visited_;
  std::vector<Place> waiting_;
  std::uint64_t steps_ = 0;
};

std::set<Terminal> denied_terminals(const PredictiveGrammar& grammar) {
  std::set<Terminal> denied;
  for (const Goal& goal : grammar.goals) {
    for (const Alternative& each : goal.alternatives) {
      denied.insert(each.denied.begin(), each.denied.end());
    }
  }
  return denied;
}

}  // namespace

std::string_view outcome_text(ClashOutcome outcome) {
  switch (outcome) {
    case ClashOutcome::context_decides: return "the context decides";
    case ClashOutcome::settled_by_conversion: return "settled by conversion";
    case ClashOutcome::unknown: return "undecided as written";
    case ClashOutcome::conflict: break;
  }
  return "conflict";
}

ClashOutcome OpenChoices::outcome(std::span<const Rule> rules) const {
  if (!converted) return ClashOutcome::conflict;
  for (const Rule rule : rules) {
    auto pair = pairs.lower_bound({rule, Rule::none});
    for (; pair != pairs.end() && pair->first == rule; ++pair) {
      if (std::ranges::find(rules, pair->second) != rules.end()) return ClashOutcome::conflict;
    }
  }
  return complete ? ClashOutcome::settled_by_conversion : ClashOutcome::unknown;
}

OpenChoices find_open_choices(const Compilation& compilation) {
  OpenChoices found;
  if (!compilation.plan || !compilation.plan->grammar.converted) return found;
  found.converted = true;
  assert(compilation.lr != nullptr);
  const auto& [items, automaton] = *compilation.lr;
  const std::set<Terminal> denied = denied_terminals(compilation.plan->grammar);
  ConflictTracer tracer(items, automaton, found);
  for (const LrConflict& conflict : automaton.conflicts) {
    // Where further tokens settled the conflict, neither side was denied its token.
    if (compilation.plan->k > 1 && !denied.contains(conflict.terminal)) continue;
    found.any = true;
    tracer.trace(conflict);
  }
  return found;
}

}  // namespace llk
