// Makes the goals of a converted grammar. Read convert.hpp first, for the idea and for examples.
//
// A goal has a set of LR items, such as {`s → X · a`, `s → X · Y Z`}. Its job is to finish one of
// them, and to leave by the exit that says which. Its items are parted into *components*, such that
// one token tells any two components apart. Each component is treated by one of two methods:
//
// - Top-down (`run`). While all its items expect the same symbol, that symbol is appended to one
//   alternative and the dots move on. At the end comes the rule's marker, or if several items are
//   left, a call of the goal for them. This is how a common prefix is parsed once.
// - Bottom-up (`add_actions`). If they expect different symbols, there is one alternative for each
//   action of an LR parser: shift a terminal, reduce an empty rule, or reduce a complete item. Such
//   an action may lead to the end of a nonterminal A that the items only predicted. Then a `resume`
//   goal takes over, with the items that were waiting for A. If one of those is `A → A · ...`, it
//   ends in that same goal again, which is how left recursion becomes a loop.
//
// Each goal carries the LR state that yacc would be in, to ask it who wins a conflict. Many goals
// that differ in their state come out the same, and are merged afterwards.
#include "compiler/ll/convert/convert.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "compiler/ll/convert/arbitrate.hpp"
#include "compiler/ll/convert/exits.hpp"
#include "compiler/ll/convert/looks.hpp"
#include "compiler/ll/convert/wrong_tokens.hpp"

namespace llk {
namespace {

/// If at least this many shifts of a state have the same exits, they get a goal of their own, which
/// other states can share. A long list of keywords that may stand for a name is the usual case.
constexpr std::size_t min_shared_shifts = 4;

/// What a goal has to do. There is one goal for each distinct task.
struct Task {
  enum class Kind : std::uint8_t {
    /// Finish one of `items` in `state`.
    finish,
    /// The same, now that `completed`, a nonterminal that they predict, has been parsed.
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

/// Whether the items of a goal may be parted into components, or must stay together.
enum class Parting : std::uint8_t { allowed, forbidden };

/// Says which of the user's nonterminals the goal for `task` belongs to, and names it after that.
/// A goal that parses a whole nonterminal has its very name. Any other gets a quote, after which
/// `merge_equal_goals` puts a number.
void name_goal(Goal& goal, const Task& task, const ItemList& own, const Items& items) {
  const Grammar& grammar = items.grammar();
  const DottedRule& first = items[own[0]];
  if (task.kind == Task::Kind::resume) {
    goal.origin = task.completed;
  } else if (first.rule != Rule::none) {
    goal.origin = grammar.rules[first.rule].lhs();
  } else {
    // An added rule, `B' → B` or `start → B $end`, belongs to B.
    goal.origin = items[make_id<ItemId>(index(own[0]) - first.dot)].next->nonterminal();
  }
  const bool is_at_start = task.kind == Task::Kind::finish && first.dot == 0;
  const bool has_all_rules =
      items.is_entry(own[0]) || own.size() == grammar.nonterminals[goal.origin].rules.size();
  if (is_at_start && first.head == items.start_head()) {
    goal.name = "$start";
  } else {
    goal.name = grammar.name(goal.origin) + (is_at_start && has_all_rules ? "" : "'");
  }
}

class Converter {
 public:
  Converter(const Items& items, const Automaton& automaton, const ConvertOptions& options)
      : items_(items),
        grammar_(items.grammar()),
        states_(automaton.states),
        options_(options),
        looks_(items) {
    for (const LrState& state : states_) {
      kernel_exits_.add(exit_lists_.intern(exits_of(items_, state.kernel)));
      by_lookahead_.add(options.fallbacks && has_reduction_by_lookahead(state));
    }
  }

