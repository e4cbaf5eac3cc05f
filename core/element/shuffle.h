// The product of two maps as a vector shuffle: out[i] = table[indices[i]].
//
// A map on at most 256 points takes a byte a point and is padded to 16, 32, 64, 128 or 256 bytes;
// a larger one takes four bytes a point. Each size has a kernel for each instruction set, and the
// best one that the processor has is chosen at run time. kPlain is the readable reference.

#ifndef CORE_ELEMENT_SHUFFLE_H_
#define CORE_ELEMENT_SHUFFLE_H_

#include <algorithm>
#include <bit>
#include <cstddef>

namespace invcong {

// A processor that has one of these has all that are less. NEON and SSSE3 are the same step, with
// vectors of 16 bytes, on arm64 and on x86-64, so a limit means something on both.
enum class InstructionSet { kPlain = 0, kSsse3 = 1, kNeon = 1, kAvx2 = 2, kAvx512Vbmi = 3 };

inline constexpr size_t kMaxNarrowDegree = 256;

// The number of entries that a map on `degree` points is stored in.
constexpr size_t PaddedDegree(size_t degree) {
  return degree > kMaxNarrowDegree ? degree : std::bit_ceil(std::max<size_t>(degree, 16));
}

// A four-byte kernel writes `count` entries. A byte kernel ignores `count`: it reads and writes the
// whole padded size, and an index beyond the table gives an unspecified entry. `out` may be
// `indices` but must not overlap `table`.
using ShuffleKernel = void (*)(const void* indices, const void* table, void* out, size_t count);

// The kernel for tables on `degree` points. Requires `set` <= BestInstructionSet().
ShuffleKernel ShuffleFor(size_t degree, InstructionSet set);

// As above, with the best instruction set that is allowed.
ShuffleKernel ShuffleFor(size_t degree);

InstructionSet BestInstructionSet();

// Makes ShuffleFor use nothing above `set`. No result depends on this. Thread-safe.
void LimitInstructionSet(InstructionSet set);

}  // namespace invcong

#endif  // CORE_ELEMENT_SHUFFLE_H_
