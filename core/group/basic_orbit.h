// One level of a stabiliser chain: generators, the orbit of the base point under them, and for each
// point of the orbit a transversal element that takes the base point there.
//
// Transversal elements are stored with their inverses, so a step of a sift is one shuffle. That
// takes space quadratic in the degree. Above about 2,000 points only every so many are stored, and
// the others are reached along the orbit's tree. A shallow level has random shortcuts in its tree,
// and so stores hardly any. A level of a symmetric or alternating group needs none.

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

  // The bytes of permutations, to be multiplied in order.
  using Word = std::vector<const uint8_t*>;

  struct Edge {
    uint32_t position;
    uint32_t generator;
  };

  static absl::StatusOr<BasicOrbit> Make(Point base, size_t degree, Progress& progress);
  static absl::StatusOr<BasicOrbit> MakeShallow(Point base, size_t degree, Progress& progress);

  // A complete level, to which nothing may be added, for the symmetric or alternating group on
  // `points`, which is not trivial. Its base point is `base`, which need not be one of them.
  static absl::StatusOr<BasicOrbit> MakeGiant(Point base, absl::Span<const Point> points,
                                              bool alternating, size_t degree, Progress& progress);

  absl::Status AddGenerator(const Perm& g);

  // Whether transversal elements are products along a tree. If so, it may have members of the group
  // that are not generators as further labels.
  bool HasTree() const { return stride_ > 1; }
  absl::Status AddShortcut(const Perm& g);

  // The shortcuts, and the generators that are in the tree.
  absl::Span<const Perm> labels() const { return labels_; }

  // Extends the orbit, breadth first, until it is closed.
  absl::Status Close(Progress& progress);

  // Whether NextLoop has nothing more to give. SetComplete is for who knows that none is needed.
  bool IsComplete() const;
  void SetComplete() { followed_.assign(followed_.size(), static_cast<uint32_t>(size())); }

  // Follows the edges not yet followed, extending the orbit, up to the first that leads to a known
  // point and so gives a Schreier generator. Nothing once the orbit is closed, or once it has used
  // up `products`.
  absl::StatusOr<std::optional<Edge>> NextLoop(int64_t& products, Progress& progress);

  // Whether trying all Schreier generators is as quick as any other way.
  bool IsTiny() const { return size() <= 3; }

  // About how many products a transversal element takes.
  int64_t products_per_step() const { return HasTree() ? 3 : 1; }

  size_t degree() const { return degree_; }
  size_t size() const { return nodes_.size(); }
  absl::Span<const Perm> generators() const { return generators_; }

  // Position 0 is the base point.
  Point point(size_t position) const { return nodes_[position].point; }
  uint32_t PositionOf(Point point) const { return positions_[point]; }

  // Sets `out`, which has the right degree, to the transversal element for `position`.
  void Transversal(size_t position, Perm& out) const;

  // The same, and its inverse, as factors. Not for a level of a giant.
  void AppendTransversal(uint32_t position, Word& word) const;
  void AppendInverse(uint32_t position, Word& word) const;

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
    Edge from;          // The edge of the tree that leads here, with the number of its label.
    uint32_t distance;  // Up the tree to a node whose transversal element is stored.
    uint32_t slot;      // Where it is stored, if the distance is 0.
  };

  enum class Shape : uint8_t { kGeneral, kSymmetric, kAlternating };

  BasicOrbit(Point base, size_t degree, Progress& progress);

  // For a giant, the transversal element is the cycle of the base point, the point at `position`
  // and this one, or a transposition if this is the base point.
  Point ThirdPoint(size_t position) const {
    return shape_ == Shape::kSymmetric ? base_ : point(size() - (position + 1 == size() ? 2 : 1));
  }
  void DivideByCycle(uint32_t position, Perm& g) const;

  absl::StatusOr<uint32_t> LabelOf(uint32_t generator);
  absl::Status Extend(Edge from, Point point);
  absl::Status Store(const Perm& transversal, Node& node);

  const uint8_t* StoredForward(uint32_t slot) const { return &stored_[2 * perm_bytes_ * slot]; }
  const uint8_t* StoredInverse(uint32_t slot) const { return StoredForward(slot) + perm_bytes_; }

  void DivideByTransversal(uint32_t position, Perm& g) const {
    if (shape_ != Shape::kGeneral) return DivideByCycle(position, g);
    if (stride_ > 1) {
      for (; nodes_[position].distance != 0; position = nodes_[position].from.position) {
        g.SetProduct(g, inverses_[nodes_[position].from.generator]);
      }
      position = nodes_[position].slot;
      if (position == 0) return;
    }
    g.SetComposite(g.bytes(), StoredInverse(position));
  }

  Point base_;
  Shape shape_ = Shape::kGeneral;
  size_t degree_;
  size_t perm_bytes_;
  uint32_t stride_;  // If 1, everything is stored, and slots are positions.
  uint32_t num_stored_ = 0;
  std::vector<uint32_t> positions_;
  std::vector<Node> nodes_;
  std::vector<Perm> generators_;
  std::vector<Perm> labels_;        // These three are empty unless there is a tree.
  std::vector<Perm> inverses_;      // Of the labels.
  std::vector<uint32_t> label_of_;  // Each generator; kAbsent until it is needed.
  std::vector<uint32_t> followed_;  // For each generator, from how many positions.
  Buffer<uint8_t> stored_;
  MemoryLease lease_;
};

}  // namespace invcong

#endif  // CORE_GROUP_BASIC_ORBIT_H_
