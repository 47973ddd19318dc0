// Runs a looped automaton over a block of text as several independent lanes.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "runtime/src/scan/looped_dfa.hpp"

namespace llk {

inline constexpr std::size_t lanes = 8;
/// Lengths that a lane may have. None is a power of two, or the lanes would share cache sets.
inline constexpr std::array<std::size_t, 5> lane_lengths = {1000, 488, 232, 104, 40};
inline constexpr std::size_t max_block = lanes * lane_lengths.front();
inline constexpr std::size_t min_block = lanes * lane_lengths.back();

/// One unbroken run of a looped automaton over a block.
struct Trace {
  /// The bytes in the block.
  std::size_t size;
  /// The state after each of them.
  std::array<LoopedDfa::State, max_block> states;
  /// The offsets of the bytes that lead to a fresh state, in order, and room to write past them.
  std::array<std::uint16_t, max_block + 8> boundaries;
  std::size_t boundary_count;
};

/// Runs `dfa` from `entry` over the largest block that fits in `size` bytes, and records its states
/// in `trace`. `size` must be at least min_block.
void trace_block(const LoopedDfa& dfa, LoopedDfa::State entry, const char* text, std::size_t size,
                 bool vectors, Trace& trace);

}  // namespace llk
