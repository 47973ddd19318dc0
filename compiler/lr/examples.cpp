// A conflict is much easier to mend with an input that shows it, and easiest with a sentence that
// has two trees. This file searches for both.
//
// Two LR parsers start in the conflict's state, and each takes one side of the conflict. They share
// the stack below that state, which is not known at first: it is chosen a state at a time, as their
// reductions need it. They always shift the same symbols. If their stacks become equal again, then
// one input has two trees. The search tries the shortest inputs first. It follows Isradisaikul and
// Myers, "Finding Counterexamples from Parsing Conflicts", but works on states where they use
// items.
//
// The same search with one parser finds an input after which the conflict's token really can follow
// the reduction. The shortest path to the state may not be one, since LALR merges contexts.
#include "compiler/lr/examples.hpp"

#include <algorithm>
#include <map>
#include <queue>

#include "lib/base/lists.hpp"

namespace llk {
namespace {

template <class T>
using MinHeap = std::priority_queue<T, std::vector<T>, std::greater<>>;

}  // namespace

void append_shortest(std::string& out, Symbol symbol, const Grammar& grammar,
                     const Shortest& shortest) {
  constexpr std::size_t longest = 2000;
  if (out.ends_with(" ...")) return;
  derive_shortest(grammar, shortest, symbol, [&](Terminal terminal) {
    const bool fits = out.size() <= longest;
    out += fits ? ' ' + grammar.name(terminal) : " ...";
    return fits;
  });
}

class ExampleFinder::Search {
 public:
  struct Parser {
    /// How many of the shared states it has popped, and what it has pushed on the rest.
    std::size_t popped = 0;
    std::vector<LrStateId> own;
    /// The reduction that it must make first.
    Rule owes = Rule::none;
    /// It takes the shift, so it waits for the conflict's token.
    bool waits = false;
  };
  struct Node {
    /// The part of the stack that both started with, from the conflict's state downwards.
    std::vector<LrStateId> shared;
    std::vector<Parser> parsers;
    /// Whether the conflict's token has been shifted.
    bool shifted = false;
    std::uint64_t cost = 0;
    /// What led here from the parent: all parsers shifted a symbol, or the parser `by` reduced a
    /// rule, or else `shared` grew by a state.
    std::size_t parent = 0;
    std::optional<Symbol> shift;
    Rule reduced = Rule::none;
    std::size_t by = 0;
  };

  Search(const ExampleFinder& finder, const LrConflict& conflict, std::vector<Parser> parsers)
      : finder_(finder), token_(conflict.terminal) {
    add({{conflict.state}, std::move(parsers)});
  }

  /// The last node, or null. Takes its steps from `budget`.
  const Node* run(std::uint64_t& budget) {
    const Node* found = nullptr;
    while (found == nullptr && !open_.empty() && steps_ < budget) {
      const std::size_t at = open_.top().second;
      open_.pop();
      const Node& node = nodes_[at];
      if (node.shifted && node.parsers.front().popped == node.parsers.back().popped &&
          node.parsers.front().own == node.parsers.back().own) {
        found = &node;
      } else {
        expand(at);
      }
    }
    budget -= std::min(budget, steps_);
    return found;
  }

  /// The whole stack below the conflict, from a start state.
  std::vector<LrStateId> prefix(const Node& last) const {
    std::vector<LrStateId> path = finder_.path_to(last.shared.back());
    path.insert(path.end(), last.shared.rbegin() + 1, last.shared.rend());
    return path;
  }

  /// The input up to `last` with the brackets of one parser, or without if there is no such parser.
  /// Only nonterminals whose origin is less than `first_omitted` get brackets.
  std::string replay(const Node& last, std::size_t parser,
                     NonterminalDeclaration::Origin first_omitted) const {
    std::vector<const Node*> steps;
    for (const Node* node = &last; node != &nodes_[0]; node = &nodes_[node->parent])
      steps.push_back(node);
    std::vector<std::string> parts;
    for (const LrStateId state : prefix(last)) parts.push_back(finder_.spell({&state, 1}));
    const auto join_from = [&](std::size_t first) {
      std::string text;
      for (const std::string& part : std::span(parts).subspan(first)) text += part;
      parts.resize(first);
      return text;
    };
    for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
      if ((*step)->shift)
        append_shortest(parts.emplace_back(), *(*step)->shift, finder_.grammar_, finder_.shortest_);
      if ((*step)->reduced == Rule::none || (*step)->by != parser) continue;
      const RuleDeclaration& rule = finder_.grammar_.rules[(*step)->reduced];
      const std::string inside = join_from(parts.size() - rule.right.size());
      const NonterminalDeclaration& left = finder_.grammar_.nonterminals[rule.lhs()];
      parts.push_back(left.origin >= first_omitted
                          ? inside
                          : " [" + std::string(left.spelling()) + inside + ']');
    }
    return join_from(0);
  }

