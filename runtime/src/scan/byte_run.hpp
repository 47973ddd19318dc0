// Finds where a run of bytes from a set ends. The slow path uses it to pass quickly over the inside
// of a long string or comment, where the DFA stays in one state.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace llk {

/// A set of bytes, laid out so that a byte shuffle can look up many at once: the low four bits and
/// the top bit of a byte choose one of 32 masks, and the other three choose a bit of that mask.
struct RunSet {
  std::array<std::uint8_t, 32> masks{};

  static constexpr unsigned mask_of(unsigned byte) { return (byte & 15) | (byte >> 7) << 4; }
  static constexpr unsigned bit_of(unsigned byte) { return 1U << (byte >> 4 & 7); }
  void add(unsigned byte) { masks[mask_of(byte)] |= static_cast<std::uint8_t>(bit_of(byte)); }
  void add(const RunSet& other) {
    for (std::size_t i = 0; i < masks.size(); ++i) masks[i] |= other.masks[i];
  }
  bool has(unsigned char byte) const { return (masks[mask_of(byte)] & bit_of(byte)) != 0; }
};

/// How many of the `size` bytes at `text` are in `set` before one is not. Reads no others.
using RunLength = std::size_t (*)(const RunSet& set, const char* text, std::size_t size);

std::size_t portable_run_length(const RunSet& set, const char* text, std::size_t size);

/// The fastest one that this processor can run.
RunLength best_run_length();

}  // namespace llk
