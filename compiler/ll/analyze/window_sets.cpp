#include "compiler/ll/analyze/window_sets.hpp"

#include <algorithm>
#include <cassert>

namespace llk {

enum class WindowSets::Operation : std::uint8_t {
  // On sets of terminals.
  both,
  either,
  only_first,
  // On sets of windows.
  unite,
  intersect,
  restrict,
  truncate,
  concatenate,
  remainders,
  widen,
};

WindowSets::WindowSets(std::size_t terminal_count, unsigned k, const Budget& budget)
    : terminal_count_(terminal_count), k_(k), budget_(budget), singletons_(terminal_count) {
  assert(k >= 1);
  // The first ids that the pools give out must be Tokens::none, Tokens::all and Windows::none.
  TerminalSet set(terminal_count);
  tokens_.intern(set.words());
  for (const Terminal terminal : IdRange<Terminal>(terminal_count)) set.insert(terminal);
  tokens_.intern(set.words());
  scratch_.resize(set.words().size());
  nodes_.intern({});
}

std::size_t WindowSets::bytes() const {
  return tokens_.bytes() + nodes_.bytes() + contexts_.bytes() + memo_.bytes() + other_bytes_;
}

void WindowSets::spend(std::size_t steps, std::size_t bytes_used) {
  steps_ += steps;
  other_bytes_ += bytes_used;
  if (steps_ > budget_.steps || bytes() > budget_.bytes) throw OverBudget();
}

// Calls `compute` only the first time that the operation is asked for with these three arguments.
template <class Compute>
auto WindowSets::remember(Operation operation, std::uint32_t a, std::uint32_t b,
                          std::uint32_t extra, Compute&& compute) {
  ++steps_;
  return memo_.get(extra * 16 + index(operation), a, b, [&] {
    spend(3);
    return compute();
  });
}

WindowSets::Tokens WindowSets::tokens(std::span<const Terminal> terminals) {
  TerminalSet set(terminal_count_);
  for (const Terminal terminal : terminals) set.insert(terminal);
  return tokens_.intern(set.words());
}

// This is not remembered, since working it out again from the bits costs less than a look-up.
WindowSets::Tokens WindowSets::combine(Operation operation, Tokens a, Tokens b) {
  if (a == b) return operation == Operation::only_first ? Tokens::none : a;
  ++steps_;
  const auto x = tokens_[a];
  const auto y = tokens_[b];
  std::uint64_t any = 0;
  std::uint64_t changed = 0;
  for (std::size_t at = 0; at < x.size(); ++at) {
    scratch_[at] = operation == Operation::both     ? x[at] & y[at]
                   : operation == Operation::either ? x[at] | y[at]
                                                    : x[at] & ~y[at];
    any |= scratch_[at];
    changed |= scratch_[at] ^ x[at];
  }
  return any == 0 ? Tokens::none : changed == 0 ? a : tokens_.intern(scratch_);
}

Windows WindowSets::make(std::vector<Edge> all) {
  std::erase_if(all, [](Edge edge) { return edge.tokens == Tokens::none; });
  std::ranges::sort(all, {}, &Edge::target);
  std::size_t kept = 0;
  for (const Edge edge : all) {
    if (kept > 0 && all[kept - 1].target == edge.target) {
      all[kept - 1].tokens = combine(Operation::either, all[kept - 1].tokens, edge.tokens);
    } else {
      all[kept++] = edge;
    }
  }
  return nodes_.intern(std::span(all).first(kept));
}

// Calls `visit(tokens, rest)` for each edge of `other` that shares tokens with `edge`, and gives
// the tokens that none shares.
template <class Visit>
WindowSets::Tokens WindowSets::split(Edge edge, Windows other, Visit&& visit) {
  for (std::size_t at = 0; at < nodes_[other].size() && edge.tokens != Tokens::none; ++at) {
    const Edge each = nodes_[other][at];
    if (each.is_mark()) break;
    const Tokens shared = combine(Operation::both, edge.tokens, each.tokens);
    if (shared == Tokens::none) continue;
    edge.tokens = combine(Operation::only_first, edge.tokens, shared);
    visit(shared, each.rest());
  }
  return edge.tokens;
}

Windows WindowSets::empty_string(std::uint32_t exit) {
  const Edge mark{mark_bit + exit, Tokens::all};
  return nodes_.intern({&mark, 1});
}

Windows WindowSets::prepend(Terminal first, Windows rest) {
  Tokens& singleton = singletons_[index(first)];
  if (singleton == Tokens::none) singleton = tokens({&first, 1});
  const Windows kept = first == Terminal::end ? Windows::none : truncate(rest, k_ - 1);
  const Edge edge{index(kept), singleton};
  return nodes_.intern({&edge, 1});
}

Windows WindowSets::unite(Windows a, Windows b) {
  if (a > b) std::swap(a, b);
  if (a == Windows::none || a == b) return b;
  return remember(Operation::unite, index(a), index(b), 0, [&] {
    std::vector<Edge> all;
    // A token that both sets start with leads to the union of its two rests. Any other keeps its
    // own.
    for (const Edge edge : edges(a)) {
      const Tokens alone =
          edge.is_mark() ? edge.tokens : split(edge, b, [&](Tokens shared, Windows rest) {
            all.push_back({index(unite(edge.rest(), rest)), shared});
          });
      all.push_back({edge.target, alone});
    }
    for (const Edge edge : edges(b)) {
      all.push_back(
          {edge.target, edge.is_mark() ? edge.tokens : split(edge, a, [](Tokens, Windows) {})});
    }
    return make(std::move(all));
  });
}

Windows WindowSets::intersect(Windows a, Windows b) {
  if (a > b) std::swap(a, b);
  if (a == Windows::none || a == b) return a;
  return remember(Operation::intersect, index(a), index(b), 0, [&] {
    std::vector<Edge> all;
    for (const Edge edge : edges(a)) {
      split(edge, b, [&](Tokens shared, Windows rest) {
        const Windows common = intersect(edge.rest(), rest);
        // `none` is also the end of a path, so it counts if both paths end here.
        if (common != Windows::none || edge.rest() == rest) all.push_back({index(common), shared});
      });
    }
    return make(std::move(all));
  });
}

Windows WindowSets::restrict(Windows a, Tokens allowed) {
  if (allowed == Tokens::all) return a;
  return remember(Operation::restrict, index(a), index(allowed), 0, [&] {
    std::vector<Edge> all = edges(a);
    for (Edge& edge : all) edge.tokens = combine(Operation::both, edge.tokens, allowed);
    return make(std::move(all));
  });
}

Windows WindowSets::deny(Windows a, std::span<const Terminal> terminals) {
  if (terminals.empty()) return a;
  return restrict(a, combine(Operation::only_first, Tokens::all, tokens(terminals)));
}

Windows WindowSets::truncate(Windows a, unsigned depth) {
  if (depth == 0) return Windows::none;
  if (depth == k_ || a == Windows::none) return a;
  return remember(Operation::truncate, index(a), 0, depth, [&] {
    std::vector<Edge> all = edges(a);
    for (Edge& edge : all) {
      if (!edge.is_mark()) edge.target = index(truncate(edge.rest(), depth - 1));
    }
    return make(std::move(all));
  });
}

// `depth` is how many tokens the window still has room for.
Windows WindowSets::concatenate(Windows a, Context after, unsigned depth) {
  if (a == Windows::none || (depth == 1 && !has_empty_string(a))) return a;
  return remember(Operation::concatenate, index(a), index(after), depth, [&] {
    std::vector<Edge> longer;
    Windows continued = Windows::none;
    for (const Edge edge : edges(a)) {
      if (edge.is_mark()) {
        const Windows next = truncate(contexts_[after][edge.target - mark_bit], depth);
        continued = unite(continued, restrict(next, edge.tokens));
      } else {
        longer.push_back({index(concatenate(edge.rest(), after, depth - 1)), edge.tokens});
      }
    }
    return unite(make(std::move(longer)), continued);
  });
}

Windows WindowSets::remainders(Windows a, std::uint32_t exit, Windows whole) {
  if (a == Windows::none || whole == Windows::none) return Windows::none;
  return remember(Operation::remainders, index(a), index(whole), exit, [&] {
    Windows all = Windows::none;
    for (const Edge edge : edges(a)) {
      if (edge.target == mark_bit + exit) all = unite(all, restrict(whole, edge.tokens));
      if (edge.is_mark()) continue;
      split(edge, whole,
            [&](Tokens, Windows rest) { all = unite(all, remainders(edge.rest(), exit, rest)); });
    }
    return all;
  });
}

Windows WindowSets::widen(Windows actual, Windows relevant, Windows all) {
  if (relevant == Windows::none || actual == all) return all;
  return remember(Operation::widen, index(actual), index(relevant), index(all), [&] {
    std::vector<Edge> kept;
    for (const Edge edge : edges(all)) {
      const Tokens irrelevant = split(edge, relevant, [&](Tokens tokens, Windows relevant_rest) {
        split({0, tokens}, actual, [&](Tokens present, Windows actual_rest) {
          kept.push_back({index(widen(actual_rest, relevant_rest, edge.rest())), present});
        });
      });
      kept.push_back({edge.target, irrelevant});
    }
    return make(std::move(kept));
  });
}

std::vector<std::pair<Terminal, Windows>> WindowSets::by_first_token(Windows a) const {
  std::vector<std::pair<Terminal, Windows>> all;
  for (const Edge edge : nodes_[a]) {
    if (edge.is_mark()) break;
    for (const Terminal terminal : TerminalSet(tokens_[edge.tokens]).members()) {
      all.emplace_back(terminal, edge.rest());
    }
  }
  std::sort(all.begin(), all.end());
  return all;
}

bool WindowSets::has_empty_string(Windows a) const {
  return !nodes_[a].empty() && nodes_[a].back().is_mark();
}

std::vector<Window> WindowSets::list(Windows a, std::size_t most) const {
  std::vector<Window> out;
  Window prefix;
  if (a != Windows::none) list(a, most, prefix, out);
  return out;
}

void WindowSets::list(Windows a, std::size_t most, Window& prefix, std::vector<Window>& out) const {
  if (a == Windows::none || has_empty_string(a)) out.push_back(prefix);
  for (const auto& [terminal, rest] : by_first_token(a)) {
    if (out.size() >= most) return;
    prefix.push_back(terminal);
    list(rest, most, prefix, out);
    prefix.pop_back();
  }
}

}  // namespace llk
