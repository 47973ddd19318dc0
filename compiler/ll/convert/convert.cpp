// A goal finishes one of a set of dotted rules, and leaves by an exit that tells which: the rule's
// left side and how much of it the caller had parsed. Items that one token tells apart become
// separate alternatives, which run top-down for as long as they expect the same symbol. The others
// are parsed together, with an alternative for each LR action; when such an action completes a
// nonterminal A of their closure, a second kind of goal takes up the items that were waiting for A.
// Left recursion thus becomes a loop of tail calls, and a common prefix is parsed once.
//
// Each goal carries the LR state that yacc would be in, only to ask it who wins a conflict.
#include "compiler/ll/convert/convert.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "compiler/ll/convert/arbitrate.hpp"
#include "compiler/ll/convert/looks.hpp"

namespace llk {
namespace {

using ItemList = std::vector<ItemId>;

struct Exit {
  Head head;
  std::uint32_t dot;
  friend bool operator==(Exit, Exit) = default;
  friend bool operator<(Exit a, Exit b) {
    return std::pair(a.head, a.dot) < std::pair(b.head, b.dot);
  }
};

/// Where to go on after an item with that exit is finished.
using Continue = std::function<Element(Exit)>;

/// So many shifts with the same exits get a goal of their own, which other states can share.
constexpr std::size_t min_shared_shifts = 4;

struct Task {
  enum class Kind : std::uint8_t {
    /// Finish one of `items` in `state`.
    finish,
    /// The same, now that `completed`, a nonterminal of their closure, has been parsed.
    resume,
    /// Shift a terminal to one of the states `targets`, and finish one of its items.
    shift,
  };
  Kind kind;
  LrStateId state{};
  Nonterminal completed{};
  ItemList items;
  std::vector<LrStateId> targets;
};

class Converter {
 public:
  Converter(const Items& items, const Automaton& automaton, const ConvertOptions& options)
      : items_(items),
        grammar_(items.grammar()),
        states_(automaton.states),
        options_(options),
        looks_(items) {
    for (const LrState& state : states_) {
      kernel_exits_.add(exit_lists_.intern(exits_of(state.kernel)));
      by_lookahead_.add(options.fallbacks &&
                        state.reductions.size() > (default_reduction(state).rule != Rule::none));
    }
  }

  Converted convert() && {
    PredictiveGrammar& result = converted_.grammar;
    result = {true, grammar_.terminals.size()};
    for (const ItemId start : items_.starts()) {
      result.starts.push_back(finish({start}, make_id<LrStateId>(result.starts.size())));
    }
    while (result.goals.size() < tasks_.size()) {
      const Task task = std::move(tasks_[result.goals.size()]);
      goal_ = {};
      fallback_.reset();
      converted_.open_in.emplace_back();
      fill(task);
      result.goals.add(std::move(goal_));
      if (options_.selections) converted_.selections.add(std::exchange(selection_, {}));
    }
    return std::move(converted_);
  }

 private:
  enum class ExitListId : std::uint32_t {};

  std::vector<Exit> exits_of(const ItemList& items) const {
    std::vector<Exit> exits;
    for (const ItemId item : items) exits.push_back({items_[item].head, items_[item].dot});
    std::sort(exits.begin(), exits.end());
    exits.erase(std::unique(exits.begin(), exits.end()), exits.end());
    return exits;
  }

  static Element exit_number(const std::vector<Exit>& exits, Exit exit) {
    return Element::make_exit(std::lower_bound(exits.begin(), exits.end(), exit) - exits.begin());
  }

  GoalId goal_for(Task task) {
    std::vector<std::uint32_t> key{index(task.kind), index(task.state), index(task.completed)};
    for (const ItemId item : task.items) key.push_back(index(item));
    for (const LrStateId target : task.targets) key.push_back(index(target));
    const GoalId goal = keys_.intern(key);
    if (index(goal) == tasks_.size()) tasks_.push_back(std::move(task));
    return goal;
  }
  GoalId finish(ItemList items, LrStateId state) {
    return goal_for({Task::Kind::finish, state, {}, std::move(items)});
  }

  GoalId plain_call(Nonterminal nonterminal, LrStateId state) {
    if (looks_.is_left_recursive(nonterminal)) return finish({items_.entry_of(nonterminal)}, state);
    ItemList items;
    for (const Rule rule : grammar_.nonterminals[nonterminal].rules)
      items.push_back(items_.first_of(rule));
    return finish(std::move(items), state);
  }

  // For items advanced over one symbol from `items` or from their closure. `exits` are of `items`.
  Continue after_symbol(const ItemList& items, const std::vector<Exit>& exits, LrStateId state) {
    return [this, &items, &exits, state](Exit exit) -> Element {
      --exit.dot;
      if (std::binary_search(exits.begin(), exits.end(), exit)) return exit_number(exits, exit);
      return goal_for({Task::Kind::resume, state, make_id<Nonterminal>(index(exit.head)), items});
    };
  }

