#include "compiler/grammar/samples.hpp"

#include <algorithm>
#include <cassert>
#include <stdexcept>

namespace llk {

std::size_t Random::below(std::size_t bound) {
  assert(bound > 0);
  state_ += 0x9E3779B97F4A7C15;
  std::uint64_t value = state_;
  value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
  value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
  return (value ^ (value >> 31)) % bound;
}

Sampler::Sampler(const Grammar& grammar, std::uint64_t seed)
    : grammar_(grammar),
      shortest_(find_shortest(grammar)),
      alphabet_(used_terminals(grammar)),
      uses_(grammar.rules.size()),
      random_(seed) {}

// Draws two rules and takes the one that has been used less, so that rare rules get their turn.
Rule Sampler::pick_rule(Nonterminal nonterminal) {
  const std::vector<Rule>& rules = grammar_.nonterminals[nonterminal].rules;
  const Rule first = random_.pick(rules);
  const Rule second = random_.pick(rules);
  const Rule rule = uses_[second] < uses_[first] ? second : first;
  ++uses_[rule];
  return grammar_.rules[rule].has_error() ? shortest_.rule[nonterminal] : rule;
}

Sentence Sampler::sentence(std::size_t expansions) {
  if (shortest_.of(grammar_.starts[0].symbol) > 1'000'000) {
    throw std::length_error("the shortest sentence has more than a million tokens");
  }
  // Expanding a random nonterminal, not the leftmost, spreads the growth over the sentence.
  std::vector<Symbol> form{grammar_.starts[0].symbol};
  for (std::vector<std::size_t> places; expansions > 0; --expansions, places.clear()) {
    for (std::size_t at = 0; at < form.size(); ++at) {
      if (!form[at].is_terminal()) places.push_back(at);
    }
    if (places.empty()) break;
    auto place = form.begin() + static_cast<std::ptrdiff_t>(random_.pick(places));
    const Rule rule = pick_rule(place->nonterminal());
    place = form.erase(place);
    for (const Use& use : grammar_.rules[rule].right) place = form.insert(place, use.symbol) + 1;
  }
  Sentence result;
  for (const Symbol symbol : form) {
    derive_shortest(grammar_, shortest_, symbol, [&](Terminal terminal) {
      if (terminal > Terminal::invalid) result.push_back(terminal);
      return true;
    });
  }
  return result;
}

Sentence Sampler::damage(std::span<const Terminal> input, bool one_token) {
  enum Kind : std::uint8_t { insert, remove, replace, swap, truncate };
  Sentence result(input.begin(), input.end());
  const std::size_t kind =
      input.empty() ? std::size_t{insert} : random_.below(one_token ? swap : truncate + 1);
  const auto place =
      result.begin() + static_cast<std::ptrdiff_t>(random_.below(input.size() + (kind == insert)));
  const Terminal other = alphabet_.empty() ? Terminal::invalid : random_.pick(alphabet_);
  switch (kind) {
    case insert: result.insert(place, other); break;
    case remove: result.erase(place); break;
    case replace: *place = other; break;
    case swap:
      if (place + 1 != result.end()) {
        std::iter_swap(place, place + 1);
      } else if (place != result.begin()) {
        std::iter_swap(place, place - 1);
      }
      break;
    default: result.erase(place, result.end());
  }
  return result;
}

}  // namespace llk
