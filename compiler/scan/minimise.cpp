// Hopcroft's algorithm. States start out in one block for each label. A block is split when only
// some of its states lead, on some class, into a chosen block; the smaller part is then chosen in
// its turn, which makes the whole O(n log n) for each class. Equal columns are merged afterwards.
#include <algorithm>
#include <cassert>
#include <map>
#include <numeric>

#include "compiler/scan/dfa.hpp"

namespace llk {
namespace {

/// Each block is a stretch of one array of states, with its marked states at the front.
class StateBlocks {
 public:
  explicit StateBlocks(const std::vector<std::uint32_t>& labels)
      : states_(labels.size()), places_(labels.size()), block_of_(labels.size()) {
    std::iota(states_.begin(), states_.end(), 0);
    std::ranges::stable_sort(states_, {}, [&](std::uint32_t state) { return labels[state]; });
    for (std::uint32_t i = 0; i < states_.size(); ++i) {
      if (i == 0 || labels[states_[i]] != labels[states_[i - 1]]) blocks_.push_back({i, i, i});
      ++blocks_.back().end;
      places_[states_[i]] = i;
      block_of_[states_[i]] = static_cast<std::uint32_t>(blocks_.size() - 1);
    }
  }

  std::size_t size() const { return blocks_.size(); }
  std::uint32_t block_of(std::size_t state) const { return block_of_[state]; }
  std::vector<std::uint32_t> members(std::size_t block) const {
    return {states_.begin() + blocks_[block].begin, states_.begin() + blocks_[block].end};
  }

  /// `state` must not be marked already.
  void mark(std::uint32_t state) {
    Block& block = blocks_[block_of_[state]];
    assert(places_[state] >= block.marked_end);
    if (block.marked_end == block.begin) touched_.push_back(block_of_[state]);
    const std::uint32_t other = states_[block.marked_end++];
    std::swap(states_[places_[state]], states_[places_[other]]);
    std::swap(places_[state], places_[other]);
  }

  /// Parts the marked states from the others. The smaller part becomes a new block, at the end.
  void split() {
    for (const std::uint32_t number : touched_) {
      const auto [begin, middle, end] = blocks_[number];
      blocks_[number].marked_end = begin;
      if (middle == end) continue;
      Block smaller{begin, begin, middle};
      Block larger{middle, middle, end};
      if (middle - begin > end - middle) std::swap(smaller, larger);
      for (std::uint32_t i = smaller.begin; i < smaller.end; ++i) {
        block_of_[states_[i]] = static_cast<std::uint32_t>(blocks_.size());
      }
      blocks_[number] = larger;
      blocks_.push_back(smaller);
    }
    touched_.clear();
  }

 private:
  struct Block {
    std::uint32_t begin;
    std::uint32_t marked_end;
    std::uint32_t end;
  };

  std::vector<std::uint32_t> states_;
  std::vector<std::uint32_t> places_;
  std::vector<std::uint32_t> block_of_;
  std::vector<Block> blocks_;
  std::vector<std::uint32_t> touched_;
};

StateBlocks equivalent_states(const Dfa& dfa) {
  // The transitions into each (state, class) are a linked list of indices.
  constexpr std::uint32_t none = UINT32_MAX;
  std::vector<std::uint32_t> first_into(dfa.transitions.size(), none);
  std::vector<std::uint32_t> next_into(dfa.transitions.size());
  for (std::uint32_t transition = 0; transition < dfa.transitions.size(); ++transition) {
    const std::size_t target = dfa.transitions[transition] * dfa.classes + transition % dfa.classes;
    next_into[transition] = first_into[target];
    first_into[target] = transition;
  }

  StateBlocks partition(dfa.labels);
  // New blocks are added at the end, so this loop comes to them too.
  for (std::size_t block = 0; block < partition.size(); ++block) {
    const std::vector<std::uint32_t> targets = partition.members(block);
    for (std::size_t c = 0; c < dfa.classes; ++c) {
      for (const std::uint32_t target : targets) {
        for (auto transition = first_into[target * dfa.classes + c]; transition != none;
             transition = next_into[transition]) {
          partition.mark(static_cast<std::uint32_t>(transition / dfa.classes));
        }
      }
      partition.split();
    }
  }
  return partition;
}

Dfa merge_states(const Dfa& dfa, const StateBlocks& partition) {
  Dfa merged{dfa.byte_classes, dfa.classes};
  constexpr std::uint16_t unnumbered = 0xFFFF;
  std::vector<std::uint16_t> numbers(partition.size(), unnumbered);
  std::vector<std::uint16_t> originals;
  const auto number = [&](std::uint16_t state) {
    std::uint16_t& known = numbers[partition.block_of(state)];
    if (known == unnumbered) {
      known = static_cast<std::uint16_t>(originals.size());
      originals.push_back(state);
    }
    return known;
  };
  number(0);
  for (const std::uint16_t start : dfa.starts) merged.starts.push_back(number(start));
  while (merged.states() < originals.size()) {
    const std::uint16_t state = originals[merged.states()];
    merged.labels.push_back(dfa.labels[state]);
    for (std::size_t c = 0; c < dfa.classes; ++c) {
      merged.transitions.push_back(number(dfa.next(state, c)));
    }
  }
  return merged;
}

Dfa merge_classes(Dfa dfa) {
  std::map<std::vector<std::uint16_t>, std::uint8_t> columns;
  std::vector<std::uint8_t> numbers;
  for (std::size_t c = 0; c < dfa.classes; ++c) {
    std::vector<std::uint16_t> column(dfa.states());
    for (std::size_t state = 0; state < dfa.states(); ++state) column[state] = dfa.next(state, c);
    const auto fresh = static_cast<std::uint8_t>(columns.size());
    numbers.push_back(columns.try_emplace(std::move(column), fresh).first->second);
  }
  for (std::uint8_t& byte_class : dfa.byte_classes) byte_class = numbers[byte_class];
  dfa.classes = columns.size();
  dfa.transitions.resize(dfa.states() * dfa.classes);
  for (const auto& [column, c] : columns) {
    for (std::size_t state = 0; state < dfa.states(); ++state) {
      dfa.transitions[state * dfa.classes + c] = column[state];
    }
  }
  return dfa;
}

}  // namespace

Dfa minimise(const Dfa& dfa) { return merge_classes(merge_states(dfa, equivalent_states(dfa))); }

}  // namespace llk
