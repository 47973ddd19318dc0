// Each transition of a DFA waits for the load of the one before, so a single run leaves the
// processor mostly idle. The block is therefore cut into eight *lanes* that advance together. Only
// the first lane's start state is known; the others start from a guess.
//
// A wrong guess does little harm, because a lexer forgets its past within a token or a line. To
// mend the guesses, each lane is run on into the next, overwriting that lane's states, until it
// reaches a byte where the two agree. From there on the next lane was right already.
#include "runtime/src/scan/lanes.hpp"

#if defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstring>
#include <utility>

namespace llk {
namespace {

using State = LoopedDfa::State;

/// Takes two bytes and stores both states at once, since loads and stores are what bound the speed.
template <class Dfa>
std::size_t take_two_bytes(const Dfa& dfa, std::size_t state, const char* text, State* states) {
  const std::size_t first = dfa.next(state, text[0]);
  const std::size_t second = dfa.next(first, text[1]);
  const auto both = static_cast<std::uint32_t>(
      std::endian::native == std::endian::little ? first | second << 16 : first << 16 | second);
  std::memcpy(states, &both, sizeof both);
  return second;
}

// The length is a constant so that all lanes are addressed from two registers.
template <std::size_t length, class Dfa, std::size_t... lane>
void run_lanes(const Dfa& __restrict dfa, State entry, const char* text, const char* ahead,
               State* states, std::index_sequence<lane...> /*unused*/) {
  std::size_t current[] = {(static_cast<void>(lane), entry)...};
  for (std::size_t i = 0; i < length; i += 2) {
    __builtin_prefetch(ahead + i * lanes, 0, 2);
    ((current[lane] =
          take_two_bytes(dfa, current[lane], text + lane * length + i, states + lane * length + i)),
     ...);
  }
}

/// Runs the longest lanes that fit, and gives their length.
template <std::size_t choice = 0, class Dfa>
std::size_t run_longest_lanes(const Dfa& dfa, State entry, const char* text, std::size_t size,
                              State* states) {
  constexpr std::size_t length = lane_lengths[choice];
  if constexpr (choice + 1 < lane_lengths.size()) {
    if (size < lanes * length) return run_longest_lanes<choice + 1>(dfa, entry, text, size, states);
  }
  // The processor does not foresee eight short streams, so the next block is fetched meanwhile.
  const char* const ahead = text + std::min(lanes * length, size - lanes * length);
  run_lanes<length>(dfa, entry, text, ahead, states, std::make_index_sequence<lanes>());
  return length;
}

template <class Dfa>
void join_lanes(const Dfa& dfa, const char* text, std::size_t length, State* states) {
  for (std::size_t begin = length; begin < lanes * length; begin += length) {
    std::size_t state = states[begin - 1];
    for (std::size_t i = begin; i < begin + length; ++i) {
      state = dfa.next(state, text[i]);
      if (state == states[i]) break;
      states[i] = static_cast<State>(state);
    }
  }
}

/// A bit for each of 64 states.
std::uint64_t portable_fresh_bits(const State* states, State fresh_states) {
  std::uint64_t bits = 0;
  for (unsigned at = 0; at < 64; ++at) bits |= std::uint64_t{states[at] < fresh_states} << at;
  return bits;
}

#if defined(__SSE2__)
std::uint64_t fresh_bits(const State* states, State fresh_states) {
  const __m128i limit = _mm_set1_epi16(static_cast<short>(fresh_states));
  const auto are_fresh = [&](unsigned at) {
    return _mm_cmplt_epi16(_mm_loadu_si128(reinterpret_cast<const __m128i*>(states + at)), limit);
  };
  std::uint64_t bits = 0;
  for (unsigned at = 0; at < 64; at += 16) {
    const int sixteen = _mm_movemask_epi8(_mm_packs_epi16(are_fresh(at), are_fresh(at + 8)));
    bits |= static_cast<std::uint64_t>(sixteen) << at;
  }
  return bits;
}
#elif defined(__aarch64__)
std::uint64_t fresh_bits(const State* states, State fresh_states) {
  const uint16x8_t limit = vdupq_n_u16(fresh_states);
  const uint16x8_t bit_of_each = {1, 2, 4, 8, 16, 32, 64, 128};
  std::uint64_t bits = 0;
  for (unsigned at = 0; at < 64; at += 8) {
    const uint16x8_t are_fresh = vcltq_u16(vld1q_u16(states + at), limit);
    bits |= std::uint64_t{vaddvq_u16(vandq_u16(are_fresh, bit_of_each))} << at;
  }
  return bits;
}
#else
constexpr auto fresh_bits = portable_fresh_bits;
#endif

/// Gives the size of the block.
template <class Dfa>
std::size_t find_states(const Dfa& dfa, State entry, const char* text, std::size_t size,
                        State* states) {
  const std::size_t length = run_longest_lanes(dfa, entry, text, size, states);
  join_lanes(dfa, text, length, states);
  return lanes * length;
}

}  // namespace

void trace_block(const LoopedDfa& dfa, const ByteRows* rows, State entry, const char* text,
                 std::size_t size, bool vectors, Trace& trace) {
  assert(size >= min_block);
  trace.shift = rows != nullptr ? ByteRows::shift : 0;
  const auto shifted = [&](State state) { return static_cast<State>(state << trace.shift); };
  trace.size = rows != nullptr
                   ? find_states(rows->view(), shifted(entry), text, size, trace.states.data())
                   : find_states(dfa, entry, text, size, trace.states.data());
  const State fresh_states = shifted(dfa.fresh_states());
  for (std::size_t word = 0, words = trace.size / 64; word < words; ++word) {
    const State* const states = &trace.states[64 * word];
    trace.boundaries[word] =
        vectors ? fresh_bits(states, fresh_states) : portable_fresh_bits(states, fresh_states);
  }
}

}  // namespace llk
