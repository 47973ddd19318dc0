// The AVX2 form tests 32 bytes at once. A shuffle looks each byte's low four bits up in a table of
// 16, and gives 0 if the byte's top bit is set. So one shuffle finds the masks of the bytes below
// 128, and a second, with the top bits flipped, those of the others. A third turns bits 4 to 6 of
// each byte into the bit to test in its mask. NEON tests 16 bytes, and can look in all 32 masks at
// once.
#include "runtime/src/scan/byte_run.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#elif defined(__AARCH64EL__)
#include <arm_neon.h>
#endif

#include <bit>

namespace llk {

std::size_t portable_run_length(const RunSet& set, const char* text, std::size_t size) {
  std::size_t length = 0;
  while (length < size && set.has(text[length])) ++length;
  return length;
}

#if defined(__x86_64__)
namespace {

[[gnu::target("avx2")]] std::size_t avx2_run_length(const RunSet& set, const char* text,
                                                    std::size_t size) {
  const auto* halves = reinterpret_cast<const __m128i*>(set.masks.data());
  const __m256i low_half = _mm256_broadcastsi128_si256(_mm_loadu_si128(halves));
  const __m256i high_half = _mm256_broadcastsi128_si256(_mm_loadu_si128(halves + 1));
  const __m256i bits = _mm256_set1_epi64x(static_cast<long long>(0x8040201008040201));
  std::size_t length = 0;
  for (; length + 32 <= size; length += 32) {
    const __m256i bytes = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(text + length));
    const __m256i flipped = _mm256_xor_si256(bytes, _mm256_set1_epi8(-128));
    const __m256i masks = _mm256_or_si256(_mm256_shuffle_epi8(low_half, bytes),
                                          _mm256_shuffle_epi8(high_half, flipped));
    const __m256i nibbles = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(7));
    const __m256i found = _mm256_and_si256(masks, _mm256_shuffle_epi8(bits, nibbles));
    const auto outside = static_cast<unsigned>(
        _mm256_movemask_epi8(_mm256_cmpeq_epi8(found, _mm256_setzero_si256())));
    if (outside != 0) return length + std::countr_zero(outside);
  }
  return length + portable_run_length(set, text + length, size - length);
}

}  // namespace

RunLength best_run_length() {
  // A table may be loaded by a static constructor that runs before the one that probes the CPU.
  __builtin_cpu_init();
  return __builtin_cpu_supports("avx2") ? avx2_run_length : portable_run_length;
}
#elif defined(__AARCH64EL__)
namespace {

std::size_t neon_run_length(const RunSet& set, const char* text, std::size_t size) {
  const uint8x16x2_t all_masks = vld1q_u8_x2(set.masks.data());
  std::size_t length = 0;
  for (; length + 16 <= size; length += 16) {
    const uint8x16_t bytes = vld1q_u8(reinterpret_cast<const std::uint8_t*>(text + length));
    // The top bit goes above the low four, as in RunSet::mask_of.
    const uint8x16_t masks = vqtbl2q_u8(all_masks, vsliq_n_u8(bytes, vshrq_n_u8(bytes, 7), 4));
    const uint8x16_t places = vandq_u8(vshrq_n_u8(bytes, 4), vdupq_n_u8(7));
    const uint8x16_t inside = vtstq_u8(masks, vshlq_u8(vdupq_n_u8(1), vreinterpretq_s8_u8(places)));
    // Narrowing leaves four bits for each byte.
    const uint8x8_t narrowed = vshrn_n_u16(vreinterpretq_u16_u8(inside), 4);
    const std::uint64_t outside = ~vget_lane_u64(vreinterpret_u64_u8(narrowed), 0);
    if (outside != 0) return length + std::countr_zero(outside) / 4;
  }
  return length + portable_run_length(set, text + length, size - length);
}

}  // namespace

RunLength best_run_length() { return neon_run_length; }
#else
RunLength best_run_length() { return portable_run_length; }
#endif

}  // namespace llk
