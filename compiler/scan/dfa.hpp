// A deterministic automaton with several start states and labelled accepting states.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "compiler/scan/nfa.hpp"

namespace llk {

/// State 0 is the dead state, from which nothing is accepted.
struct Dfa {
  /// Bytes that no pattern tells apart have one class, and so one column of transitions.
  std::array<std::uint8_t, 256> byte_classes{};
  std::size_t classes = 0;
  /// The next state, at [state * classes + class].
  std::vector<std::uint16_t> transitions;
  /// For each state; 0 where it does not accept.
  std::vector<std::uint32_t> labels;
  std::vector<std::uint16_t> starts;
  /// For each state, the labels that lost to its own, best first. `minimise` leaves these out.
  std::vector<std::vector<std::uint32_t>> runners_up;

  std::size_t states() const { return labels.size(); }
  std::uint16_t next(std::size_t state, std::size_t byte_class) const {
    return transitions[state * classes + byte_class];
  }
};

/// The automaton with one start state for each set of `starts`. Where several labels apply, the
/// lowest wins. Throws Stopped past a limit, which it reports at `location`.
Dfa determinise(Nfa& nfa, const std::vector<std::vector<NfaState>>& starts, const Limits& limits,
                Location location, Diagnostics& diagnostics);

/// The equivalent automaton with the fewest states and classes. Classes are numbered by their first
/// byte and states breadth first from the start states, so equivalent automata come out equal.
Dfa minimise(const Dfa& dfa);

}  // namespace llk