  bool is_complete(ItemId item) const { return !items_[item].next || items_[item].accepts; }
  bool is_entry(ItemId item) const {
    const std::optional<Symbol> next = items_[item].next;
    return next && !next->is_terminal() && items_.entry_of(next->nonterminal()) == item;
  }

  // Whether a wrong token can get a reduction other than the default, by being in its LALR
  // lookahead. One goal must then take all of the state's decisions, for every way into the state.
  bool reduces_by_lookahead(LrStateId state) const { return by_lookahead_[state]; }

  // The symbol that all the items expect, if it can be parsed without regard to them.
  std::optional<Symbol> common_symbol(const ItemList& items, LrStateId state) const {
    const std::optional<Symbol> next = items_[items[0]].next;
    const auto expects_it = [&](ItemId item) {
      return !is_complete(item) && items_[item].next == next;
    };
    if (is_entry(items[0]) || !std::ranges::all_of(items, expects_it)) return std::nullopt;
    if (next->is_terminal()) return next;
    if (looks_.is_left_recursive(next->nonterminal()) &&
        reduces_by_lookahead(states_[state].after(*next))) {
      return std::nullopt;
    }
    return !reduces_by_lookahead(state) && looks_.is_safe(next->nonterminal(), items)
               ? next
               : std::nullopt;
  }

  static void end_with_call(Alternative& alternative, GoalId callee,
                            std::vector<Element> continuations) {
    if (is_identity(continuations)) {
      alternative.continuations = {callee};
    } else {
      alternative.body.emplace_back(callee);
      alternative.continuations = std::move(continuations);
    }
  }

  static bool is_identity(const std::vector<Element>& continuations) {
    std::size_t exit = 0;
    return std::ranges::all_of(continuations,
                               [&](Element each) { return each == Element::make_exit(exit++); });
  }

  static std::vector<Element> continuations_of(std::span<const Exit> exits, const Continue& then) {
    std::vector<Element> all;
    for (const Exit exit : exits) all.push_back(then(exit));
    return all;
  }

  // Appends the symbols that the items have in common, and then whatever finishes them.
  void run(Alternative& alternative, ItemList items, LrStateId state, const Continue& then) {
    const std::vector<Exit> exits = exits_of(items);
    while (const std::optional<Symbol> symbol = common_symbol(items, state)) {
      alternative.body.push_back(symbol->is_terminal() ? Element(symbol->terminal())
                                                       : plain_call(symbol->nonterminal(), state));
      for (ItemId& item : items) item = advanced(item);
      state = states_[state].after(*symbol);
    }
    if (items.size() == 1 && is_complete(items[0])) {
      if (items_[items[0]].rule != Rule::none) alternative.body.emplace_back(items_[items[0]].rule);
      alternative.continuations = {then(exits[0])};
    } else {
      end_with_call(alternative, finish(std::move(items), state), continuations_of(exits, then));
    }
  }

  // Says which tokens select the alternative that was added last.
  template <class Tokens>
  void select_on(Tokens&& tokens) {
    if (!options_.selections) return;
    const bool is_fallback = fallback_ == goal_.alternatives.size() - 1;
    selection_.by_alternative.push_back(is_fallback ? std::vector<Terminal>() : tokens());
  }

  TerminalSet expected_by(ItemList items) const {
    std::erase_if(items, [&](ItemId item) { return !items_[item].next; });
    return items_.closure(items).terminals;
  }

  // The same for a component of `items` that does not make the default reduction.
  std::vector<Terminal> tokens_for(const ItemList& component, const ItemList& items,
                                   LrStateId state) const {
    TerminalSet tokens = states_[state].shifts;
    if (reduces_by_lookahead(state)) {
      for (const Reduction& each : states_[state].reductions) tokens.add(each.lookahead);
    } else if (is_way_out(component[0])) {
      tokens.remove(expected_by(items));
    } else {
      tokens.keep(expected_by(component));
    }
    return tokens.members();
  }

  /// `B' → B ·`, by which a left-recursive loop ends.
  bool is_way_out(ItemId item) const {
    return items_[item].rule == Rule::none && !items_[item].next;
  }

  Terminal shifted_to(LrStateId target) const {
    return items_[make_id<ItemId>(index(states_[target].kernel[0]) - 1)].next->terminal();
  }

  void add_shift(LrStateId target, const Continue& then) {
    Alternative alternative{{shifted_to(target)}};
    run(alternative, states_[target].kernel, target, then);
    goal_.alternatives.push_back(std::move(alternative));
    select_on([&] { return std::vector{shifted_to(target)}; });
  }

