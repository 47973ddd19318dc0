// An input shows what its author usually writes. This model counts which tokens follow which, and
// where lines break between them, and from that says how surprising a token is in its place.
//
// A token's probability after the two before it is its share among the triples that start so. Most
// triples are rare, so that estimate is mixed with the one from pairs, and that with the one from
// single tokens. In a very short input, what is left is a guess from the tokens' roles.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "runtime/src/recover/token_roles.hpp"

namespace llk {

/// Whether a token starts a line, and if so how that is indented against the line before.
enum class LineBreak : std::uint8_t { none, deeper, level, shallower };

struct WrittenToken {
  Terminal terminal;
  LineBreak before;
  Span span;
};

/// How often each single token, pair and triple occurs, and each line break beside tokens.
class TokenCounts {
 public:
  explicit TokenCounts(std::span<const WrittenToken> tokens);

  /// `any_token` stands for a place that is left open. The key of `any_break` alone counts all.
  static constexpr Terminal any_token = static_cast<Terminal>(UINT16_MAX);
  static constexpr auto any_break = static_cast<LineBreak>(4);
  struct Key {
    Terminal first = any_token;
    Terminal second = any_token;
    Terminal third = any_token;
    /// It lies between the second and the third.
    LineBreak line_break = any_break;

    std::uint64_t bits() const;
  };
  std::uint32_t operator[](Key key) const { return slots_[place_of(key)].count; }

 private:
  struct Slot {
    Key key;
    std::uint32_t count = 0;
  };

  TokenCounts() = default;
  std::size_t place_of(Key key) const;
  void add(Key key, std::uint32_t count);

  /// A hash table with linear probing. Its size is a power of two.
  std::vector<Slot> slots_ = std::vector<Slot>(256);
  std::size_t used_ = 0;
};

class TokenModel {
 public:
  /// `suspect` are the tokens near the error. They are among `all`, but are not learnt from. The
  /// first two arguments must outlive this.
  TokenModel(const TokenRoles& roles, const TokenCounts& all, std::span<const WrittenToken> suspect)
      : roles_(roles), all_(all), suspect_(suspect) {}

  /// The probability of a token, wherever it stands.
  double frequency(Terminal terminal) const;
  /// The negative logarithm of the probability that the tokens from the third on follow the first
  /// two.
  double surprise(std::span<const WrittenToken> tokens) const;

 private:
  double count(TokenCounts::Key key) const;
  double token_probability(Terminal first, Terminal second, Terminal third) const;
  double break_probability(Terminal before, LineBreak line_break, Terminal after) const;

  const TokenRoles& roles_;
  const TokenCounts& all_;
  TokenCounts suspect_;
};

}  // namespace llk
