// One level of a stabiliser chain: generators, the orbit of the base point under them, and for each
// point of the orbit a transversal element that takes the base point there.
//
// Transversal elements are stored with their inverses, so a step of a sift is one shuffle. That
// takes space quadratic in the degree. Above about 2,000 points only every so many are stored, and
// the others are reached along the orbit's tree.

#ifndef CORE_GROUP_BASIC_ORBIT_H_
#define CORE_GROUP_BASIC_ORBIT_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/base/buffer.h"
#include "core/base/progress.h"
#include "core/element/perm.h"

namespace invcong {

class BasicOrbit {
 public:
  static constexpr uint32_t kAbsent = UINT32_MAX;

  struct Edge {
    uint32_t position;
    uint32_t generator;
  };

  static absl::StatusOr<BasicOrbit> Make(Point base, size_t degree, Progress& progress);

  absl::Status AddGenerator(const Perm& g);

  // Follows the edges not yet followed, extending the orbit, up to the first that leads to a known
  // point and so gives a Schreier generator. Nothing once the orbit is closed.
  absl::StatusOr<std::optional<Edge>> NextLoop(Progress& progress);

  size_t size() const { return nodes_.size(); }
  absl::Span<const Perm> generators() const { return generators_; }

  // Position 0 is the base point.
  Point point(size_t position) const { return nodes_[position].point; }
  uint32_t PositionOf(Point point) const { return positions_[point]; }

  // Sets `out`, which has the right degree, to the transversal element for `position`.
  void Transversal(size_t position, Perm& out) const;

  // The preimage of `point` under the transversal element for `position`.
  Point PullBack(uint32_t position, Point point) const;

  // Multiplies `g` on the right so that it fixes the base point. False, with `g` unchanged, if it
  // takes the base point out of the orbit.
  bool Strip(Perm& g) const {
    const uint32_t position = positions_[g[base_]];
    if (position == kAbsent) return false;
    if (position != 0) DivideByTransversal(position, g);
    return true;
  }

 private:
  struct Node {
    Point point;
    Edge from;          // The edge of the tree that leads here.
    uint32_t distance;  // Up the tree to a node whose transversal element is stored.
    uint32_t slot;      // Where it is stored, if the distance is 0.
  };

  BasicOrbit(Point base, size_t degree, Progress& progress);

  absl::Status Extend(Edge from, Point point);
  absl::Status Store(const Perm& transversal, Node& node);

  const uint8_t* StoredForward(uint32_t slot) const { return &stored_[2 * perm_bytes_ * slot]; }
  const uint8_t* StoredInverse(uint32_t slot) const { return StoredForward(slot) + perm_bytes_; }

  void DivideByTransversal(uint32_t position, Perm& g) const {
    if (stride_ > 1) {
      for (; nodes_[position].distance != 0; position = nodes_[position].from.position) {
        g.SetProduct(g, inverses_[nodes_[position].from.generator]);
      }
      position = nodes_[position].slot;
    }
    g.SetComposite(g.bytes(), StoredInverse(position));
  }

  Point base_;
  size_t degree_;
  size_t perm_bytes_;
  uint32_t stride_;  // If 1, everything is stored, and slots are positions.
  uint32_t num_stored_ = 0;
  std::vector<uint32_t> positions_;
  std::vector<Node> nodes_;
  std::vector<Perm> generators_;
  std::vector<Perm> inverses_;
  std::vector<uint32_t> followed_;  // For each generator, from how many positions.
  Buffer<uint8_t> stored_;
  MemoryLease lease_;
};

}  // namespace invcong

#endif  // CORE_GROUP_BASIC_ORBIT_H_
