// Sets of windows, where a window is the next k tokens.
//
// The problem. Building rows takes millions of unions and concatenations of such sets, and a set
// can be huge: with 60 terminals and k = 3 it may have 216,000 members. Lists of strings do not
// scale.
//
// The idea. A set is a trie, and tries are hash-consed: equal nodes are stored once. So a set is
// just the id of its root, two sets are equal if their ids are, and each operation can remember its
// result for the ids that it was given. An edge carries a set of terminals, namely all those after
// which the same strings follow. The set {a x, a y, b x, b y, c z} is
//
//     root --{a, b}--> · --{x, y}--> none
//          --{c}-----> · --{z}-----> none
//
// and any set for k = 1 is a single edge.
//
// The details. A path can end in three ways.
// - It is a whole window: it has k terminals, or its last is the end of input.
// - It is a *short string*, as FIRST_k has for a goal that can match fewer than k tokens. It then
//   ends in a special edge, a *mark*, where concatenation will attach what follows. The mark names
//   the exit that the goal leaves by, since each exit has its own continuation. It also holds the
//   tokens that may come next. For `else_part: %empty | ELSE s`, where the empty alternative lost
//   the conflict on ELSE, the empty string has the mark "exit 0, any token but ELSE". So the lost
//   conflict is remembered until the next token is known, however many concatenations later that
//   is.
// - It just stops, because all that could follow was denied. The parser would consume those tokens
//   and then fail.
#pragma once

#include <cassert>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "compiler/base/bitset.hpp"
#include "compiler/base/limits.hpp"
#include "compiler/base/memo.hpp"

namespace llk {

/// A set of windows and short strings. `none` is the empty set, and also the node at which paths
/// end.
enum class Windows : std::uint32_t { none = 0 };
/// What can follow a goal where it is called: one set of windows for each of its exits.
enum class Context : std::uint32_t {};
using Window = std::vector<Terminal>;

/// How much work, memory and how many rows may be spent before OverBudget is thrown.
struct Budget {
  std::uint64_t steps = UINT64_MAX;
  std::uint64_t bytes = UINT64_MAX;
  std::uint64_t rows = UINT64_MAX;
};

/// Owns the sets for one k. Any operation that makes a set may throw OverBudget.
class WindowSets {
 public:
  WindowSets(std::size_t terminal_count, unsigned k, const Budget& budget);

  unsigned k() const { return k_; }
  /// The set of just the empty string, which leaves by `exit` and lets any token come next.
  Windows empty_string(std::uint32_t exit);
  /// `first` before each string of `rest`, cut to k tokens. Nothing follows the end of input.
  Windows prepend(Terminal first, Windows rest);
  /// The paper's a ⊕k b: each short string of `a` that leaves by exit e, followed by each string of
  /// `after[e]`, cut to k tokens. The whole windows of `a` stay as they are.
  Windows concatenate(Windows a, Context after) { return concatenate(a, after, k_); }
  Windows unite(Windows a, Windows b);
  /// Short strings are left out of the result, unless `a` and `b` are the same set.
  Windows intersect(Windows a, Windows b);
  /// `a` without the strings that start with one of `terminals`. If it has the empty string, that
  /// may no longer be followed by them.
  Windows deny(Windows a, std::span<const Terminal> terminals);

  // These two serve Policy::split; see build/rows.cpp.

  /// What would have to follow a short string of `a` that leaves by `exit`, to make a string of
  /// `whole`. If `a` is {x} and `whole` is {x y, z z}, that is {y}.
  Windows remainders(Windows a, std::uint32_t exit, Windows whole);
  /// The largest part of `all` that agrees with `actual` about the `relevant` strings. That is,
  /// `all` without the strings that have a prefix which is in `relevant` and not in `actual`.
  Windows widen(Windows actual, Windows relevant, Windows all);

  Context context(std::span<const Windows> by_exit) { return contexts_.intern(by_exit); }
  /// Valid until the next context is made.
  std::span<const Windows> operator[](Context context) const { return contexts_[context]; }

  /// Each terminal that starts a string, in ascending order, with the set of what follows it.
  std::vector<std::pair<Terminal, Windows>> by_first_token(Windows a) const;
  bool has_empty_string(Windows a) const;
  /// The first `most` strings.
  std::vector<Window> list(Windows a, std::size_t most) const;

  std::size_t bytes() const;
  /// Counts the caller's own work and memory against the same budget.
  void spend(std::size_t steps, std::size_t bytes = 0);
  const Budget& budget() const { return budget_; }

 private:
  /// A set of terminals. These are hash-consed too.
  enum class Tokens : std::uint32_t { none = 0, all = 1 };
  enum class Operation : std::uint8_t;
  static constexpr std::uint32_t mark_bit = 1U << 31;
  struct Edge {
    /// A node, or for a mark, `mark_bit` plus the exit. A node has one edge for each target, in
    /// ascending order, so its marks come last.
    std::uint32_t target;
    /// The terminals that lead along it; no two edges of a node share one. For a mark, the
    /// terminals that may come next.
    Tokens tokens;

    bool is_mark() const { return target >= mark_bit; }
    Windows rest() const {
      assert(!is_mark());
      return make_id<Windows>(target);
    }
    friend bool operator==(Edge, Edge) = default;
  };

  template <class Compute>
  auto remember(Operation operation, std::uint32_t a, std::uint32_t b, std::uint32_t extra,
                Compute&& compute);
  Tokens tokens(std::span<const Terminal> terminals);
  Tokens combine(Operation operation, Tokens a, Tokens b);
  /// A copy, which stays valid while new nodes are made.
  std::vector<Edge> edges(Windows a) const { return {nodes_[a].begin(), nodes_[a].end()}; }
  template <class Visit>
  Tokens split(Edge edge, Windows other, Visit&& visit);
  /// The node with these edges, once empty ones are dropped and those with one target are joined.
  Windows make(std::vector<Edge> all);
  /// `a` where the next token must be one of those `allowed`.
  Windows restrict(Windows a, Tokens allowed);
  /// `a` with its strings cut to `depth` tokens.
  Windows truncate(Windows a, unsigned depth);
  Windows concatenate(Windows a, Context after, unsigned depth);
  void list(Windows a, std::size_t most, Window& prefix, std::vector<Window>& out) const;

  std::size_t terminal_count_;
  unsigned k_;
  Budget budget_;
  std::uint64_t steps_ = 0;
  std::uint64_t other_bytes_ = 0;
  ListPool<Tokens, std::uint64_t> tokens_;
  /// The set of just one terminal, for each terminal, or `none` until it is needed.
  std::vector<Tokens> singletons_;
  std::vector<std::uint64_t> scratch_;
  ListPool<Windows, Edge> nodes_;
  ListPool<Context, Windows> contexts_;
  Memo memo_;
};

}  // namespace llk
