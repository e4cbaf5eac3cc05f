// A partial permutation as users write and read it: two lists of points that count from 1. The
// client and the server share this type so that they accept and print exactly the same things.

#ifndef COMMON_PARTIAL_PERM_H_
#define COMMON_PARTIAL_PERM_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "common/literal_kind.h"

namespace invcong {

inline constexpr uint32_t kLargestPoint = 2147483647;

struct PartialPerm {
  static constexpr Needs kNeeds = Needs::kNothing;

  // The map domain[i] -> images[i], or an error that names why there is no such injective map.
  // The domain may be in any order.
  static absl::StatusOr<PartialPerm> Make(absl::Span<const uint32_t> domain,
                                          absl::Span<const uint32_t> images);

  // Point i goes to images[i - 1], or nowhere if that is 0.
  static absl::StatusOr<PartialPerm> FromImages(absl::Span<const uint32_t> images);

  // The image of `point`, or 0 where the map is undefined.
  uint32_t ImageOf(uint32_t point) const;

  // Chains, then cycles, as in `[1,2,4](3)`.
  void AppendTo(std::string& out) const;
  static std::string Describe() { return "a partial permutation"; }
  std::optional<std::string> NameAsIdempotent() const;  // Its domain.

  PartialPerm Times(const PartialPerm& other) const;
  PartialPerm One() const;                     // On its domain and its image.
  std::optional<PartialPerm> Inverse() const;  // There always is one.

  bool operator==(const PartialPerm&) const = default;

  std::vector<uint32_t> domain;  // Increasing.
  std::vector<uint32_t> images;
};

}  // namespace invcong

#endif  // COMMON_PARTIAL_PERM_H_
