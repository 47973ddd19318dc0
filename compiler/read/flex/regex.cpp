// Parts are made before the whole, so a node's length and depth follow from its parts' at once.
#include "compiler/read/flex/regex.hpp"

#include <algorithm>

namespace llk {

using Kind = RegexNode::Kind;

Regex Regexes::byte(const ByteSet& bytes) { return add({.kind = Kind::byte, .bytes = bytes}, 1); }

Regex Regexes::literal(std::string_view text) {
  std::vector<Regex> parts;
  for (const char c : text) parts.push_back(byte(ByteSet().set(static_cast<unsigned char>(c))));
  return sequence(std::move(parts));
}

Regex Regexes::sequence(std::vector<Regex> parts) {
  if (parts.size() == 1) return parts.front();
  std::uint64_t sum = 0;
  bool fixed = true;
  for (const Regex part : parts) {
    fixed = fixed && nodes_[part].length;
    sum += nodes_[part].length.value_or(0);
  }
  return add({.kind = Kind::sequence, .parts = std::move(parts)},
             fixed ? std::optional(sum) : std::nullopt);
}

Regex Regexes::choice(std::vector<Regex> parts) {
  if (parts.size() == 1) return parts.front();
  const std::uint32_t length = nodes_[parts.front()].length.value_or(0);
  const bool fixed =
      std::ranges::all_of(parts, [&](Regex part) { return nodes_[part].length == length; });
  return add({.kind = Kind::choice, .parts = std::move(parts)},
             fixed ? std::optional<std::uint64_t>(length) : std::nullopt);
}

Regex Regexes::repeat(Regex part, std::uint32_t least, std::uint32_t most) {
  const std::optional<std::uint32_t> each = nodes_[part].length;
  return add({.kind = Kind::repeat, .parts = {part}, .least = least, .most = most},
             each && least == most ? std::optional(std::uint64_t{*each} * least) : std::nullopt);
}

Regex Regexes::add(RegexNode node, std::optional<std::uint64_t> length) {
  if (length && *length <= UINT32_MAX) node.length = static_cast<std::uint32_t>(*length);
  for (const Regex part : node.parts) node.depth = std::max(node.depth, nodes_[part].depth + 1);
  return nodes_.add(std::move(node));
}

}  // namespace llk
