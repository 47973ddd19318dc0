// The subset construction. Bytes that no pattern tells apart form a class, and a state's successors
// on all classes are gathered in one pass over its members.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "compiler/scan/dfa.hpp"

namespace llk {
namespace {

using Subset = std::vector<NfaState>;

/// Starts with all bytes in one class. Each set then splits each class into its members and the
/// rest.
void find_classes(const std::vector<ByteSet>& sets, Dfa& dfa) {
  dfa.classes = 1;
  for (const ByteSet& set : sets) {
    std::array<std::uint16_t, 512> renumbered{};
    std::uint16_t count = 0;
    for (std::size_t byte = 0; byte < 256; ++byte) {
      std::uint16_t& number = renumbered[2 * dfa.byte_classes[byte] + (set[byte] ? 1 : 0)];
      if (number == 0) number = ++count;
      dfa.byte_classes[byte] = static_cast<std::uint8_t>(number - 1);
    }
    dfa.classes = count;
  }
}

std::vector<std::uint8_t> classes_in(const ByteSet& set, const Dfa& dfa) {
  std::vector<std::uint8_t> classes;
  ByteSet seen;
  for (std::size_t byte = 0; byte < 256; ++byte) {
    const std::uint8_t byte_class = dfa.byte_classes[byte];
    if (set[byte] && !seen[byte_class]) classes.push_back(byte_class);
    seen.set(byte_class);
  }
  return classes;
}

class Determiniser {
 public:
  Determiniser(Nfa& nfa, const Limits& limits, Location location, Diagnostics& diagnostics)
      : nfa_(nfa), limits_(limits), location_(location), diagnostics_(diagnostics) {}

  Dfa run(const std::vector<Subset>& starts) {
    find_classes(nfa_.byte_sets(), dfa_);
    for (const ByteSet& set : nfa_.byte_sets()) set_classes_.push_back(classes_in(set, dfa_));
    state_for({});  // The dead state.
    for (const Subset& start : starts) dfa_.starts.push_back(state_for(start));
    successors_.resize(dfa_.classes);
    while (dfa_.states() < subsets_.size()) add_transitions(*subsets_[dfa_.states()]);
    return std::move(dfa_);
  }

 private:
  /// The DFA state for a set of NFA states. If it is new, it gets its transitions later.
  std::uint16_t state_for(Subset subset) {
    nfa_.close(subset);
    // Subsets that are met again count too, which bounds the time as well as the memory.
    bytes_ += subset.size() * sizeof(NfaState);
    if (bytes_ >> 20 >= limits_.memory) {
      diagnostics_.limit(
          location_,
          fmt::format("building the lexer's automaton takes more than {} MB", limits_.memory),
          "memory");
    }
    const auto [known, added] =
        numbers_.try_emplace(std::move(subset), static_cast<std::uint16_t>(subsets_.size()));
    if (!added) return known->second;
    if (const auto most = std::min<std::uint64_t>(limits_.dfa_states, max_ids);
        subsets_.size() >= most) {
      diagnostics_.limit(location_,
                         fmt::format("the lexer's automaton needs more than {} states{}", most,
                                     most == max_ids ? ", which is all that a table holds" : ""),
                         "dfa-states");
    }
    subsets_.push_back(&known->first);
    return known->second;
  }

  void add_transitions(const Subset& subset) {
    for (Subset& each : successors_) each.clear();
    std::vector<std::uint32_t> labels;
    for (const NfaState member : subset) {
      const NfaNode& node = nfa_[member];
      if (node.kind == NfaNode::Kind::accept) {
        labels.push_back(node.value);
        continue;
      }
      for (const std::uint8_t each : set_classes_[node.value])
        successors_[each].push_back(node.next);
    }
    std::ranges::sort(labels);
    dfa_.labels.push_back(labels.empty() ? 0 : labels[0]);
    dfa_.runners_up.emplace_back(labels.begin() + (labels.empty() ? 0 : 1), labels.end());
    for (std::size_t c = 0; c < dfa_.classes; ++c) {
      const bool as_before = c > 0 && successors_[c] == successors_[c - 1];
      dfa_.transitions.push_back(as_before ? dfa_.transitions.back() : state_for(successors_[c]));
    }
  }

  Nfa& nfa_;
  const Limits& limits_;
  Location location_;
  Diagnostics& diagnostics_;
  Dfa dfa_;
  /// The classes in each of the NFA's byte sets.
  std::vector<std::vector<std::uint8_t>> set_classes_;
  std::map<Subset, std::uint16_t> numbers_;
  std::vector<const Subset*> subsets_;
  /// For the state at hand, the NFA states that each class leads to.
  std::vector<Subset> successors_;
  std::uint64_t bytes_ = 0;
};

}  // namespace

Dfa determinise(Nfa& nfa, const std::vector<std::vector<NfaState>>& starts, const Limits& limits,
                Location location, Diagnostics& diagnostics) {
  return Determiniser(nfa, limits, location, diagnostics).run(starts);
}

}  // namespace llk
