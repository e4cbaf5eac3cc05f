#ifndef CORE_GROUP_ORBITS_H_
#define CORE_GROUP_ORBITS_H_

#include <cstddef>
#include <utility>
#include <vector>

#include "absl/types/span.h"
#include "core/element/perm.h"

namespace invcong {

// The orbit of `start`, which comes first. Its points must not be in `seen`, and are put there.
inline std::vector<Point> MarkOrbit(Point start, absl::Span<const Perm> generators,
                                    std::vector<bool>& seen) {
  std::vector<Point> orbit = {start};
  seen[start] = true;
  for (size_t i = 0; i < orbit.size(); ++i) {
    for (const Perm& g : generators) {
      const Point image = g[orbit[i]];
      if (!seen[image]) orbit.push_back(image);
      seen[image] = true;
    }
  }
  return orbit;
}

// The orbits with more than one point, by their least points. Requires a generator.
inline std::vector<std::vector<Point>> MovedOrbits(absl::Span<const Perm> generators) {
  std::vector<std::vector<Point>> orbits;
  std::vector<bool> seen(generators[0].degree());
  for (Point start = 0; start < seen.size(); ++start) {
    if (seen[start]) continue;
    std::vector<Point> orbit = MarkOrbit(start, generators, seen);
    if (orbit.size() > 1) orbits.push_back(std::move(orbit));
  }
  return orbits;
}

}  // namespace invcong

#endif  // CORE_GROUP_ORBITS_H_
