#include "runtime/src/recover/token_model.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace llk {
namespace {

constexpr Terminal any_token = TokenCounts::any_token;

/// How many cases each rougher estimate counts for, beside those that the finer one has seen.
constexpr double weight_of_roles = 100;
constexpr double weight_of_tokens = 8;
constexpr double weight_of_usual_lines = 20;
constexpr double weight_of_breaks = 3;

/// The share of `found` in `all`, as if `weight` more cases had been seen that follow `guess`.
double mixed(double found, double all, double guess, double weight) {
  return (std::min(found, all) + weight * guess) / (all + weight);
}

}  // namespace

std::uint64_t TokenCounts::Key::bits() const {
  return std::uint64_t{index(first)} << 40 | std::uint64_t{index(second)} << 24 |
         std::uint64_t{index(third)} << 8 | index(line_break);
}

TokenCounts::TokenCounts(std::span<const WrittenToken> tokens) {
  // There are far fewer distinct triples than tokens, so the other counts are made from those.
  TokenCounts triples;
  for (std::size_t at = 2; at < tokens.size(); ++at) {
    triples.add(
        {tokens[at - 2].terminal, tokens[at - 1].terminal, tokens[at].terminal, tokens[at].before},
        1);
  }
  for (const auto& [key, count] : triples.slots_) {
    if (count == 0) continue;
    const auto [first, second, third, line_break] = key;
    for (const Key part :
         {Key{first, second, third}, Key{any_token, second, third},
          Key{any_token, any_token, third}, Key{}, Key{any_token, second, third, line_break},
          Key{any_token, second, any_token, line_break},
          Key{any_token, any_token, third, line_break},
          Key{any_token, any_token, any_token, line_break}}) {
      add(part, count);
    }
  }
}

std::size_t TokenCounts::place_of(Key key) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t place = mix(0, key.bits()) & mask;
  while (slots_[place].count != 0 && slots_[place].key.bits() != key.bits())
    place = (place + 1) & mask;
  return place;
}

void TokenCounts::add(Key key, std::uint32_t count) {
  Slot& slot = slots_[place_of(key)];
  if (slot.count == 0) ++used_;
  slot = {key, slot.count + count};
  if (2 * used_ < slots_.size()) return;
  for (const Slot& old : std::exchange(slots_, std::vector<Slot>(4 * slots_.size()))) {
    if (old.count != 0) slots_[place_of(old.key)] = old;
  }
}

double TokenModel::count(TokenCounts::Key key) const {
  const std::uint32_t all = all_[key];
  return all == 0 ? 0 : all - std::min(all, suspect_[key]);
}

double TokenModel::frequency(Terminal terminal) const {
  return mixed(count({.third = terminal}), count({}), roles_.usual_frequencies[terminal],
               weight_of_roles);
}

double TokenModel::token_probability(Terminal first, Terminal second, Terminal third) const {
  const double after_one = mixed(count({any_token, second, third}), count({.third = second}),
                                 frequency(third), weight_of_tokens);
  return mixed(count({first, second, third}), count({any_token, first, second}), after_one,
               weight_of_tokens);
}

double TokenModel::break_probability(Terminal before, LineBreak line_break, Terminal after) const {
  // About one token in five starts a line.
  const double usual = line_break == LineBreak::none ? 0.8 : 0.2 / 3;
  const double anywhere =
      mixed(count({.line_break = line_break}), count({}), usual, weight_of_usual_lines);
  const double by_before = mixed(count({any_token, before, any_token, line_break}),
                                 count({.third = before}), anywhere, weight_of_breaks);
  const double by_after = mixed(count({any_token, any_token, after, line_break}),
                                count({.third = after}), anywhere, weight_of_breaks);
  return mixed(count({any_token, before, after, line_break}), count({any_token, before, after}),
               (by_before + by_after) / 2, weight_of_breaks);
}

double TokenModel::surprise(std::span<const WrittenToken> tokens) const {
  double probability = 1;
  for (std::size_t at = 2; at < tokens.size(); ++at) {
    const Terminal before = tokens[at - 1].terminal;
    probability *= token_probability(tokens[at - 2].terminal, before, tokens[at].terminal) *
                   break_probability(before, tokens[at].before, tokens[at].terminal);
  }
  return -std::log(probability);
}

}  // namespace llk
