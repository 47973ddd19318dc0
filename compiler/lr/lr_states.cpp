// States come from the usual subset construction, and lookaheads from DeRemer and Pennello's
// relations ("Efficient Computation of LALR(1) Look-Ahead Sets").
#include "compiler/lr/lr_states.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/base/graph.hpp"
#include "lib/base/lists.hpp"

namespace llk {
namespace {

using States = IdVector<LrStateId, LrState>;

class StateBuilder {
 public:
  StateBuilder(const Items& items, const TerminalSet& splitting)
      : items_(items),
        grammar_(items.grammar()),
        splitting_(splitting),
        splits_(!splitting.empty()) {}

  /// Nothing if there would be more than `most`.
  std::optional<States> build(std::size_t most) && {
    for (const ItemId start : items_.starts()) state_for({{start, &nothing_}});
    for (std::size_t at = 0; at < states_.size(); ++at) {
      if (states_.size() > most) return std::nullopt;
      fill(make_id<LrStateId>(at));
    }
    return std::move(states_);
  }

 private:
  /// An item, and the splitting terminals among its lookaheads.
  using Entry = std::pair<ItemId, const TerminalSet*>;

  /// Finds the state with that kernel, or adds it to be filled later.
  LrStateId state_for(std::span<const Entry> kernel) {
    key_.clear();
    for (const auto& [item, lookahead] : kernel) {
      key_.push_back(index(item));
      if (splits_) key_.insert(key_.end(), lookahead->words().begin(), lookahead->words().end());
    }
    const LrStateId id = keys_.intern(key_);
    if (states_.has(id)) return id;
    states_.add({{}, {}, {}, nothing_, nothing_});
    lookaheads_.emplace_back();
    for (const auto& [item, lookahead] : kernel) {
      states_[id].kernel.push_back(item);
      if (splits_) lookaheads_[id].push_back(*lookahead);
    }
    return id;
  }
  LrStateId state_for(std::initializer_list<Entry> kernel) {
    return state_for(std::span(kernel.begin(), kernel.size()));
  }

  // Gives each predicted nonterminal the splitting terminals that can follow it in this state. The
  // entries of its rules point into `inherited_`, so they see the result.
  void spread_lookaheads(const std::vector<Entry>& entries) {
    bool grew = true;
    while (grew) {
      grew = false;
      for (const auto& [item, lookahead] : entries) {
        const std::optional<Symbol> next = items_[item].next;
        if (!next || next->is_terminal()) continue;
        TerminalSet after = items_[advanced(item)].first;
        after.keep(splitting_);
        if (items_[advanced(item)].nullable) after.add(*lookahead);
        grew = inherited_[next->nonterminal()].add(after) || grew;
      }
    }
  }

  /// Gives the state its transitions, and its reductions without their lookaheads.
  void fill(LrStateId id) {
    const std::vector<TerminalSet> lookaheads = std::move(lookaheads_[id]);
    std::vector<Entry> entries;
    for (const ItemId item : states_[id].kernel) {
      entries.emplace_back(item, splits_ ? &lookaheads[entries.size()] : nullptr);
    }
    for (const Nonterminal each : items_.predicted_by(states_[id].kernel)) {
      if (splits_) inherited_[each] = nothing_;
      for (const Rule rule : grammar_.nonterminals[each].rules) {
        entries.emplace_back(items_.first_of(rule), &inherited_[each]);
      }
    }
    if (splits_) spread_lookaheads(entries);

    std::vector<std::uint32_t> symbols;
    for (const auto& [item, lookahead] : entries) {
      if (const std::optional<Symbol> next = items_[item].next) {
        if (by_symbol_[next->bits()].empty()) symbols.push_back(next->bits());
        by_symbol_[next->bits()].emplace_back(advanced(item), lookahead);
      } else if (items_[item].rule != Rule::none) {
        states_[id].reductions.push_back({items_[item].rule, nothing_});
      }
    }
    std::ranges::sort(states_[id].reductions, {},
                      [&](const Reduction& each) { return grammar_.priority(each.rule); });
    std::ranges::sort(symbols);
    states_[id].transitions.reserve(symbols.size());
    for (const std::uint32_t bits : symbols) {
      const Symbol symbol = Symbol::from_bits(bits);
      std::vector<Entry>& kernel = by_symbol_[symbol.bits()];
      std::ranges::sort(kernel, {}, &Entry::first);
      const LrStateId target = state_for(kernel);
      kernel.clear();
      states_[id].transitions.push_back({symbol, target});
      if (symbol.is_terminal()) states_[id].shifts.insert(symbol.terminal());
    }
  }