  Converted convert() && {
    PredictiveGrammar& result = converted_.grammar;
    result = {true, grammar_.terminals.size()};
    for (const ItemId start : items_.starts()) {
      result.starts.push_back(finish({start}, make_id<LrStateId>(result.starts.size())));
    }
    // Filling a goal adds the tasks of the goals that it calls.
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

  /// The goal for a task. If the task is new, the goal is filled later.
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

  /// The goal that parses a whole nonterminal, as a call in a recursive-descent parser would.
  GoalId plain_call(Nonterminal nonterminal, LrStateId state) {
    if (looks_.is_left_recursive(nonterminal)) return finish({items_.entry_of(nonterminal)}, state);
    ItemList items;
    for (const Rule rule : grammar_.nonterminals[nonterminal].rules)
      items.push_back(items_.first_of(rule));
    return finish(std::move(items), state);
  }

  /// How to go on once an item is finished whose dot has moved over one symbol. If it came from
  /// one of `items`, whose exits are `exits`, then the goal is done. If it came from a rule that
  /// they predict, that rule's nonterminal is now complete, and `items` resume. The result refers
  /// to both lists, which must outlive it.
  Continue after_symbol(const ItemList& items, const std::vector<Exit>& exits, LrStateId state) {
    return [this, &items, &exits, state](Exit exit) -> Element {
      --exit.dot;
      if (std::binary_search(exits.begin(), exits.end(), exit)) return leave_by(exits, exit);
      return goal_for({Task::Kind::resume, state, make_id<Nonterminal>(index(exit.head)), items});
    };
  }

  /// Whether the state may reduce on a wrong token by more than its default, and we are to imitate
  /// that. One goal must then take all of the state's decisions, however the state was reached.
  bool reduces_by_lookahead(LrStateId state) const { return by_lookahead_[state]; }

  /// The symbol that all the items expect next, if it can be parsed top-down.
  std::optional<Symbol> common_symbol(const ItemList& items, LrStateId state) const {
    const std::optional<Symbol> next = items_[items[0]].next;
    const auto expects_it = [&](ItemId item) {
      return !items_.is_complete(item) && items_[item].next == next;
    };
    if (items_.is_entry(items[0]) || !std::ranges::all_of(items, expects_it)) return std::nullopt;
    if (next->is_terminal()) return next;
    const Nonterminal callee = next->nonterminal();
    // A plain call would take over some decisions of this state, and a left-recursive one also some
    // of the state after it.
    const bool takes_decisions =
        reduces_by_lookahead(state) ||
        (looks_.is_left_recursive(callee) && reduces_by_lookahead(states_[state].after(callee)));
    if (takes_decisions || !looks_.is_safe(callee, items)) return std::nullopt;
    return next;
  }

  /// Top-down: appends the symbols that the items have in common, and then whatever finishes them.
  void run(Alternative& alternative, ItemList items, LrStateId state, const Continue& then) {
    const std::vector<Exit> exits = exits_of(items_, items);
    while (const std::optional<Symbol> symbol = common_symbol(items, state)) {
      alternative.body.push_back(symbol->is_terminal() ? Element(symbol->terminal())
                                                       : plain_call(symbol->nonterminal(), state));
      for (ItemId& item : items) item = advanced(item);
      state = states_[state].after(*symbol);
    }
    if (items.size() == 1 && items_.is_complete(items[0])) {
      if (items_[items[0]].rule != Rule::none) alternative.body.emplace_back(items_[items[0]].rule);
      alternative.continuations = {then(exits[0])};
    } else {
      // Both of these may make goals, which are numbered as they come. As arguments of one call,
      // they would run in an order that differs from compiler to compiler.
      std::vector<Element> continuations = continuations_of(exits, then);
      const GoalId callee = finish(std::move(items), state);
      end_with_call(alternative, callee, std::move(continuations));
    }
  }

  /// If selections are wanted, records `tokens()` as those of the alternative that was added last.
  template <class Tokens>
  void select_on(Tokens&& tokens) {
    if (!options_.selections) return;
    const bool is_fallback = fallback_ == goal_.alternatives.size() - 1;
    selection_.by_alternative.push_back(is_fallback ? std::vector<Terminal>() : tokens());
  }

  /// The terminal whose shift leads to `target`.
  Terminal shifted_to(LrStateId target) const {
    return items_[moved_back(states_[target].kernel[0])].next->terminal();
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

  /// Bottom-up: adds one alternative for each LR action of the items. Their exits must have the
  /// same numbers among themselves as they have in the goal.
  void add_actions(const ItemList& items, LrStateId state) {
    const std::vector<Exit> exits = exits_of(items_, items);
    const Continue then = after_symbol(items, exits, state);
    ItemList expecting;
    // The reductions: of the items that are complete, and of the empty rules that the others
    // predict.
    std::vector<Claim> claims;
    for (const ItemId id : items) {
      const DottedRule& item = items_[id];
      if (!items_.is_complete(id)) {
        expecting.push_back(id);
        continue;
      }
      const Element leave = leave_by(exits, {item.head, item.dot});
      claims.push_back({item.rule, &looks_[id].terminals, {.continuations = {leave}}});
    }
    Closure closure = items_.closure(expecting);
    for (const Reduction& reduction : states_[state].reductions) {
      const RuleDeclaration& rule = grammar_.rules[reduction.rule];
      const bool is_predicted_empty_rule =
          rule.right.empty() && closure.empty_rules.contains(items_.empty_rule_id(reduction.rule));
      if (!is_predicted_empty_rule) continue;
      // Reducing it moves a dot over its left side, just as finishing `lhs → X ·` after X would.
      const Element next = then({make_id<Head>(index(rule.lhs())), 1});
      claims.push_back({reduction.rule, &items_.follow(rule.lhs()), {.continuations = {next}}});
    }
    std::ranges::sort(claims, {}, [&](const Claim& each) { return grammar_.priority(each.rule); });

    const auto is_open = [&](Terminal each) { return options_.open.contains({state, each}); };
    if (arbitrate(claims, closure.terminals, states_[state], is_open)) {
      converted_.open_in.back() = state;
      selection_.open = open_terminals(state);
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

  /// The state's default reduction, if we are to imitate it.
  DefaultReduction default_of(LrStateId state) const {
    if (!options_.fallbacks) return {};
    DefaultReduction reduction = default_reduction(states_[state]);
    // An open conflict is decided by the tokens, so the parser must look at them first.
    if (!open_terminals(state).empty()) reduction.eager = false;
    return reduction;
  }

  std::vector<Terminal> open_terminals(LrStateId state) const {
    std::vector<Terminal> terminals;
    auto open = options_.open.lower_bound({state, Terminal::end});
    for (; open != options_.open.end() && open->first == state; ++open)
      terminals.push_back(open->second);
    return terminals;
  }

  /// Makes the alternative `*fallback_` the goal's fallback, which must be its last.
  void set_fallback(LrStateId state) {
    goal_.fallback = default_.eager ? Fallback::always : Fallback::on_error;
    const auto put_last = [at = static_cast<std::ptrdiff_t>(*fallback_)](auto& list) {
      std::rotate(list.begin() + at, list.begin() + at + 1, list.end());
    };
    put_last(goal_.alternatives);
    if (!options_.selections) return;
    put_last(selection_.by_alternative);
    selection_.errors = states_[state].errors.members();
  }

  /// Adds all of the goal's alternatives, which finish one of `items` and go on with `then`.
  void add_alternatives(const ItemList& items, LrStateId state, const Continue& then,
                        Parting parting) {
    default_ = default_of(state);
    const bool is_parted = parting == Parting::allowed && !reduces_by_lookahead(state);
    const std::vector<ItemList> components =
        is_parted ? looks_.partition(items) : std::vector<ItemList>(1, items);
    for (const ItemList& component : components) {
      const bool is_top_down = (component.size() == 1 && items_.is_complete(component[0])) ||
                               common_symbol(component, state);
      // A component whose exits are not the goal's gets a goal of its own, which `run` calls.
      if (parting == Parting::allowed && !is_top_down &&
          passes_exits_on(continuations_of(exits_of(items_, component), then))) {
        add_actions(component, state);
        continue;
      }
      // If nothing in a left-recursive loop makes the default reduction, then what follows it does.
      const bool leaves_for_default =
          default_.rule != Rule::none && items_.is_loop_end(component[0]) && !fallback_;
      if (leaves_for_default || starts_by_reducing(items_, looks_, component, default_.rule)) {
        fallback_ = goal_.alternatives.size();
      }
      Alternative alternative;
      run(alternative, component, state, then);
      goal_.alternatives.push_back(std::move(alternative));
      select_on([&] { return tokens_selecting(items_, component, items, states_[state]); });
    }
    if (fallback_) set_fallback(state);
  }

  /// Goes on after `task.completed` with the items that were waiting for it: LR's "goto".
  void resume(const Task& task, const std::vector<Exit>& exits) {
    const LrStateId state = states_[task.state].after(task.completed);
    ItemList items = states_[state].kernel;
    if (task.items[0] == items_.entry_of(task.completed)) {
      // This is the loop of a left-recursive nonterminal that was called plainly. The kernel also
      // has the caller's items. Drop those, and put `B' → B ·` in their place, which ends the loop.
      std::erase_if(items, [&](ItemId item) {
        return items_[item].dot != 1 || items_[item].rule == Rule::none ||
               !items_.start_with_each_other(task.completed,
                                             grammar_.rules[items_[item].rule].lhs());
      });
      items.push_back(advanced(task.items[0]));
    }
    // If none of the task's own items was waiting, then all the waiting ones were only predicted.
    // That is the same in many places, so they are kept together, in one goal that all can call.
    const bool is_own = std::ranges::any_of(
        task.items, [&](ItemId item) { return items_[item].next == Symbol(task.completed); });
    const bool may_part = is_own && !reduces_by_lookahead(state);
    add_alternatives(items, state, after_symbol(task.items, exits, task.state),
                     may_part ? Parting::allowed : Parting::forbidden);
  }

  /// Parses a rule that starts the left recursion, as `b` does in `a: a X | b`, and then loops. See
  /// ConvertOptions::max_bottom_up_depth for when this is used.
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
    add_alternatives(starting, task.state, loop, Parting::allowed);
  }

  /// Fills in `goal_`.
  void fill(const Task& task) {
    // All the targets of a shift task have the same exits, so the first speaks for them.
    const ItemList& items =
        task.kind == Task::Kind::shift ? states_[task.targets[0]].kernel : task.items;
    const std::vector<Exit> exits = exits_of(items_, items);
    const Continue leave = [&](Exit exit) { return leave_by(exits, exit); };
    goal_.exits = static_cast<std::uint32_t>(exits.size());
    name_goal(goal_, task, items, items_);
    switch (task.kind) {
      case Task::Kind::finish:
        if (items_.is_entry(items[0]) &&
            items_.left_depth(goal_.origin) > options_.max_bottom_up_depth) {
          return enter_top_down(task, goal_.origin);
        }
        return add_alternatives(items, task.state, leave, Parting::allowed);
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
  /// For each state, the exits of its kernel, and `reduces_by_lookahead`.
  IdVector<LrStateId, ExitListId> kernel_exits_;
  IdVector<LrStateId, bool> by_lookahead_;
  /// Each goal's task, and the same as a list of numbers by which the goal is found.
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
  assert(!options.selections || options.fallbacks);
  Converted converted = Converter(items, automaton, options).convert();
  merge_equal_goals(converted);
  return converted;
}

}  // namespace llk
