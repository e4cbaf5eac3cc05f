// Automorphisms and canonical forms of graphs. All that depends on nauty is behind this.

#ifndef CORE_POSET_SYMMETRY_H_
#define CORE_POSET_SYMMETRY_H_

#include <cstdint>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/progress.h"

namespace invcong {

// Undirected, with at least one vertex, and without loops or multiple edges.
struct ColouredGraph {
  std::vector<uint32_t> colours;  // For each vertex. They never rise.
  std::vector<std::pair<uint32_t, uint32_t>> edges;
};

struct Symmetry {
  // The vertices, in an order that matches up those of isomorphic graphs.
  std::vector<uint32_t> canonical_order;
  // Generators of the group that keeps the edges and the colours, as lists of images.
  std::vector<std::vector<uint32_t>> automorphisms;
};

// Thread-safe. Calls run side by side, and cancelling one does not disturb the others.
absl::StatusOr<Symmetry> SymmetryOf(const ColouredGraph& coloured, Progress& progress);

}  // namespace invcong

#endif  // CORE_POSET_SYMMETRY_H_
