// Listing the expected tokens, and searching for a repair, both try very many short sequences of
// tokens from one stack. The stack may be deep, so they cannot each have a copy of it.
//
// A trial is a small value that stands for a whole stack: the lower part of the fused stack, which
// is never changed, and above that a linked list of states. The walker owns all the links, so
// trials share them, and copying a trial costs a few words.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "runtime/src/viable/probe.hpp"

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

    Ahead undecided() const { return {held.data(), held_count}; }
  };

  Walker(FusedStack& stack, Probe& probe) : stack_(stack), probe_(probe) {}

  Trial start() const { return {stack_.state(stack_.depth(), 0), stack_.depth() - 1}; }
  /// Gives the trial one more token. False if it rejects the token, and is then of no more use.
  /// For Terminal::end, true means that the input is accepted.
  bool feed(Trial& trial, Terminal terminal);
  /// Whether some input lets it consume its undecided tokens.
  bool is_viable(const Trial& trial);
  /// The terminals that are viable after `tokens`, sorted by name. Never `error`.
  std::vector<Terminal> expected_after(Ahead tokens);
  /// Equal for equal trials.
  std::uint64_t hash(const Trial& trial) const;
  /// Makes `overlay` stand for the trial's stack, so that rows can run on it.
  void unpack(const Trial& trial, Overlay& overlay) const;
  const FusedStack& stack() const { return stack_; }

 private:
  struct Link {
    StateId state;
    std::uint32_t below;
    std::uint64_t hash;
  };

  void push(Trial& trial, StateId state);
  StateId pop(Trial& trial, std::uint32_t exit);

  FusedStack& stack_;
  Probe& probe_;
  std::vector<Link> links_{Link{}};
};

}  // namespace llk
