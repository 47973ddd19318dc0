// The search is depth-first, successor before alternative, on a stack of its own. Each nonterminal
// is parsed once at each position: a call remembers where it has ended and who waits for it, so a
// later caller gets the known ends, and a later end goes to every caller. No node is tried twice
// in one call at one position. That makes the search polynomial, and lets it finish on the left
// recursion that the graph's loops do not cover.
//
// A nonterminal at the end of a definition gets no call of its own: the search goes on into its
// definition within the same call. Otherwise a right-recursive list would make a call for each
// element, and every place where the list could end would be handed up through all of them.
#include "compiler/views/graph/backtrack.hpp"

#include <set>

#include "compiler/base/memo.hpp"
#include "compiler/ll/plan.hpp"

namespace llk {
namespace {

class Backtracker {
 public:
  Backtracker(const SyntaxGraph& graph, std::span<const Terminal> tokens, const Limits& limits)
      : graph_(graph), tokens_(tokens), most_bytes_(table_budget(limits).bytes), tried_(1) {}

  Backtracked run(Nonterminal start) && {
    const CallId root = call(start, 0);
    while (!open_.empty() && !result_.accepted) {
      const Attempt attempt = open_.back();
      open_.pop_back();
      spend();
      const auto fresh = make_id<AttemptId>(tried_.size());
      const AttemptId id = seen_.get(index(attempt.node), index(attempt.call), attempt.position,
                                     [&] { return tried_.add(attempt); });
      if (id != fresh) continue;
      if (attempt.node != NodeId::none) {
        try_node(id, attempt);
        continue;
      }
      end_call(id, calls_[attempt.call]);
      if (attempt.call == root && looks_at(Terminal::end, attempt.position)) accept(id);
    }
    result_.expected.assign(expected_.begin(), expected_.end());
    return std::move(result_);
  }

 private:
  enum class AttemptId : std::uint32_t { none = 0 };
  enum class CallId : std::uint32_t {};

  /// A node to try, or with none, the end of the call.
  struct Attempt {
    NodeId node;
    CallId call;
    std::uint32_t position;
    /// The last node that matched in this call, and if it is a nonterminal, the end of its call.
    /// A nonterminal without that end was a tail call, which the attempt is part of.
    AttemptId previous;
    AttemptId inner;
  };
  struct Call {
    std::vector<AttemptId> callers;
    std::vector<AttemptId> ends;
  };

  // A step that finds nothing new counts as a few bytes too, so that the limit also bounds time.
  void spend() {
    const std::size_t attempts = tried_.size() + open_.size();
    const std::size_t bytes = 4 * ++result_.steps + 2 * attempts * sizeof(Attempt) + seen_.bytes() +
                              calls_.size() * 4 * sizeof(Call) +
                              result_.pairs.size() * 4 * sizeof(Backtracked::Pair);
    if (bytes > most_bytes_) throw OverBudget();
  }

  CallId call(Nonterminal nonterminal, std::uint32_t position) {
    return known_calls_.get(0, index(nonterminal), position, [&] {
      const CallId id = calls_.add({});
      open_.push_back({graph_.definitions[nonterminal], id, position, {}, {}});
      return id;
    });
  }

  bool looks_at(Terminal terminal, std::size_t position) {
    if (terminal == Terminal::error) return false;
    if (position > result_.furthest) expected_.clear();
    result_.furthest = std::max(result_.furthest, position);
    if (position == result_.furthest) expected_.insert(terminal);
    const Terminal token = position < tokens_.size() ? tokens_[position] : Terminal::end;
    const auto name = graph_.fallbacks.find(token);
    return terminal == token || (name != graph_.fallbacks.end() && terminal == name->second);
  }

  void go_on(AttemptId matched, std::uint32_t position, AttemptId inner) {
    const Attempt& attempt = tried_[matched];
    open_.push_back({graph_.nodes[attempt.node].successor, attempt.call, position, matched, inner});
  }

  void try_node(AttemptId id, const Attempt& attempt) {
    const SyntaxNode& node = graph_.nodes[attempt.node];
    if (node.alternative != NodeId::none) open_.emplace_back(attempt).node = node.alternative;
    if (!node.value) return go_on(id, attempt.position, {});
    if (node.value->is_terminal()) {
      const Terminal terminal = node.value->terminal();
      if (!looks_at(terminal, attempt.position)) return;
      return go_on(id, attempt.position + (terminal == Terminal::end ? 0 : 1), {});
    }
    if (node.successor == NodeId::none) {
      const NodeId definition = graph_.definitions[node.value->nonterminal()];
      open_.push_back({definition, attempt.call, attempt.position, id, {}});
      return;
    }
    Call& callee = calls_[call(node.value->nonterminal(), attempt.position)];
    callee.callers.push_back(id);
    for (std::size_t at = callee.ends.size(); at-- > 0;) {
      go_on(id, tried_[callee.ends[at]].position, callee.ends[at]);
    }
  }

  // A left-recursive caller came last, and so goes on first: the longer match wins.
  void end_call(AttemptId end, Call& ended) {
    ended.ends.push_back(end);
    for (const AttemptId caller : ended.callers) go_on(caller, tried_[end].position, end);
  }

  // The tail calls of a call all end with it, the outermost last. Pairs are gathered backwards.
  void add_tail_calls(AttemptId end) {
    std::vector<Backtracked::Pair> innermost_first;
    for (AttemptId at = end; tried_[at].previous != AttemptId::none; at = tried_[at].previous) {
      const NodeId node = tried_[tried_[at].previous].node;
      const std::optional<Symbol> value = graph_.nodes[node].value;
      if (value && !value->is_terminal() && tried_[at].inner == AttemptId::none) {
        innermost_first.push_back({node, std::nullopt});
      }
    }
    result_.pairs.insert(result_.pairs.end(), innermost_first.rbegin(), innermost_first.rend());
  }

  void accept(AttemptId end) {
    result_.accepted = true;
    add_tail_calls(end);
    for (std::vector<AttemptId> open{end}; !open.empty(); spend()) {
      const Attempt& attempt = tried_[open.back()];
      open.pop_back();
      if (attempt.previous == AttemptId::none) continue;
      const Attempt& matched = tried_[attempt.previous];
      open.push_back(attempt.previous);
      const std::optional<Symbol> value = graph_.nodes[matched.node].value;
      if (attempt.inner != AttemptId::none) {
        result_.pairs.push_back({matched.node, std::nullopt});
        add_tail_calls(attempt.inner);
        open.push_back(attempt.inner);
      } else if (value && value->is_terminal()) {
        result_.pairs.push_back({matched.node, matched.position});
      }
    }
    std::ranges::reverse(result_.pairs);
  }

  const SyntaxGraph& graph_;
  std::span<const Terminal> tokens_;
  std::uint64_t most_bytes_;
  std::vector<Attempt> open_;
  IdVector<AttemptId, Attempt> tried_;
  IdVector<CallId, Call> calls_;
  Memo seen_;
  Memo known_calls_;
  std::set<Terminal> expected_;
  Backtracked result_;
};

}  // namespace

Backtracked backtrack(const SyntaxGraph& graph, Nonterminal start, std::span<const Terminal> tokens,
                      const Limits& limits) {
  return Backtracker(graph, tokens, limits).run(start);
}

}  // namespace llk
