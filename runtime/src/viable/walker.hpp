// Tries tokens on the fused stack without changing it. Many ways can be under way at once; they
// share what they have in common.
#pragma once

#include <array>

#include "runtime/src/viable/probe.hpp"

namespace llk {

class Walker {
 public:
  /// A stack, and the tokens that it was given and has not yet been able to decide on.
  struct Way {
    StateId top;
    /// The first `depth` cells of the fused stack, and over them the way's own.
    std::size_t depth;
    std::uint32_t own = 0;
    std::uint8_t held_count = 0;
    std::array<Terminal, max_k> held{};

    Ahead undecided() const { return {held.data(), held_count}; }
  };

  Walker(FusedStack& stack, Probe& probe) : stack_(stack), probe_(probe) {}

  Way start() const { return {stack_.state(stack_.depth(), 0), stack_.depth() - 1}; }
  /// False if the way cannot go on so; it is then of no more use. Terminal::end must be accepted.
  bool feed(Way& way, Terminal terminal);
  /// Whether some input lets it consume its undecided tokens.
  bool is_viable(const Way& way);
  /// Equal for equal ways.
  std::uint64_t hash(const Way& way) const;
  /// Its stack as items.
  void unpack(const Way& way, Overlay& overlay) const;
  const FusedStack& stack() const { return stack_; }

 private:
  struct Link {
    StateId state;
    std::uint32_t below;
    std::uint64_t hash;
  };

  void push(Way& way, StateId state);
  StateId pop(Way& way, std::uint32_t exit);

  FusedStack& stack_;
  Probe& probe_;
  std::vector<Link> links_{Link{}};
};

/// The terminals that are viable after `tokens`, sorted by name. Never
/// `error`.
std::vector<Terminal> expected_after(FusedStack& stack, Probe& probe, Ahead tokens);

}  // namespace llk
