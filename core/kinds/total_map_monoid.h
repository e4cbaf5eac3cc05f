// All maps from a set of points to itself, as a Monoid for inverses.h, and the partial permutations
// that stand for an inverse semigroup of them. Transformations and boolean matrices build on this.

#ifndef CORE_KINDS_TOTAL_MAP_MONOID_H_
#define CORE_KINDS_TOTAL_MAP_MONOID_H_

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/status/statusor.h"
#include "common/literal.h"
#include "core/element/point_map.h"
#include "core/kinds/kinds.h"

namespace invcong {

// How the user's elements act on the points, faithfully.
struct TotalAction {
  size_t degree = 0;
  // Nothing if the element is of another kind or leads out of the points.
  std::function<std::optional<PointMap>(const Literal&)> encode;
  std::function<Literal(const PointMap&)> decode;
};

class TotalMapMonoid {
 public:
  class Span {
   public:
    explicit Span(const TotalMapMonoid& /*monoid*/) {}
    bool Add(const PointMap& e) { return members_.insert(e).second; }

   private:
    absl::flat_hash_set<PointMap> members_;
  };

  explicit TotalMapMonoid(const TotalAction& action) : action_(action) {}

  PointMap Identity() const { return PointMap(action_.degree); }
  Literal Decode(const PointMap& a) const { return action_.decode(a); }
  static size_t Bytes(const PointMap& a) { return sizeof(a) + a.num_bytes(); }
  static PointMap Product(PointMap a, const PointMap& b);
  static size_t Rank(const PointMap& a);
  static PointMap Image(const PointMap& a);
  static PointMap GroupInverse(const PointMap& a);

 private:
  const TotalAction& action_;
};

// An element s stands as its restriction to the image of its inverse. `lease` covers the action.
absl::StatusOr<SemigroupPtr> GenerateTotalMaps(TotalAction action, const Generators& generators,
                                               MemoryLease lease, Progress& progress);

}  // namespace invcong

#endif  // CORE_KINDS_TOTAL_MAP_MONOID_H_
