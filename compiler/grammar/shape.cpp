#include "compiler/grammar/shape.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <queue>

#include "compiler/base/bitset.hpp"
#include "compiler/base/graph.hpp"

namespace llk {
namespace {

// The cycles in which each nonterminal derives the next with only nullable symbols before it, and
// also after it if `alone`.
std::vector<std::vector<CycleLink>> find_cycles(const Grammar& grammar, bool alone) {
  const Shortest shortest = find_shortest(grammar);
  Graph graph(grammar.nonterminals.size());
  std::vector<std::vector<CycleLink>> links(graph.size());
  for (const Rule rule : useful_rules(grammar)) {
    const std::vector<Use>& right = grammar.rules[rule].right;
    const auto is_solid = [&](const Use& use) { return !shortest.is_nullable(use.symbol); };
    const auto solid = std::ranges::count_if(right, is_solid);
    for (std::size_t at = 0; at < right.size(); ++at) {
      if (!right[at].symbol.is_terminal() && (!alone || solid == (is_solid(right[at]) ? 1 : 0))) {
        graph[index(grammar.rules[rule].lhs())].push_back(index(right[at].symbol.nonterminal()));
        links[index(grammar.rules[rule].lhs())].push_back({rule, at});
      }
      if (is_solid(right[at])) break;
    }
  }
  std::vector<std::vector<CycleLink>> found;
  for (const std::vector<std::uint32_t>& cycle : cycles(graph)) {
    found.emplace_back();
    for (std::size_t at = 0; at < cycle.size(); ++at) {
      const std::vector<std::uint32_t>& edges = graph[cycle[at]];
      const auto edge = std::ranges::find(edges, cycle[(at + 1) % cycle.size()]);
      found.back().push_back(links[cycle[at]][edge - edges.begin()]);
    }
  }
  return found;
}

IdVector<Nonterminal, bool> find_reachable(const Grammar& grammar) {
  IdVector<Nonterminal, bool> reachable(grammar.nonterminals.size());
  std::vector<Use> open = grammar.starts;
  while (!open.empty()) {
    const Symbol symbol = open.back().symbol;
    open.pop_back();
    if (symbol.is_terminal() || reachable[symbol.nonterminal()]) continue;
    reachable[symbol.nonterminal()] = true;
    for (const Rule rule : grammar.nonterminals[symbol.nonterminal()].rules) {
      open.insert(open.end(), grammar.rules[rule].right.begin(), grammar.rules[rule].right.end());
    }
  }
  return reachable;
}

}  // namespace

std::uint64_t Shortest::of(Symbol symbol) const {
  if (!symbol.is_terminal()) return length[symbol.nonterminal()];
  return symbol.terminal() == Terminal::error ? 1000 : 1;
}

// Knuth's generalisation of Dijkstra's algorithm.
Shortest find_shortest(const Grammar& grammar) {
  Shortest shortest;
  shortest.length.assign(grammar.nonterminals.size(), Shortest::never);
  shortest.rule.resize(grammar.nonterminals.size());
  shortest.nodes.resize(grammar.nonterminals.size());
  IdVector<Nonterminal, std::vector<Rule>> users(grammar.nonterminals.size());
  IdVector<Rule, std::size_t> unknown(grammar.rules.size());
  using Entry = std::pair<std::uint64_t, Rule>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> ready;
  const auto offer = [&](Rule rule) {
    std::uint64_t length = 0;
    for (const Use& use : grammar.rules[rule].right) length += shortest.of(use.symbol);
    ready.emplace(std::min<std::uint64_t>(length, UINT32_MAX), rule);
  };
  for (const Rule rule : useful_rules(grammar)) {
    for (const Use& use : grammar.rules[rule].right) {
      if (use.symbol.is_terminal()) continue;
      users[use.symbol.nonterminal()].push_back(rule);
      ++unknown[rule];
    }
    if (unknown[rule] == 0) offer(rule);
  }
  while (!ready.empty()) {
    const auto [length, rule] = ready.top();
    ready.pop();
    const Nonterminal lhs = grammar.rules[rule].lhs();
    if (shortest.length[lhs] != Shortest::never) continue;
    shortest.length[lhs] = length;
    shortest.rule[lhs] = rule;
    std::uint64_t nodes = 1;
    for (const Use& use : grammar.rules[rule].right) {
      if (!use.symbol.is_terminal()) nodes += shortest.nodes[use.symbol.nonterminal()];
    }
    shortest.nodes[lhs] = std::min<std::uint64_t>(nodes, UINT32_MAX);
    for (const Rule user : users[lhs]) {
      if (--unknown[user] == 0) offer(user);
    }
  }
  return shortest;
}

void derive_shortest(const Grammar& grammar, const Shortest& shortest, Symbol symbol,
                     const std::function<bool(Terminal)>& take) {
  std::vector<Symbol> open{symbol};
  while (!open.empty()) {
    const Symbol next = open.back();
    open.pop_back();
    if (next.is_terminal()) {
      if (!take(next.terminal())) return;
    } else if (!shortest.is_nullable(next)) {
      const std::vector<Use>& right = grammar.rules[shortest.rule[next.nonterminal()]].right;
      for (auto use = right.rbegin(); use != right.rend(); ++use) open.push_back(use->symbol);
    }
  }
}

void remove_useless_rules(Grammar& grammar, Diagnostics& diagnostics) {
  const Shortest shortest = find_shortest(grammar);
  const auto is_barren = [&](const Use& use) { return shortest.of(use.symbol) == Shortest::never; };
  for (const Use& start : grammar.starts) {
    if (!is_barren(start)) continue;
    diagnostics.fatal(Problem::empty_language, start.location,
                      fmt::format("the language is empty: no derivation from {} ever ends",
                                  grammar.name(start.symbol)));
  }
  for (NonterminalDeclaration& nonterminal : grammar.nonterminals) {
    const bool is_written = nonterminal.origin == NonterminalDeclaration::Origin::written;
    const auto barren_use = [&](Rule rule) {
      const std::vector<Use>& right = grammar.rules[rule].right;
      const auto use = std::ranges::find_if(right, is_barren);
      return use == right.end() ? nullptr : &*use;
    };
    if (is_written && std::ranges::all_of(nonterminal.rules, barren_use)) {
      diagnostics.warning(
          Problem::useless_nonterminal, nonterminal.location,
          fmt::format("{} is useless: no derivation from it ever ends", nonterminal.name));
      nonterminal.rules.clear();
    }
    std::erase_if(nonterminal.rules, [&](Rule rule) {
      const Use* use = barren_use(rule);
      if (use != nullptr && is_written) {
        diagnostics.warning(
            Problem::useless_rule, grammar.rules[rule].location,
            fmt::format("rule {} is useless, since {} is", index(rule), grammar.name(use->symbol)));
      }
      return use != nullptr;
    });
  }
  const IdVector<Nonterminal, bool> reachable = find_reachable(grammar);
  for (const Nonterminal id : grammar.nonterminals.ids()) {
    NonterminalDeclaration& nonterminal = grammar.nonterminals[id];
    if (reachable[id] || nonterminal.rules.empty()) continue;
    nonterminal.rules.clear();
    if (nonterminal.origin != NonterminalDeclaration::Origin::written) continue;
    diagnostics.warning(
        Problem::useless_nonterminal, nonterminal.location,
        fmt::format("{} is useless: the start symbol never leads to it", nonterminal.name));
  }
  diagnostics.stop_on_error();
}

void check_empty_trees(const Grammar& grammar, const Limits& limits, Diagnostics& diagnostics) {
  const Shortest shortest = find_shortest(grammar);
  std::optional<Nonterminal> smallest;
  for (const Nonterminal each : grammar.nonterminals.ids()) {
    if (!shortest.is_nullable(each) || shortest.nodes[each] <= limits.empty_tree) continue;
    if (!smallest || shortest.nodes[each] < shortest.nodes[*smallest]) smallest = each;
  }
  if (!smallest) return;
  diagnostics.limit(grammar.rules[shortest.rule[*smallest]].left.location,
                    fmt::format("where {} matches no token, its tree has more than {} nodes",
                                grammar.name(*smallest), limits.empty_tree),
                    "empty-tree");
}

std::vector<Rule> useful_rules(const Grammar& grammar) {
  std::vector<Rule> rules;
  for (const NonterminalDeclaration& nonterminal : grammar.nonterminals) {
    rules.insert(rules.end(), nonterminal.rules.begin(), nonterminal.rules.end());
  }
  std::sort(rules.begin(), rules.end());
  return rules;
}

std::vector<Terminal> used_terminals(const Grammar& grammar) {
  TerminalSet used(grammar.terminals.size());
  for (const Rule rule : useful_rules(grammar)) {
    for (const Use& use : grammar.rules[rule].right) {
      if (use.symbol.is_terminal() && use.symbol.terminal() > Terminal::invalid)
        used.insert(use.symbol.terminal());
    }
  }
  return used.members();
}

std::vector<std::vector<CycleLink>> find_left_recursion(const Grammar& grammar) {
  return find_cycles(grammar, false);
}

std::vector<std::vector<CycleLink>> find_self_derivations(const Grammar& grammar) {
  return find_cycles(grammar, true);
}

}  // namespace llk
