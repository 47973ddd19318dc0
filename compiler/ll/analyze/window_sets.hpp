// Sets of lookahead strings, as hash-consed tries with memoised operations, so that a set is an id.
//
// A node's edges carry sets of terminals, so a set for k = 1 is a single edge. A path ends after k
// terminals or at end of input. A shorter string, as FIRST has them, ends in a mark that names the
// exit it leaves by and the terminals that may come next: that is how lost conflicts stay exact
// under concatenation. A path that just stops is a prefix that the parser consumes in vain.
#pragma once

#include <span>
#include <vector>

#include "compiler/base/bitset.hpp"
#include "compiler/base/limits.hpp"
#include "compiler/base/memo.hpp"

namespace llk {

enum class Windows : std::uint32_t { none = 0 };
/// A Windows for each exit.
enum class Context : std::uint32_t {};
using Window = std::vector<Terminal>;

struct Budget {
  std::uint64_t steps = UINT64_MAX;
  std::uint64_t bytes = UINT64_MAX;
  std::uint64_t rows = UINT64_MAX;
};

/// Operations throw OverBudget.
class WindowSets {
 public:
  WindowSets(std::size_t terminal_count, unsigned k, const Budget& budget);

  unsigned k() const { return k_; }
  /// The empty string, which leaves by `exit`.
  Windows empty_string(std::uint32_t exit);
  /// `first`, and then `rest`, which is ignored after end of input.
  Windows prepend(Terminal first, Windows rest);
  /// The paper's a ⊕k b, where the strings of `a` that leave by exit e go on with `after[e]`.
  Windows concatenate(Windows a, Context after) { return concatenate(a, after, k_); }
  Windows unite(Windows a, Windows b);
  /// Whole windows only.
  Windows intersect(Windows a, Windows b);
  /// Without what would make one of `terminals` the next token.
  Windows deny(Windows a, std::span<const Terminal> terminals);

  /// The strings v such that u v starts a string of `whole`, for a short u of `a` that leaves by
  /// `exit`.
  Windows remainders(Windows a, std::uint32_t exit, Windows whole);
  /// `all` without the prefixes that are in `relevant` but not in `actual`.
  Windows widen(Windows actual, Windows relevant, Windows all);

  Context context(std::span<const Windows> by_exit) { return contexts_.intern(by_exit); }
  /// Valid until the next context is made.
  std::span<const Windows> operator[](Context context) const { return contexts_[context]; }

  /// Each first terminal, ascending, and what follows it.
  std::vector<std::pair<Terminal, Windows>> steps(Windows a) const;
  bool has_empty_string(Windows a) const;
  /// The first `most` strings.
  std::vector<Window> list(Windows a, std::size_t most) const;

  std::size_t bytes() const;
  /// Counts work and memory of the caller's against the budget.
  void spend(std::size_t steps, std::size_t bytes = 0);
  const Budget& budget() const { return budget_; }

 private:
  enum class Tokens : std::uint32_t { none = 0, all = 1 };
  enum class Operation : std::uint8_t;
  static constexpr std::uint32_t mark_bit = 1U << 31;
  struct Edge {
    /// A node, or mark_bit and an exit. A node's edges are sorted by this, and distinct in it.
    std::uint32_t target;
    /// Those of a node's edges to nodes are disjoint.
    Tokens tokens;

    bool is_mark() const { return target >= mark_bit; }
    Windows rest() const { return make_id<Windows>(target); }
    friend bool operator==(Edge, Edge) = default;
  };

  template <class Compute>
  auto remember(Operation operation, std::uint32_t a, std::uint32_t b, std::uint32_t extra,
                Compute&& compute);
  Tokens tokens(std::span<const Terminal> terminals);
  Tokens combine(Operation operation, Tokens a, Tokens b);
  std::vector<Edge> edges(Windows a) const { return {nodes_[a].begin(), nodes_[a].end()}; }
  template <class Visit>
  Tokens split(Edge edge, Windows other, Visit&& visit);
  Windows make(std::vector<Edge> all);
  Windows restrict(Windows a, Tokens allowed);
  Windows truncate(Windows a, unsigned depth);
  Windows concatenate(Windows a, Context after, unsigned depth);
  void list(Windows a, std::size_t most, Window& prefix, std::vector<Window>& out) const;

  std::size_t terminal_count_;
  unsigned k_;
  Budget budget_;
  std::uint64_t steps_ = 0;
  std::uint64_t other_bytes_ = 0;
  ListPool<Tokens, std::uint64_t> tokens_;
  std::vector<Tokens> singletons_;
  std::vector<std::uint64_t> scratch_;
  ListPool<Windows, Edge> nodes_;
  ListPool<Context, Windows> contexts_;
  Memo memo_;
};

}  // namespace llk