  void add_shifts(const TerminalSet& terminals, LrStateId state, const Continue& then) {
    std::map<ExitListId, std::vector<LrStateId>> by_exits;
    for (const Terminal terminal : terminals.members()) {
      const LrStateId target = states_[state].after(terminal);
      by_exits[kernel_exits_[target]].push_back(target);
    }
    for (auto& [exits, targets] : by_exits) {
      if (targets.size() < min_shared_shifts) {
        for (const LrStateId target : targets) add_shift(target, then);
        continue;
      }
      const GoalId shared = goal_for({Task::Kind::shift, {}, {}, {}, targets});
      end_with_call(goal_.alternatives.emplace_back(), shared,
                    continuations_of(exit_lists_[exits], then));
      std::vector<Terminal> tokens;
      for (const LrStateId target : targets) tokens.push_back(shifted_to(target));
      select_on([&] { return tokens; });
    }
  }

  // One alternative for each LR action of the items, whose exits are the goal's.
  void add_actions(const ItemList& items, LrStateId state) {
    const std::vector<Exit> exits = exits_of(items);
    const Continue then = after_symbol(items, exits, state);
    ItemList expecting;
    std::vector<Claim> claims;
    for (const ItemId id : items) {
      const DottedRule& item = items_[id];
      if (!is_complete(id)) {
        expecting.push_back(id);
        continue;
      }
      claims.push_back(
          {item.rule, &looks_[id].terminals, {{}, {exit_number(exits, {item.head, item.dot})}}});
    }
    Closure closure = items_.closure(expecting);
    for (const Reduction& reduction : states_[state].reductions) {
      const RuleDeclaration& rule = grammar_.rules[reduction.rule];
      if (!rule.right.empty() ||
          !closure.empty_rules.contains(items_.empty_rule_id(reduction.rule)))
        continue;
      claims.push_back({reduction.rule,
                        &items_.follow(rule.lhs()),
                        {{}, {then({make_id<Head>(index(rule.lhs())), 1})}}});
    }
    std::ranges::sort(claims, {}, &Claim::rule);
    if (arbitrate(claims, closure.terminals, states_[state], [&](Terminal terminal) {
          return options_.open.contains({state, terminal});
        })) {
      converted_.open_in.back() = state;
    }
    if (options_.selections) closure.terminals.keep(states_[state].shifts);
    add_shifts(closure.terminals, state, then);
    for (Claim& claim : claims) {
      if (claim.rule != Rule::none) claim.alternative.body.emplace_back(claim.rule);
      if (claim.rule != Rule::none && claim.rule == default_.rule) {
        fallback_ = goal_.alternatives.size();
      } else if (claim.rule != Rule::none && reduces_by_lookahead(state)) {
        deny_past_lookahead(claim, states_[state]);
      }
      goal_.alternatives.push_back(std::move(claim.alternative));
      select_on([&] { return tokens_reducing(claim.rule, states_[state]); });
    }
  }

  bool makes_default_reduction(const ItemList& items) const {
    if (default_.rule == Rule::none) return false;
    const RuleDeclaration& rule = grammar_.rules[default_.rule];
    return std::ranges::any_of(items, [&](ItemId item) {
      if (is_complete(item)) return items_[item].rule == default_.rule;
      return rule.right.empty() &&
             looks_[item].empty_rules.contains(items_.empty_rule_id(default_.rule));
    });
  }

  void add_alternatives(const ItemList& items, LrStateId state, const Continue& then, bool split) {
    default_ = options_.fallbacks ? default_reduction(states_[state]) : DefaultReduction();
    const auto open = options_.open.lower_bound({state, Terminal::end});
    if (open != options_.open.end() && open->first == state) default_.eager = false;
    for (const ItemList& component : split && !reduces_by_lookahead(state)
                                         ? looks_.partition(items)
                                         : std::vector<ItemList>(1, items)) {
      const bool runs =
          (component.size() == 1 && is_complete(component[0])) || common_symbol(component, state);
      if (split && !runs && is_identity(continuations_of(exits_of(component), then))) {
        add_actions(component, state);
        continue;
      }
      // The way out of a left-recursive loop leads to the default if nothing in the loop does.
      const bool leaves = default_.rule != Rule::none && is_way_out(component[0]);
      if (makes_default_reduction(component) || (leaves && !fallback_))
        fallback_ = goal_.alternatives.size();
      Alternative alternative;
      run(alternative, component, state, then);
      goal_.alternatives.push_back(std::move(alternative));
      select_on([&] { return tokens_for(component, items, state); });
    }
    if (!fallback_) return;
    goal_.fallback = default_.eager ? Fallback::always : Fallback::on_error;
    const auto put_last = [at = static_cast<std::ptrdiff_t>(*fallback_)](auto& list) {
      std::rotate(list.begin() + at, list.begin() + at + 1, list.end());
    };
    put_last(goal_.alternatives);
    if (!options_.selections) return;
    put_last(selection_.by_alternative);
    selection_.errors = states_[state].errors.members();
  }

