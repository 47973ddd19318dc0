// A nondeterministic automaton for many regular expressions at once.
#pragma once

#include <cassert>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/limits.hpp"
#include "compiler/read/flex/regex.hpp"

namespace llk {

enum class NfaState : std::uint32_t {};

struct NfaNode {
  enum class Kind : std::uint8_t {
    byte,    ///< Goes to `next` on the byte set numbered `value`.
    fork,    ///< Goes to both `next` and `other`, without reading a byte.
    accept,  ///< Accepts with the label `value`, which is not 0.
  };

  Kind kind;
  std::uint32_t value = 0;
  NfaState next{};
  NfaState other{};
};

enum class Direction : std::uint8_t { forward, backward };

/// Its functions throw Stopped if it grows past the limit.
class Nfa {
 public:
  Nfa(const Regexes& regexes, const Limits& limits, Diagnostics& diagnostics)
      : regexes_(regexes), limits_(limits), diagnostics_(diagnostics) {}

  /// Names the rule to blame for what is added from now on.
  void blame(Location location) { location_ = location; }
  NfaState accept(std::uint32_t label) {
    assert(label != 0);
    return add({NfaNode::Kind::accept, label});
  }
  /// A state that matches `regex` and then does as `next` does.
  NfaState before(Regex regex, NfaState next, Direction direction = Direction::forward);
  /// States that together match what `start` does, if it begins with one of `bytes`.
  std::vector<NfaState> beginning_with(NfaState start, const ByteSet& bytes);
  /// The ε-closure: replaces `states` by those that they reach through forks, in ascending order
  /// and without the forks themselves.
  void close(std::vector<NfaState>& states);

  const NfaNode& operator[](NfaState state) const { return nodes_[state]; }
  const std::vector<ByteSet>& byte_sets() const { return byte_sets_; }

 private:
  NfaState add(NfaNode node);
  NfaState add_byte(const ByteSet& bytes, NfaState next);
  NfaState fork(NfaState one, NfaState other) { return add({NfaNode::Kind::fork, 0, one, other}); }
  NfaState before_repeat(const RegexNode& repeat, NfaState next, Direction direction);
  void spend();

  const Regexes& regexes_;
  const Limits& limits_;
  Diagnostics& diagnostics_;
  Location location_;
  std::uint64_t work_ = 0;
  IdVector<NfaState, NfaNode> nodes_;
  std::vector<ByteSet> byte_sets_;
  std::unordered_map<ByteSet, std::uint32_t> set_numbers_;
  /// For `close`: the number of the call that last saw each state, which saves clearing marks.
  IdVector<NfaState, std::uint64_t> last_visit_;
  std::uint64_t visit_ = 0;
  std::vector<NfaState> pending_;
};

}  // namespace llk