 private:
  const LrState& top(const Node& node, const Parser& parser) const {
    return finder_.states_[parser.own.empty() ? node.shared[parser.popped] : parser.own.back()];
  }

  /// Queues the node, unless one with the same stacks has been seen.
  void add(Node node) {
    const auto [least, most] = std::minmax(node.parsers.front().popped, node.parsers.back().popped);
    std::vector<std::uint32_t> key{node.shifted};
    std::uint64_t unfinished = most - least;
    for (const Parser& parser : node.parsers) {
      key.insert(key.end(), {static_cast<std::uint32_t>(parser.popped - least), index(parser.owes),
                             static_cast<std::uint32_t>(parser.own.size())});
      for (const LrStateId state : parser.own) key.push_back(index(state));
      unfinished += parser.own.size();
    }
    for (const LrStateId state : std::span(node.shared).subspan(least)) key.push_back(index(state));
    steps_ += 1 + (key.size() + least) / 16;
    if (index(seen_.intern(key)) < nodes_.size()) return;
    const std::uint64_t estimate = node.parsers.size() == 1 ? 0 : unfinished * token_cost;
    open_.emplace(node.cost + finder_.arrivals_[node.shared.back()].length * token_cost + estimate,
                  nodes_.size());
    nodes_.push_back(std::move(node));
  }

  Node child_of(std::size_t at, std::uint64_t cost) const {
    const Node& node = nodes_[at];
    return {node.shared, node.parsers, node.shifted, node.cost + cost + 1, at};
  }

  void reduce(std::size_t at, std::size_t by, Rule rule) {
    Node child = child_of(at, 0);
    Parser& parser = child.parsers[by];
    const std::size_t length = finder_.grammar_.rules[rule].right.size();
    const std::size_t from_own = std::min(length, parser.own.size());
    parser.own.resize(parser.own.size() - from_own);
    parser.popped += length - from_own;
    parser.own.push_back(top(child, parser).after(finder_.grammar_.rules[rule].lhs()));
    parser.owes = Rule::none;
    child.reduced = rule;
    child.by = by;
    add(std::move(child));
  }

  void shift(std::size_t at, Symbol symbol) {
    const Node& node = nodes_[at];
    const auto can = [&](const Parser& each) {
      return each.owes == Rule::none && top(node, each).find(symbol);
    };
    if (!std::ranges::all_of(node.parsers, can)) return;
    Node child = child_of(at, finder_.shortest_.of(symbol) * token_cost);
    for (Parser& parser : child.parsers) parser.own.push_back(top(child, parser).after(symbol));
    child.shifted = true;
    child.shift = symbol;
    add(std::move(child));
  }

  void expand(std::size_t at) {
    const Node& node = nodes_[at];
    bool too_shallow = false;
    for (std::size_t by = 0; by < node.parsers.size(); ++by) {
      const Parser& parser = node.parsers[by];
      const LrState& state = top(node, parser);
      for (const Reduction& reduction : state.reductions) {
        if (!node.shifted && (parser.waits || !reduction.lookahead.contains(token_))) continue;
        if (parser.owes != Rule::none && parser.owes != reduction.rule) continue;
        const std::size_t depth = parser.own.size() + node.shared.size() - parser.popped;
        if (finder_.grammar_.rules[reduction.rule].right.size() < depth) {
          reduce(at, by, reduction.rule);
        } else {
          too_shallow = true;
        }
      }
      for (const ItemId item : state.kernel) {
        if (node.shifted && finder_.items_[item].next) shift(at, *finder_.items_[item].next);
      }
    }
    if (!node.shifted) shift(at, token_);
    // A reduction needs more of the shared stack than has been chosen, so try each state below it.
    if (!too_shallow) return;
    for (const LrStateId below : finder_.predecessors_[node.shared.back()]) {
      Node child =
          child_of(at, finder_.shortest_.of(finder_.symbol_into(node.shared.back())) * token_cost);
      child.shared.push_back(below);
      add(std::move(child));
    }
  }

  static constexpr std::uint64_t token_cost = 8;
  enum class Key : std::uint32_t {};

  const ExampleFinder& finder_;
  Terminal token_;
  std::deque<Node> nodes_;
  ListPool<Key, std::uint32_t> seen_;
  MinHeap<std::pair<std::uint64_t, std::size_t>> open_;
  std::uint64_t steps_ = 0;
};