  void resume(const Task& task, const std::vector<Exit>& exits) {
    const LrStateId state = states_[task.state].after(task.completed);
    ItemList items = states_[state].kernel;
    if (task.items[0] == items_.entry_of(task.completed)) {
      // The kernel also has the items of whoever called the nonterminal.
      std::erase_if(items, [&](ItemId item) {
        return items_[item].dot != 1 || items_[item].rule == Rule::none ||
               !items_.start_with_each_other(task.completed,
                                             grammar_.rules[items_[item].rule].lhs());
      });
      items.push_back(advanced(task.items[0]));
    }
    // Items of the closure alone are the same in many places, which can share one goal for them.
    const bool is_own = std::ranges::any_of(
        task.items, [&](ItemId item) { return items_[item].next == Symbol(task.completed); });
    add_alternatives(items, state, after_symbol(task.items, exits, task.state),
                     is_own && !reduces_by_lookahead(state));
  }

  // Parses a rule that starts the left recursion, as `b` does in `a: a X | b`, and then loops.
  void enter_top_down(const Task& task, Nonterminal recursive) {
    ItemList starting;
    for (const Nonterminal each : items_.left_cycle(recursive)) {
      for (const Rule rule : grammar_.nonterminals[each].rules) {
        const std::optional<Symbol> first = items_[items_.first_of(rule)].next;
        const bool recurs = first && !first->is_terminal() &&
                            items_.start_with_each_other(first->nonterminal(), recursive);
        if (!recurs) starting.push_back(items_.first_of(rule));
      }
    }
    std::ranges::sort(starting);
    const Continue loop = [&](Exit exit) -> Element {
      return goal_for(
          {Task::Kind::resume, task.state, make_id<Nonterminal>(index(exit.head)), task.items});
    };
    add_alternatives(starting, task.state, loop, true);
  }

  void fill(const Task& task) {
    const ItemList& items =
        task.kind == Task::Kind::shift ? states_[task.targets[0]].kernel : task.items;
    const std::vector<Exit> exits = exits_of(items);
    const Continue leave = [&](Exit exit) { return exit_number(exits, exit); };
    goal_.exits = static_cast<std::uint32_t>(exits.size());
    const DottedRule& first = items_[items[0]];
    goal_.origin = first.rule != Rule::none
                       ? grammar_.rules[first.rule].lhs()
                       : items_[make_id<ItemId>(index(items[0]) - first.dot)].next->nonterminal();
    if (task.kind == Task::Kind::resume) goal_.origin = task.completed;
    // A trailing quote asks for a number after the name.
    const bool is_plain =
        task.kind == Task::Kind::finish && first.dot == 0 &&
        (is_entry(items[0]) || items.size() == grammar_.nonterminals[goal_.origin].rules.size());
    goal_.name = index(first.head) == 2 * grammar_.nonterminals.size() && first.dot == 0 &&
                         task.kind == Task::Kind::finish
                     ? "$start"
                     : grammar_.name(goal_.origin) + (is_plain ? "" : "'");
    switch (task.kind) {
      case Task::Kind::finish:
        if (is_entry(items[0]) && items_.left_depth(goal_.origin) > options_.max_bottom_up_depth) {
          return enter_top_down(task, goal_.origin);
        }
        return add_alternatives(items, task.state, leave, true);
      case Task::Kind::resume: return resume(task, exits);
      case Task::Kind::shift:
        for (const LrStateId target : task.targets) add_shift(target, leave);
    }
  }

  const Items& items_;
  const Grammar& grammar_;
  const IdVector<LrStateId, LrState>& states_;
  const ConvertOptions& options_;
  const Looks looks_;
  ListPool<ExitListId, Exit> exit_lists_;
  IdVector<LrStateId, ExitListId> kernel_exits_;
  IdVector<LrStateId, bool> by_lookahead_;
  ListPool<GoalId, std::uint32_t> keys_;
  std::vector<Task> tasks_;
  Converted converted_;

  /// The goal being filled, its state's default reduction, and the alternative that makes it.
  Goal goal_;
  DefaultReduction default_;
  std::optional<std::size_t> fallback_;
  Selection selection_;
};

}  // namespace

Converted convert(const Items& items, const Automaton& automaton, const ConvertOptions& options) {
  Converted converted = Converter(items, automaton, options).convert();
  merge_equal_goals(converted);
  return converted;
}

}  // namespace llk
