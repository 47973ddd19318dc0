// Listing the expected tokens, and searching for a repair, both try very many short sequences of
// tokens from one stack. The stack may be deep, so they cannot each have a copy of it.
//
// A trial is a small value that stands for a whole stack: the lower part of the fused stack, which
// is never changed, and above that a linked list of states. The walker owns all the links, so
// trials share them, and copying a trial costs a few words.
//
// In a table with open choices, a trial stands for a list of ways instead, in a graph of the
// walker's.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "runtime/src/viable/probe.hpp"
#include "runtime/src/viable/way_trials.hpp"

namespace llk {

class Walker {
 public:
  /// A stack, and the tokens that it was given and has not yet been able to decide on.
  struct Trial {
    StateId top;
    /// Under `top` come the trial's own states, and then the lowest `depth` slots of the fused
    /// stack.
    std::size_t depth;
    /// The link of the highest of its own states, or 0 if it has none.
    std::uint32_t own = 0;
    std::uint8_t held_count = 0;
    std::array<Terminal, max_k> held{};
    /// With open choices, only this and `depth` count.
    WayTrials::List ways{};

    Ahead undecided() const { return {held.data(), held_count}; }
  };

  /// Trials start from `ways` if those are open, and else from the top of the stack. The ways must
  /// not move while this lasts.
  Walker(FusedStack& stack, Probe& probe, Ways& ways) : stack_(stack), probe_(probe) {
    if (stack.open_table() != nullptr) ways_.emplace(stack, probe, ways);
  }

  Trial start() const {
    return {.top = stack_.state(stack_.depth(), 0),
            .depth = stack_.depth() - 1,
            .ways = ways_ ? ways_->start() : WayTrials::List()};
  }
  /// Gives the trial one more token. False if it rejects the token, and is then of no more use.
  /// For Terminal::end, true means that the input is accepted.
  bool feed(Trial& trial, Terminal terminal,
            WayGraph::Keywords keywords = WayGraph::Keywords::also_as_names);
  /// What feeding has cost since the last call, beyond one unit for each token.
  std::uint64_t take_extra_work() {
    return ways_ ? ways_->take_work() : std::exchange(extra_work_, 0);
  }
  /// Whether some input lets it consume its undecided tokens.
  bool is_viable(const Trial& trial);
  /// The terminals that are viable after `tokens`, sorted by name. Never `error`.
  std::vector<Terminal> expected_after(Ahead tokens);
  /// Equal for equal trials.
  std::uint64_t hash(const Trial& trial) const;
  /// Makes `overlay` stand for the trial's stack, so that rows can run on it. What lies under the
  /// top `most_rows` rows may be left out. The overlay lasts until a trial is fed again.
  void unpack(const Trial& trial, Overlay& overlay, std::size_t most_rows = SIZE_MAX);
  const FusedStack& stack() const { return stack_; }

 private:
  void push(Trial& trial, StateId state);
  StateId pop(Trial& trial, std::uint32_t exit);

  FusedStack& stack_;
  Probe& probe_;
  std::vector<StateLink> links_{StateLink{}};
  std::uint64_t extra_work_ = 0;
  std::optional<WayTrials> ways_;
};

}  // namespace llk
