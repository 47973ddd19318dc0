// Seeded inputs: sentences of a grammar, and damaged copies of any input.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "compiler/grammar/shape.hpp"

namespace llk {

using Sentence = std::vector<Terminal>;

/// The SplitMix64 generator. The distributions of <random> differ between standard libraries, but a
/// seed must give the same inputs everywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}
  /// A number from 0 to bound - 1. `bound` must not be 0.
  std::size_t below(std::size_t bound);
  template <class Range>
  const auto& pick(const Range& range) {
    return range[below(std::size(range))];
  }

 private:
  std::uint64_t state_;
};

class Sampler {
 public:
  /// `grammar` has no useless rules, and must outlive it.
  Sampler(const Grammar& grammar, std::uint64_t seed);

  /// Derives a sentence from the first start symbol. Up to `expansions` rules are chosen at random,
  /// and the nonterminals that are left get their shortest derivations. A rule with `error` is used
  /// only where there is no other, and the `error` is left out.
  Sentence sentence(std::size_t expansions);
  /// `input` after one deletion, insertion or replacement; or, unless `one_token`, a swap of
  /// neighbours or a truncation. It may still be valid.
  Sentence damage(std::span<const Terminal> input, bool one_token = false);
  /// The terminals that rules use, without end of input and `error`.
  const std::vector<Terminal>& alphabet() const { return alphabet_; }
  Random& random() { return random_; }

 private:
  Rule pick_rule(Nonterminal nonterminal);

  const Grammar& grammar_;
  Shortest shortest_;
  std::vector<Terminal> alphabet_;
  IdVector<Rule, std::size_t> uses_;
  Random random_;
};

}  // namespace llk
