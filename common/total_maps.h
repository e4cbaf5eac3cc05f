// Transformations and permutations as users write and read them. Points count from 1, and all
// points past the list are fixed, so there is no degree to disagree about.

#ifndef COMMON_TOTAL_MAPS_H_
#define COMMON_TOTAL_MAPS_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "common/literal_kind.h"
#include "common/partial_perm.h"

namespace invcong {

struct Transformation {
  static constexpr Needs kNeeds = Needs::kSemigroupToInvert;

  // Point i goes to images[i - 1], which is at most the length of the list.
  static absl::StatusOr<Transformation> Make(std::vector<uint32_t> images);

  // As in `Transformation( [ 1, 1, 2 ] )`.
  void AppendTo(std::string& out) const;
  static std::string Describe() { return "a transformation"; }
  static std::optional<std::string> NameAsIdempotent() { return std::nullopt; }

  Transformation Times(const Transformation& other) const;
  static Transformation One() { return {}; }
  std::optional<Transformation> Inverse() const;

  bool operator==(const Transformation&) const = default;

  std::vector<uint32_t> images;  // As short as it can be.
};

struct Permutation {
  static constexpr Needs kNeeds = Needs::kNothing;

  // The permutation that agrees with `map` and fixes all other points. Nothing unless `map` takes
  // its domain to itself.
  static std::optional<Permutation> Extending(const PartialPerm& map);

  // As in `(1,2,3)(4,5)`, or `()`.
  void AppendTo(std::string& out) const;
  static std::string Describe() { return "a permutation"; }
  static std::optional<std::string> NameAsIdempotent() { return std::nullopt; }

  Permutation Times(const Permutation& other) const;
  static Permutation One() { return {}; }
  std::optional<Permutation> Inverse() const;  // There always is one.

  bool operator==(const Permutation&) const = default;

  PartialPerm moved;  // On the points that are not fixed.
};

}  // namespace invcong

#endif  // COMMON_TOTAL_MAPS_H_
