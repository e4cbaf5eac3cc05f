// Orders of the points, by which covers are sorted. Any order gives the right counts, but one that
// the semigroup respects can give exponentially fewer states (see descent_diagram.h).

#ifndef CORE_SEMIGROUP_COVERS_POINT_ORDERS_H_
#define CORE_SEMIGROUP_COVERS_POINT_ORDERS_H_

#include <cstddef>

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/element/kind.h"
#include "core/semigroup/alphabet.h"

namespace invcong {

// Each gives all places, with 0 first.

// The user's order, backwards, so that a base keeps the first points where it can.
Labels PlacesAsNamed(size_t num_points);

// Orbit by orbit: along a letter that runs through the whole orbit, or else breadth first from an
// end of it. For the usual generators this finds a linear or a cyclic order, however the points are
// named.
absl::StatusOr<Labels> PlacesAlongLetters(const Kind& kind, const Alphabet& alphabet,
                                          Progress& progress);

}  // namespace invcong

#endif  // CORE_SEMIGROUP_COVERS_POINT_ORDERS_H_