  const Items& items_;
  const Grammar& grammar_;
  const TerminalSet& splitting_;
  const bool splits_;
  const TerminalSet nothing_ = items_.no_terminals();
  States states_;
  IdVector<LrStateId, std::vector<TerminalSet>> lookaheads_;
  IdVector<Nonterminal, TerminalSet> inherited_ =
      IdVector<Nonterminal, TerminalSet>(grammar_.nonterminals.size());
  std::vector<std::vector<Entry>> by_symbol_{grammar_.symbol_slots()};
  ListPool<LrStateId, std::uint64_t> keys_;
  std::vector<std::uint64_t> key_;
};

/// A *goto* is a transition on a nonterminal, and its `follow` set has the tokens that can come
/// next. The goto on B *includes* the goto on A if a rule of A leads to it and can end after B:
/// whatever follows that A also follows this B. A reduction *looks back* to each goto that the
/// parser can take after it, and its lookahead is the union of their sets.
void compute_lookaheads(const Items& items, States& states) {
  const Grammar& grammar = items.grammar();
  // The transitions on nonterminals, numbered by state and then by symbol.
  IdVector<LrStateId, std::uint32_t> first_goto;
  std::vector<Transition> gotos;
  std::vector<LrStateId> sources;
  for (const LrStateId id : states.ids()) {
    first_goto.add(static_cast<std::uint32_t>(gotos.size()));
    std::ranges::copy_if(states[id].transitions, std::back_inserter(gotos),
                         [](Transition each) { return !each.symbol.is_terminal(); });
    sources.resize(gotos.size(), id);
  }
  first_goto.add(static_cast<std::uint32_t>(gotos.size()));
  const auto goto_number = [&](LrStateId state, Symbol symbol) {
    const auto begin = gotos.begin() + first_goto[state];
    const auto end = gotos.begin() + first_goto.at(index(state) + 1);
    const auto found = std::ranges::lower_bound(begin, end, symbol.bits(), {},
                                                [](Transition each) { return each.symbol.bits(); });
    return static_cast<std::uint32_t>(found - gotos.begin());
  };

  std::vector<TerminalSet> follow(gotos.size(), items.no_terminals());
  Graph includes(gotos.size());
  std::vector<std::pair<Reduction*, std::uint32_t>> lookbacks;
  for (std::uint32_t number = 0; number < gotos.size(); ++number) {
    // What the transition reads, directly or past nullable symbols.
    for (const ItemId item : states[gotos[number].target].kernel)
      follow[number].add(items[item].first);
    for (const Rule rule : grammar.nonterminals[gotos[number].symbol.nonterminal()].rules) {
      LrStateId state = sources[number];
      for (ItemId item = items.first_of(rule); items[item].next; item = advanced(item)) {
        const Symbol next = *items[item].next;
        if (!next.is_terminal() && items[advanced(item)].nullable) {
          includes[goto_number(state, next)].push_back(number);
        }
        state = states[state].after(next);
      }
      lookbacks.emplace_back(&*std::ranges::find(states[state].reductions, rule, &Reduction::rule),
                             number);
    }
  }
  close_over(includes, follow);
  for (const auto& [reduction, number] : lookbacks) reduction->lookahead.add(follow[number]);
}

}  // namespace

States build_lr_states(const Items& items, const TerminalSet& splitting, const Limits& limits,
                       Diagnostics& diagnostics) {
  std::optional<States> states = StateBuilder(items, splitting).build(limits.lr_states);
  if (!states) {
    diagnostics.limit(
        {}, fmt::format("converting the grammar takes more than {} LR states", limits.lr_states),
        "lr-states");
  }
  compute_lookaheads(items, *states);
  return std::move(*states);
}

}  // namespace llk
