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
std::size_t take_two_bytes(const LoopedDfa& dfa, std::size_t state, const char* text,
                           State* states) {
  const std::size_t first = dfa.next(state, text[0]);
  const std::size_t second = dfa.next(first, text[1]);
  const auto both = static_cast<std::uint32_t>(
      std::endian::native == std::endian::little ? first | second << 16 : first << 16 | second);
  std::memcpy(states, &both, sizeof both);
  return second;
}

// The length is a constant so that all lanes are addressed from two registers.
template <std::size_t length, std::size_t... lane>
void run_lanes(const LoopedDfa& dfa, State entry, const char* text, const char* ahead,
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
template <std::size_t choice = 0>
std::size_t run_longest_lanes(const LoopedDfa& dfa, State entry, const char* text, std::size_t size,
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

void join_lanes(const LoopedDfa& dfa, const char* text, std::size_t length, State* states) {
  for (std::size_t begin = length; begin < lanes * length; begin += length) {
    std::size_t state = states[begin - 1];
    for (std::size_t i = begin; i < begin + length; ++i) {
      state = dfa.next(state, text[i]);
      if (state == states[i]) break;
      states[i] = static_cast<State>(state);
    }
  }
}

std::size_t list_boundaries_portably(State fresh_states, Trace& trace) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < trace.size; ++i) {
    trace.boundaries[count] = static_cast<std::uint16_t>(i);
    count += trace.states[i] < fresh_states ? 1 : 0;
  }
  return count;
}

#if defined(__SSE2__)
/// For each 8-bit mask, the places of the bits that are set, and how many there are.
struct SetBits {
  alignas(16) std::uint16_t places[256][8];
  std::uint8_t counts[256];
};

constexpr SetBits set_bits = [] {
  SetBits table{};
  for (unsigned mask = 0; mask < 256; ++mask) {
    for (std::uint16_t bit = 0; bit < 8; ++bit) {
      if ((mask >> bit & 1) != 0) table.places[mask][table.counts[mask]++] = bit;
    }
  }
  return table;
}();

std::size_t list_boundaries(State fresh_states, Trace& trace) {
  const __m128i limit = _mm_set1_epi16(static_cast<short>(fresh_states));
  const auto* states = reinterpret_cast<const __m128i*>(trace.states.data());
  const __m128i* const end = states + trace.size / 8;
  std::uint16_t* out = trace.boundaries.data();
  __m128i base = _mm_setzero_si128();
  const auto append = [&](unsigned mask) {
    const __m128i places = _mm_load_si128(reinterpret_cast<const __m128i*>(set_bits.places[mask]));
    _mm_storeu_si128(reinterpret_cast<__m128i*>(out), _mm_add_epi16(places, base));
    out += set_bits.counts[mask];
    base = _mm_add_epi16(base, _mm_set1_epi16(8));
  };
  for (; states != end; states += 2) {
    const auto mask = static_cast<unsigned>(
        _mm_movemask_epi8(_mm_packs_epi16(_mm_cmplt_epi16(_mm_loadu_si128(states), limit),
                                          _mm_cmplt_epi16(_mm_loadu_si128(states + 1), limit))));
    append(mask & 0xFF);
    append(mask >> 8);
  }
  return out - trace.boundaries.data();
}
#else
constexpr auto list_boundaries = list_boundaries_portably;
#endif

}  // namespace

void trace_block(const LoopedDfa& dfa, State entry, const char* text, std::size_t size,
                 bool vectors, Trace& trace) {
  assert(size >= min_block);
  const std::size_t length = run_longest_lanes(dfa, entry, text, size, trace.states.data());
  join_lanes(dfa, text, length, trace.states.data());
  trace.size = lanes * length;
  trace.boundary_count = vectors ? list_boundaries(dfa.fresh_states(), trace)
                                 : list_boundaries_portably(dfa.fresh_states(), trace);
}

}  // namespace llk
