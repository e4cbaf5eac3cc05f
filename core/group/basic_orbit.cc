#include "core/group/basic_orbit.h"

#include <algorithm>
#include <cstring>

#include "common/status_macros.h"

namespace invcong {
namespace {

// What the stored transversal of an orbit shaped like a path may take.
constexpr size_t kTransversalBytes = size_t{32} << 20;

// A walk up the tree cannot be cancelled, so it may move at most this many points. Past a degree of
// about 160,000 that comes first, and the budget decides whether the transversal fits.
constexpr size_t kMaxWalkSteps = size_t{1} << 30;

uint32_t StrideFor(size_t degree, size_t perm_bytes) {
  return static_cast<uint32_t>(1 + std::min(2 * perm_bytes * degree / kTransversalBytes,
                                            kMaxWalkSteps / std::max<size_t>(degree, 1)));
}

}  // namespace

BasicOrbit::BasicOrbit(Point base, size_t degree, Progress& progress)
    : base_(base),
      degree_(degree),
      perm_bytes_(Perm(degree).num_bytes()),
      stride_(StrideFor(degree, perm_bytes_)),
      stored_(progress.NewLease()),
      lease_(progress.NewLease()) {}

absl::StatusOr<BasicOrbit> BasicOrbit::Make(Point base, size_t degree, Progress& progress) {
  BasicOrbit orbit(base, degree, progress);
  RETURN_IF_ERROR(orbit.lease_.Grow(2 * sizeof(BasicOrbit) + degree * sizeof(uint32_t)));
  orbit.positions_.assign(degree, kAbsent);
  orbit.positions_[base] = 0;
  orbit.nodes_.push_back({.point = base, .from = {}, .distance = 0, .slot = 0});
  RETURN_IF_ERROR(orbit.Store(Perm(degree), orbit.nodes_[0]));
  return orbit;
}

absl::Status BasicOrbit::AddGenerator(const Perm& g) {
  RETURN_IF_ERROR(lease_.Grow(2 * (sizeof(Perm) + perm_bytes_)));
  generators_.push_back(g);
  if (stride_ > 1) inverses_.push_back(g.Inverse());
  followed_.push_back(0);
  return absl::OkStatus();
}

absl::StatusOr<std::optional<BasicOrbit::Edge>> BasicOrbit::NextLoop(Progress& progress) {
  for (uint32_t generator = 0; generator < generators_.size();) {
    if (followed_[generator] == nodes_.size()) {
      ++generator;
      continue;
    }
    const Edge edge = {.position = followed_[generator]++, .generator = generator};
    const Point image = generators_[generator][point(edge.position)];
    if (positions_[image] != kAbsent) return edge;
    RETURN_IF_ERROR(progress.Check());
    RETURN_IF_ERROR(Extend(edge, image));
    generator = 0;
  }
  return std::nullopt;
}

absl::Status BasicOrbit::Extend(Edge from, Point point) {
  RETURN_IF_ERROR(lease_.Grow(2 * sizeof(Node)));
  Node node = {
      .point = point, .from = from, .distance = nodes_[from.position].distance + 1, .slot = 0};
  if (node.distance == stride_) {
    Perm transversal(degree_);
    Transversal(from.position, transversal);
    transversal.SetProduct(transversal, generators_[from.generator]);
    RETURN_IF_ERROR(Store(transversal, node));
  }
  positions_[point] = static_cast<uint32_t>(nodes_.size());
  nodes_.push_back(node);
  return absl::OkStatus();
}

absl::Status BasicOrbit::Store(const Perm& transversal, Node& node) {
  node.distance = 0;
  node.slot = num_stored_++;
  RETURN_IF_ERROR(stored_.Reserve(2 * perm_bytes_ * num_stored_));
  uint8_t* slot = &stored_[2 * perm_bytes_ * node.slot];
  std::memcpy(slot, transversal.bytes(), perm_bytes_);
  std::memcpy(slot + perm_bytes_, transversal.Inverse().bytes(), perm_bytes_);
  return absl::OkStatus();
}

void BasicOrbit::Transversal(size_t position, Perm& out) const {
  if (nodes_[position].distance == 0) {
    std::memcpy(out.bytes(), StoredForward(nodes_[position].slot), perm_bytes_);
    return;
  }
  Perm inverse(degree_);
  DivideByTransversal(static_cast<uint32_t>(position), inverse);
  out.SetInverse(inverse);
}

Point BasicOrbit::PullBack(uint32_t position, Point point) const {
  for (; nodes_[position].distance != 0; position = nodes_[position].from.position) {
    point = inverses_[nodes_[position].from.generator][point];
  }
  const uint8_t* inverse = StoredInverse(nodes_[position].slot);
  if (degree_ <= kMaxNarrowDegree) return inverse[point];
  std::memcpy(&point, inverse + sizeof(Point) * point, sizeof(Point));
  return point;
}

}  // namespace invcong
