// Regular expressions over bytes, as trees in one array.
#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "lib/base/ids.hpp"

namespace llk {

using ByteSet = std::bitset<256>;

enum class Regex : std::uint32_t {};

inline constexpr std::uint32_t any_number = UINT32_MAX;

struct RegexNode {
  enum class Kind : std::uint8_t { byte, sequence, choice, repeat };

  Kind kind = Kind::sequence;
  ByteSet bytes;
  std::vector<Regex> parts;
  /// The bounds of a repeat.
  std::uint32_t least = 0;
  std::uint32_t most = 0;
  /// The length of every match, if they all have the same.
  std::optional<std::uint32_t> length;
  std::uint32_t depth = 0;
};

class Regexes {
 public:
  Regex byte(const ByteSet& bytes);
  Regex literal(std::string_view text);
  Regex sequence(std::vector<Regex> parts);
  /// There must be at least one part.
  Regex choice(std::vector<Regex> parts);
  Regex repeat(Regex part, std::uint32_t least, std::uint32_t most);

  const RegexNode& operator[](Regex regex) const { return nodes_[regex]; }
  std::size_t size() const { return nodes_.size(); }

 private:
  Regex add(RegexNode node, std::optional<std::uint64_t> length);

  IdVector<Regex, RegexNode> nodes_;
};

/// The pattern of a rule: `^head/tail`.
struct Pattern {
  Regex head{};
  std::optional<Regex> tail;
  bool at_line_start = false;
};

}  // namespace llk
