#include "core/element/shuffle.h"

#include <array>
#include <atomic>
#include <cstdint>

// Highway 1.0 has no byte permutation across 128-bit lanes, which is the whole point here, so the
// kernels are written with intrinsics and compiled each for its own target.
#if defined(__x86_64__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

namespace invcong {
namespace {

template <size_t kSize>
void PlainBytes(const void* indices, const void* table, void* out, size_t /*count*/) {
  for (size_t i = 0; i < kSize; ++i) {
    const size_t index = static_cast<const uint8_t*>(indices)[i] % kSize;
    static_cast<uint8_t*>(out)[i] = static_cast<const uint8_t*>(table)[index];
  }
}

// Quicker than the gather instructions, by 1.7 on AMD's Zen.
void PlainWords(const void* indices, const void* table, void* out, size_t count) {
#pragma GCC unroll 8
  for (size_t i = 0; i < count; ++i) {
    const uint32_t index = static_cast<const uint32_t*>(indices)[i];
    static_cast<uint32_t*>(out)[i] = static_cast<const uint32_t*>(table)[index];
  }
}

// The kernels for 16, 32, 64, 128 and 256 bytes, then the one for words.
using KernelRow = std::array<ShuffleKernel, 6>;

constexpr KernelRow kPlainRow = {PlainBytes<16>,  PlainBytes<32>,  PlainBytes<64>,
                                 PlainBytes<128>, PlainBytes<256>, PlainWords};

#if defined(__x86_64__)
// NOLINTBEGIN(portability-simd-intrinsics)

// pshufb looks up 16 entries and gives 0 where an index has its top bit set. A saturating addition
// of 0x70 sets that bit exactly in the indices that lie outside the block at hand.
template <size_t kSize>
__attribute__((target("ssse3"))) void Ssse3Bytes(const void* indices, const void* table, void* out,
                                                 size_t /*count*/) {
  for (size_t i = 0; i < kSize / 16; ++i) {
    __m128i index = _mm_loadu_si128(static_cast<const __m128i_u*>(indices) + i);
    __m128i result = _mm_setzero_si128();
    for (size_t block = 0; block < kSize / 16; ++block) {
      const __m128i entries = _mm_loadu_si128(static_cast<const __m128i_u*>(table) + block);
      result |= _mm_shuffle_epi8(entries, _mm_adds_epu8(index, _mm_set1_epi8(0x70)));
      index = _mm_sub_epi8(index, _mm_set1_epi8(16));
    }
    _mm_storeu_si128(static_cast<__m128i_u*>(out) + i, result);
  }
}

template <size_t kSize>
__attribute__((target("avx2"))) void Avx2Bytes(const void* indices, const void* table, void* out,
                                               size_t /*count*/) {
  for (size_t i = 0; i < kSize / 32; ++i) {
    __m256i index = _mm256_loadu_si256(static_cast<const __m256i_u*>(indices) + i);
    __m256i result = _mm256_setzero_si256();
    for (size_t block = 0; block < kSize / 16; ++block) {
      const __m256i entries = _mm256_broadcastsi128_si256(
          _mm_loadu_si128(static_cast<const __m128i_u*>(table) + block));
      result |= _mm256_shuffle_epi8(entries, _mm256_adds_epu8(index, _mm256_set1_epi8(0x70)));
      index = _mm256_sub_epi8(index, _mm256_set1_epi8(16));
    }
    _mm256_storeu_si256(static_cast<__m256i_u*>(out) + i, result);
  }
}

template <size_t kSize>
__attribute__((target("avx512vbmi,avx512vl,avx512bw"))) void VbmiBytes(const void* indices,
                                                                       const void* table, void* out,
                                                                       size_t /*count*/) {
  if constexpr (kSize == 32) {
    _mm256_storeu_epi8(out, _mm256_maskz_permutexvar_epi8(~__mmask32{0}, _mm256_loadu_epi8(indices),
                                                          _mm256_loadu_epi8(table)));
  } else {
    const auto* entries = static_cast<const uint8_t*>(table);
    for (size_t i = 0; i < kSize; i += 64) {
      const __m512i index = _mm512_loadu_si512(static_cast<const uint8_t*>(indices) + i);
      __m512i result = _mm512_loadu_si512(entries);
      if constexpr (kSize == 64) {
        result = _mm512_maskz_permutexvar_epi8(~__mmask64{0}, index, result);
      } else {
        result = _mm512_permutex2var_epi8(result, index, _mm512_loadu_si512(entries + 64));
      }
      if constexpr (kSize == 256) {
        const __m512i upper = _mm512_permutex2var_epi8(_mm512_loadu_si512(entries + 128), index,
                                                       _mm512_loadu_si512(entries + 192));
        result = _mm512_mask_blend_epi8(_mm512_movepi8_mask(index), result, upper);
      }
      _mm512_storeu_si512(static_cast<uint8_t*>(out) + i, result);
    }
  }
}

// NOLINTEND(portability-simd-intrinsics)

constexpr std::array<KernelRow, 4> kKernels = {
    kPlainRow,
    KernelRow{Ssse3Bytes<16>, Ssse3Bytes<32>, Ssse3Bytes<64>, Ssse3Bytes<128>, Ssse3Bytes<256>,
              PlainWords},
    KernelRow{Ssse3Bytes<16>, Avx2Bytes<32>, Avx2Bytes<64>, Avx2Bytes<128>, Avx2Bytes<256>,
              PlainWords},
    KernelRow{Ssse3Bytes<16>, VbmiBytes<32>, VbmiBytes<64>, VbmiBytes<128>, VbmiBytes<256>,
              PlainWords}};
#elif defined(__aarch64__)
// NOLINTBEGIN(portability-simd-intrinsics)

// tbl looks up in as many as 64 entries, and tbx does too but keeps the old byte where an index is
// beyond them. An index below the block at hand wraps round, and so is beyond it as well.
template <size_t kSize>
void NeonBytes(const void* indices, const void* table, void* out, size_t /*count*/) {
  const auto* entries = static_cast<const uint8_t*>(table);
  const auto for_each_vector = [&](auto look_up) {
    for (size_t i = 0; i < kSize; i += 16) {
      const uint8x16_t index = vld1q_u8(static_cast<const uint8_t*>(indices) + i);
      vst1q_u8(static_cast<uint8_t*>(out) + i, look_up(index));
    }
  };
  if constexpr (kSize == 16) {
    const uint8x16_t block = vld1q_u8(entries);
    for_each_vector([&](uint8x16_t index) { return vqtbl1q_u8(block, index); });
  } else if constexpr (kSize == 32) {
    const uint8x16x2_t block = vld1q_u8_x2(entries);
    for_each_vector([&](uint8x16_t index) { return vqtbl2q_u8(block, index); });
  } else {
    // The whole table fits in the 32 registers.
    std::array<uint8x16x4_t, kSize / 64> blocks{};
    for (size_t b = 0; b < blocks.size(); ++b) blocks[b] = vld1q_u8_x4(entries + 64 * b);
    for_each_vector([&](uint8x16_t index) {
      uint8x16_t result = vqtbl4q_u8(blocks[0], index);
      for (size_t b = 1; b < blocks.size(); ++b) {
        index = vsubq_u8(index, vdupq_n_u8(64));
        result = vqtbx4q_u8(result, blocks[b], index);
      }
      return result;
    });
  }
}

// NOLINTEND(portability-simd-intrinsics)

constexpr std::array<KernelRow, 2> kKernels = {
    kPlainRow, KernelRow{NeonBytes<16>, NeonBytes<32>, NeonBytes<64>, NeonBytes<128>,
                         NeonBytes<256>, PlainWords}};
#else
constexpr std::array<KernelRow, 1> kKernels = {kPlainRow};
#endif

// Zero, and so kPlain, for any code that runs before this is initialised.
std::atomic<InstructionSet> allowed_set = BestInstructionSet();

}  // namespace

InstructionSet BestInstructionSet() {
#if defined(__x86_64__)
  __builtin_cpu_init();
  if (__builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512vl") &&
      __builtin_cpu_supports("avx512bw")) {
    return InstructionSet::kAvx512Vbmi;
  }
  if (__builtin_cpu_supports("avx2")) return InstructionSet::kAvx2;
  if (__builtin_cpu_supports("ssse3")) return InstructionSet::kSsse3;
  return InstructionSet::kPlain;
#elif defined(__aarch64__)
  return InstructionSet::kNeon;  // Every arm64 processor that runs Linux programs has it.
#else
  return InstructionSet::kPlain;
#endif
}

void LimitInstructionSet(InstructionSet set) { allowed_set = std::min(set, BestInstructionSet()); }

ShuffleKernel ShuffleFor(size_t degree, InstructionSet set) {
  const size_t column = degree > kMaxNarrowDegree ? 5 : std::countr_zero(PaddedDegree(degree)) - 4;
  return kKernels[static_cast<size_t>(set)][column];
}

ShuffleKernel ShuffleFor(size_t degree) {
  return ShuffleFor(degree, allowed_set.load(std::memory_order_relaxed));
}

}  // namespace invcong
