// Runs a looped automaton over a block of text as several independent lanes.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "runtime/src/scan/byte_rows.hpp"
#include "runtime/src/scan/looped_dfa.hpp"

namespace llk {

inline constexpr std::size_t lanes = 8;
/// Lengths that a lane may have. None is a power of two, or the lanes would share cache sets. Each
/// is a multiple of 8, so that a block has whole words of boundaries.
inline constexpr std::array<std::size_t, 5> lane_lengths = {1000, 488, 232, 104, 40};
inline constexpr std::size_t max_block = lanes * lane_lengths.front();
inline constexpr std::size_t min_block = lanes * lane_lengths.back();

/// One unbroken run of a looped automaton over a block.
struct Trace {
  /// The bytes in the block.
  std::size_t size;
  /// The state after each of them, shifted left by `shift`.
  std::array<LoopedDfa::State, max_block> states;
  unsigned shift;
  /// A bit for each byte, lowest first, which is set if the byte leads to a fresh state.
  std::array<std::uint64_t, max_block / 64> boundaries;

  std::size_t state_after(std::size_t offset) const { return states[offset] >> shift; }
};

/// Runs `dfa` from `entry` over the largest block that fits in `size` bytes, and records its states
/// in `trace`. `size` must be at least min_block. `rows` is null, or another form of `dfa` to use.
void trace_block(const LoopedDfa& dfa, const ByteRows* rows, LoopedDfa::State entry,
                 const char* text, std::size_t size, bool vectors, Trace& trace);

}  // namespace llk
