// Finds where a run of bytes from a set ends.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace llk {

/// A set of bytes, laid out so that a byte shuffle can look up many at once: the low four bits and
/// the top bit of a byte choose a cell, and the other three a bit of it.
struct RunSet {
  std::array<std::uint8_t, 32> cells{};

  static constexpr unsigned cell_of(unsigned byte) { return (byte & 15) | (byte >> 7) << 4; }
  static constexpr unsigned bit_of(unsigned byte) { return 1U << (byte >> 4 & 7); }
  void add(unsigned byte) { cells[cell_of(byte)] |= static_cast<std::uint8_t>(bit_of(byte)); }
  void add(const RunSet& other) {
    for (std::size_t i = 0; i < cells.size(); ++i) cells[i] |= other.cells[i];
  }
  bool has(unsigned char byte) const { return (cells[cell_of(byte)] & bit_of(byte)) != 0; }
};

/// How many of the `size` bytes at `text` are in `set` before one is not. Reads no others.
using RunLength = std::size_t (*)(const RunSet& set, const char* text, std::size_t size);

std::size_t portable_run_length(const RunSet& set, const char* text, std::size_t size);

/// The fastest one that this processor can run.
RunLength best_run_length();

}  // namespace llk
