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

// Deeper than a tree with shortcuts gets.
constexpr uint32_t kShallowStride = 16;

Perm CycleOf(absl::Span<const Point> points, size_t degree) {
  Perm cycle(degree);
  for (size_t i = 0; i < points.size(); ++i) cycle.Set(points[i], points[(i + 1) % points.size()]);
  return cycle;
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

absl::StatusOr<BasicOrbit> BasicOrbit::MakeShallow(Point base, size_t degree, Progress& progress) {
  ASSIGN_OR_RETURN(BasicOrbit orbit, Make(base, degree, progress));
  if (degree > kMaxNarrowDegree) orbit.stride_ = std::max(orbit.stride_, kShallowStride);
  return orbit;
}

absl::StatusOr<BasicOrbit> BasicOrbit::MakeGiant(Point base, absl::Span<const Point> points,
                                                 bool alternating, size_t degree,
                                                 Progress& progress) {
  ASSIGN_OR_RETURN(BasicOrbit orbit, Make(base, degree, progress));
  orbit.stride_ = 1;
  orbit.shape_ = alternating ? Shape::kAlternating : Shape::kSymmetric;
  // The shortest cycle in the group, and the longest.
  const size_t shortest = alternating ? 3 : 2;
  RETURN_IF_ERROR(orbit.AddGenerator(CycleOf(points.first(shortest), degree)));
  if (points.size() > shortest) {
    const size_t skipped = alternating && points.size() % 2 == 0 ? 1 : 0;
    RETURN_IF_ERROR(orbit.AddGenerator(CycleOf(points.subspan(skipped), degree)));
  }
  if (std::ranges::find(points, base) != points.end()) {
    RETURN_IF_ERROR(orbit.lease_.Grow(points.size() * sizeof(Node)));
    orbit.nodes_.reserve(points.size());
    for (const Point point : points) {
      if (point == base) continue;
      orbit.positions_[point] = static_cast<uint32_t>(orbit.nodes_.size());
      orbit.nodes_.push_back({.point = point, .from = {}, .distance = 0, .slot = 0});
    }
  }
  orbit.SetComplete();
  return orbit;
}

absl::Status BasicOrbit::AddGenerator(const Perm& g) {
  RETURN_IF_ERROR(lease_.Grow(2 * sizeof(Perm) + perm_bytes_));
  generators_.push_back(g);
  followed_.push_back(0);
  if (HasTree()) label_of_.push_back(kAbsent);
  return absl::OkStatus();
}

absl::StatusOr<uint32_t> BasicOrbit::LabelOf(uint32_t generator) {
  if (!HasTree()) return generator;
  if (label_of_[generator] == kAbsent) {
    label_of_[generator] = static_cast<uint32_t>(labels_.size());
    RETURN_IF_ERROR(AddShortcut(generators_[generator]));
  }
  return label_of_[generator];
}

absl::Status BasicOrbit::AddShortcut(const Perm& g) {
  RETURN_IF_ERROR(lease_.Grow(2 * (2 * sizeof(Perm) + perm_bytes_)));
  labels_.push_back(g);
  inverses_.push_back(g.Inverse());
  return absl::OkStatus();
}

absl::Status BasicOrbit::Close(Progress& progress) {
  for (uint32_t position = 0; position < size(); ++position) {
    RETURN_IF_ERROR(progress.Check());
    for (uint32_t generator = 0; generator < generators_.size(); ++generator) {
      const Point image = generators_[generator][point(position)];
      if (positions_[image] != kAbsent) continue;
      ASSIGN_OR_RETURN(const uint32_t label, LabelOf(generator));
      RETURN_IF_ERROR(Extend({position, label}, image));
    }
    for (uint32_t label = 0; label < labels_.size(); ++label) {
      const Point image = labels_[label][point(position)];
      if (positions_[image] == kAbsent) RETURN_IF_ERROR(Extend({position, label}, image));
    }
  }
  return absl::OkStatus();
}

bool BasicOrbit::IsComplete() const {
  return std::ranges::all_of(followed_, [&](uint32_t count) { return count == size(); });
}

absl::StatusOr<std::optional<BasicOrbit::Edge>> BasicOrbit::NextLoop(int64_t& products,
                                                                     Progress& progress) {
  for (uint32_t generator = 0; generator < generators_.size() && products > 0;) {
    if (followed_[generator] == nodes_.size()) {
      ++generator;
      continue;
    }
    const Edge edge = {.position = followed_[generator]++, .generator = generator};
    const Point image = generators_[generator][point(edge.position)];
    if (positions_[image] != kAbsent) return edge;
    RETURN_IF_ERROR(progress.Check());
    ASSIGN_OR_RETURN(const uint32_t label, LabelOf(generator));
    RETURN_IF_ERROR(Extend({edge.position, label}, image));
    products -= 3;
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
    transversal.SetProduct(transversal, (HasTree() ? labels_ : generators_)[from.generator]);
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
  if (shape_ != Shape::kGeneral && position != 0) {
    out.SetIdentity();
    out.Set(ThirdPoint(position), base_);
    out.Set(base_, point(position));
    out.Set(point(position), ThirdPoint(position));
    return;
  }
  if (nodes_[position].distance == 0) {
    std::memcpy(out.bytes(), StoredForward(nodes_[position].slot), perm_bytes_);
    return;
  }
  thread_local Word word;
  word.clear();
  AppendTransversal(static_cast<uint32_t>(position), word);
  std::memcpy(out.bytes(), word[0], perm_bytes_);
  for (size_t i = 1; i < word.size(); ++i) out.SetComposite(out.bytes(), word[i]);
}

void BasicOrbit::AppendTransversal(uint32_t position, Word& word) const {
  const auto begin = static_cast<ptrdiff_t>(word.size());
  for (; nodes_[position].distance != 0; position = nodes_[position].from.position) {
    word.push_back(labels_[nodes_[position].from.generator].bytes());
  }
  if (position != 0) word.push_back(StoredForward(nodes_[position].slot));
  std::reverse(word.begin() + begin, word.end());
}

void BasicOrbit::AppendInverse(uint32_t position, Word& word) const {
  for (; nodes_[position].distance != 0; position = nodes_[position].from.position) {
    word.push_back(inverses_[nodes_[position].from.generator].bytes());
  }
  if (position != 0) word.push_back(StoredInverse(nodes_[position].slot));
}

void BasicOrbit::DivideByCycle(uint32_t position, Perm& g) const {
  for (Point from = 0; from < degree_; ++from) g.Set(from, PullBack(position, g[from]));
}

Point BasicOrbit::PullBack(uint32_t position, Point point) const {
  if (shape_ != Shape::kGeneral && position != 0) {
    if (point == nodes_[position].point) return base_;
    if (point == ThirdPoint(position)) return nodes_[position].point;
    return point == base_ ? ThirdPoint(position) : point;
  }
  for (; nodes_[position].distance != 0; position = nodes_[position].from.position) {
    point = inverses_[nodes_[position].from.generator][point];
  }
  const uint8_t* inverse = StoredInverse(nodes_[position].slot);
  if (degree_ <= kMaxNarrowDegree) return inverse[point];
  std::memcpy(&point, inverse + sizeof(Point) * point, sizeof(Point));
  return point;
}

}  // namespace invcong