ExampleFinder::ExampleFinder(const Items& items, const Automaton& automaton, std::uint64_t budget,
                             std::size_t searches)
    : items_(items),
      grammar_(items.grammar()),
      states_(automaton.states),
      shortest_(find_shortest(grammar_)),
      arrivals_(states_.size()),
      predecessors_(states_.size()),
      budget_(budget),
      searches_(2 * searches) {
  MinHeap<std::tuple<std::uint64_t, LrStateId, LrStateId>> open;
  for (const LrStateId start : IdRange<LrStateId>(items.starts().size()))
    open.emplace(0, start, start);
  while (!open.empty()) {
    const auto [length, id, from] = open.top();
    open.pop();
    if (arrivals_[id].length != Shortest::never) continue;
    arrivals_[id] = {from, length};
    for (const auto& [symbol, target] : states_[id].transitions) {
      if (symbol.is_terminal() && !states_[id].shifts.contains(symbol.terminal())) continue;
      predecessors_[target].push_back(id);
      if (arrivals_[target].length == Shortest::never)
        open.emplace(length + shortest_.of(symbol), target, id);
    }
  }
}

Symbol ExampleFinder::symbol_into(LrStateId state) const {
  return *items_[moved_back(states_[state].kernel[0])].next;
}

std::vector<LrStateId> ExampleFinder::path_to(LrStateId state) const {
  std::vector<LrStateId> path{state};
  while (arrivals_[path.back()].from != path.back()) path.push_back(arrivals_[path.back()].from);
  std::reverse(path.begin(), path.end());
  return path;
}

std::string ExampleFinder::spell(std::span<const LrStateId> entered) const {
  std::string text;
  for (const LrStateId state : entered) {
    if (index(state) >= items_.starts().size())
      append_shortest(text, symbol_into(state), grammar_, shortest_);
  }
  return text;
}

// Dijkstra's algorithm over (height of the stack, state on top): each step finishes a kernel item.
std::string ExampleFinder::completion(const std::vector<LrStateId>& stack) const {
  MinHeap<std::tuple<std::uint64_t, std::size_t, LrStateId, std::string>> open;
  std::map<std::pair<std::size_t, LrStateId>, bool> seen;
  open.emplace(0, stack.size() - 1, stack.back(), "");
  for (;;) {
    const auto [length, height, state, text] = open.top();
    open.pop();
    if (std::exchange(seen[{height, state}], true)) continue;
    for (const ItemId first : states_[state].kernel) {
      if (items_[first].rule == Rule::none) return text;
      std::string longer = text;
      std::uint64_t added = 0;
      for (ItemId item = first; items_[item].next; item = advanced(item)) {
        append_shortest(longer, *items_[item].next, grammar_, shortest_);
        added += shortest_.of(*items_[item].next);
      }
      const std::size_t below = height - items_[first].dot;
      open.emplace(length + added, below + 1,
                   states_[stack[below]].after(grammar_.rules[items_[first].rule].lhs()), longer);
    }
  }
}

// A search may use what earlier ones left, and more than its even part, since most end early.
std::uint64_t ExampleFinder::take_share() {
  const std::uint64_t share =
      std::min(budget_, 3 * budget_ / (std::max<std::size_t>(searches_, 1) + 2));
  searches_ -= std::min<std::size_t>(searches_, 1);
  budget_ -= share;
  return share;
}

std::string ExampleFinder::input_before(const LrConflict& conflict) {
  Search search(*this, conflict, {{0, {}, conflict.rules[0]}});
  std::uint64_t share = take_share();
  const Search::Node* found = search.run(share);
  budget_ += share;
  return spell(found != nullptr ? search.prefix(*found) : path_to(conflict.state));
}

std::optional<Ambiguity> ExampleFinder::find_ambiguity(const LrConflict& conflict) {
  const Rule winner = conflict.has_shift ? Rule::none : conflict.rules[0];
  Search search(
      *this, conflict,
      {{0, {}, winner, conflict.has_shift}, {0, {}, conflict.rules[conflict.has_shift ? 0 : 1]}});
  std::uint64_t share = take_share();
  const Search::Node* found = search.run(share);
  budget_ += share;
  if (found == nullptr) return std::nullopt;
  std::vector<LrStateId> stack = search.prefix(*found);
  stack.resize(stack.size() - found->parsers[0].popped);
  stack.insert(stack.end(), found->parsers[0].own.begin(), found->parsers[0].own.end());
  const std::string rest = completion(stack);
  // EBNF expressions get brackets only if the two trees differ in nothing else.
  using Origin = NonterminalDeclaration::Origin;
  const bool is_within_ebnf =
      search.replay(*found, 0, Origin::ebnf) == search.replay(*found, 1, Origin::ebnf);
  const auto whole = [&](std::size_t parser) {
    std::string text =
        search.replay(*found, parser, is_within_ebnf ? Origin::copies : Origin::ebnf) + rest;
    while (text.ends_with(" $end")) text.resize(text.size() - 5);
    return text.empty() ? "%empty" : text.substr(1);
  };
  return Ambiguity{whole(2), {whole(0), whole(1)}};
}

}  // namespace llk
