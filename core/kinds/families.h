// Well-known inverse monoids and groups, as plain generators: the engine does not know them by
// name.

#ifndef CORE_KINDS_FAMILIES_H_
#define CORE_KINDS_FAMILIES_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "core/kinds/kinds.h"

namespace invcong {

enum class Family {
  kSymmetric,               // All partial permutations.
  kOrderPreserving,         // POI.
  kMonotone,                // PODI: those that preserve or reverse the order.
  kOrientationPreserving,   // POPI: those that preserve the cyclic order.
  kOriented,                // PORI: those that preserve or reverse it.
  kDualSymmetric,           // All block bijections.
  kUniformBlockBijections,  // Those whose blocks have as many points on both sides.
  kSymmetricGroup,
  kAlternatingGroup,
  kCyclicGroup,
  kDihedralGroup,  // Its degree is its order.
};

inline constexpr uint32_t kMaxFamilyDegree = 256;
inline constexpr uint32_t kMaxGroupDegree = 10'000;

absl::StatusOr<Generators> GeneratorsOfFamily(Family family, uint32_t degree);

}  // namespace invcong

#endif  // CORE_KINDS_FAMILIES_H_
