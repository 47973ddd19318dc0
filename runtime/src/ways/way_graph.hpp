// Follows every way through the open choices of a table, one token at a time.
//
// The problem. Each way needs a stack. If each had its own, nested choices would double their
// number at every level: in `( a = ( a = ( ...`, each bracket may start a list of parameters or an
// expression, and nothing decides until they close.
//
// The idea. What a row does from some token on does not depend on who called it. So all ways that
// call one row at one token share that *call*. It is run once, and remembers each of its *callers*.
// When it finishes, they all go on. The stacks thus form a graph, as in the GLL parsers of Scott
// and Johnstone ("GLL Parsing"), and the time is polynomial. Under the graph lies the fused stack
// as it was when the choice opened, which all ways share and none changes.
//
// The details. A row that is the last item of an expansion makes no call, but takes the place of
// the row that was expanded. So two ways that have the same stack stand at the same item under the
// same call. They are noticed there, and only the first goes on, with both histories. A call gains
// callers only while the token at which it was made is being taken. After that it never changes, so
// any earlier list of ways can be tried again with another token.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "runtime/src/base/scratch.hpp"
#include "runtime/src/fused/fused_stack.hpp"
#include "runtime/src/ways/histories.hpp"
#include "runtime/src/ways/meetings.hpp"

namespace llk {

/// The ways take more memory than they may.
struct TooMuchHeld {};

class WayGraph {
 public:
  /// What lies under a way's own items: a call, or an item of the fused stack and all under that.
  enum class Under : std::uint64_t {};

  struct Way {
    /// What is left of an expansion.
    const StackItem* next = nullptr;
    const StackItem* end = nullptr;
    Under under{};
    /// Since the call under it was made, or else since the choice opened.
    History history = History::empty;
    std::uint32_t exit = 0;
  };

  /// Forgets all, and gives the one way that stands for the whole of `base`.
  Way reset(const FusedStack& base, bool keeps_histories, std::uint64_t max_bytes);
  /// While a Loan lasts, the graph makes no histories, and leaves any limit to the borrower. What
  /// has been added is then forgotten. Loans may nest.
  class Loan;
  Histories& histories() { return histories_; }

  /// Lets a way skip the slots of the fused stack that would only finish on `terminal`. It changes
  /// the depth of a slot, and the exit by which that is entered.
  using Shortcut = std::function<void(std::size_t& depth, std::uint32_t& exit, Terminal terminal)>;
  enum class Keywords : std::uint8_t { also_as_names, as_themselves };
  /// Appends to `after` what becomes of `ways` by taking the token. For Terminal::end that is the
  /// one way that accepts, if any. `shortcut` is empty if histories are kept. Throws TooMuchHeld.
  void take(const FusedStack& base, std::span<const Way> ways, Terminal terminal, Keywords keywords,
            const Shortcut& shortcut, std::vector<Way>& after);
  /// Whether some of `ways` can take all the tokens. It leaves the graph as it was, and so does not
  /// cost more if the choice has been open for long.
  bool can_take(const FusedStack& base, std::span<const Way> ways, Ahead tokens,
                const Shortcut& shortcut);
  /// How many items have been run so far.
  std::uint64_t work() const { return work_; }

  /// Whether the way has just one stack, since no call under it has several callers.
  bool has_one_stack(const Way& way) const {
    return is_base(way.under) || call(way.under).has_one_stack;
  }
  /// Equal for ways with equal graphs under them.
  std::uint64_t hash(const Way& way) const;
  /// About how deep its first stack is.
  std::size_t depth(const Way& way) const;

  struct Stack {
    /// So many slots of the fused stack, and on them these items, top first.
    std::size_t depth = 0;
    std::vector<StackItem> items;
    History history = History::empty;
  };
  /// The stack that the way has if each call has only its first caller. It may be cut off
  /// under its top `most_rows` rows, and then has the depth 0.
  void first_stack(const FusedStack& base, const Way& way, Stack& stack,
                   std::size_t most_rows = SIZE_MAX);

 private:
  static constexpr std::uint32_t none = UINT32_MAX;
  struct Call {
    /// Lists in `callers_` and `results_`.
    std::uint32_t first_caller;
    std::uint32_t first_result = none;
    /// These are set once it can gain no more callers.
    bool has_one_stack = false;
    std::size_t depth = 0;
    std::uint64_t hash = 0;
  };
  /// A way that waits for a call.
  struct Caller {
    Way way;
    std::uint32_t next = none;
  };
  /// A call has finished at the very token at which it was made. Later callers must hear of that.
  struct EmptyResult {
    std::uint32_t exit;
    History history;
    std::uint32_t next;
  };
  class TokenStep;
  /// A graph only grows, so its sizes are enough to go back to what it was.
  struct Sizes {
    std::size_t calls;
    std::size_t callers;
    std::size_t histories;
  };

  Sizes sizes() const { return {calls_.size(), callers_.size(), histories_.size()}; }
  void shrink(Sizes earlier);
  static bool is_base(Under under);
  const Call& call(Under under) const { return calls_[static_cast<std::size_t>(under)]; }
  void close_calls(std::size_t first);

  Buffer<Call> calls_;
  Buffer<Caller> callers_;
  Histories histories_;
  std::uint64_t max_bytes_ = 0;
  std::uint64_t work_ = 0;
  bool is_on_loan_ = false;
  /// These three last for one token.
  Scratch<Buffer<EmptyResult>> results_;
  Scratch<Buffer<Way>> unfinished_;
  Scratch<Meetings> meetings_;
  /// For `can_take`.
  Scratch<std::vector<Way>> tried_;
  Scratch<std::vector<Way>> tried_next_;
};

class WayGraph::Loan {
 public:
  explicit Loan(WayGraph& graph);
  Loan(const Loan&) = delete;
  Loan& operator=(const Loan&) = delete;
  ~Loan();

 private:
  WayGraph& graph_;
  /// Only the outermost loan gives the graph back.
  bool is_outermost_;
  Sizes sizes_;
  std::uint64_t max_bytes_;
  Histories histories_;
};

}  // namespace llk
