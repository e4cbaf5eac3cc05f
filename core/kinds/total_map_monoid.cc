#include "core/kinds/total_map_monoid.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "common/status_macros.h"
#include "core/kinds/inverses.h"
#include "core/kinds/representation.h"

namespace invcong {
namespace {

// Write q <= p if q is p or its image under an idempotent. An element s is an isomorphism from the
// points below p to those below p s when p is in the image of its inverse, and otherwise takes p
// where it takes the greatest point below p that is. So this order converts both ways.
class TotalMapKind final : public PartialPermKind {
 public:
  TotalMapKind(TotalAction action, std::vector<std::vector<Point>> below)
      : PartialPermKind(action.degree), action_(std::move(action)), below_(std::move(below)) {
    for (std::vector<Point>& points : below_) {
      std::sort(points.begin(), points.end(), [&](Point a, Point b) {
        return std::pair(below_[a].size(), a) > std::pair(below_[b].size(), b);
      });
    }
  }

  std::optional<Element> Encode(const Literal& literal) const override {
    const std::optional<PointMap> map = action_.encode(literal);
    if (!map) return std::nullopt;
    Element a = Empty();
    for (Point point = 0; point < sink(); ++point) {
      if (below_[(*map)[point]].size() == below_[point].size()) a.Set(point, (*map)[point]);
    }
    if (!IsInjective(a) || Extend(a) != *map) return std::nullopt;
    return a;
  }

  void DecodeInto(const Element& a, Literal& literal) const override {
    literal = action_.decode(Extend(a));
  }

 private:
  PointMap Extend(const Element& a) const {
    PointMap map(sink());
    for (Point point = 0; point < sink(); ++point) {
      const auto greatest = std::find_if(below_[point].begin(), below_[point].end(),
                                         [&](Point lower) { return a[lower] != sink(); });
      if (greatest != below_[point].end()) map.Set(point, a[*greatest]);
    }
    return map;
  }

  TotalAction action_;
  std::vector<std::vector<Point>> below_;  // For each point, from the greatest down.
};

absl::StatusOr<Representation> RepresentTotalMaps(TotalAction action, const Generators& generators,
                                                  MemoryLease lease, Progress& progress) {
  const TotalMapMonoid monoid(action);
  MemoryLease temporary = progress.NewLease();
  RETURN_IF_ERROR(
      temporary.Grow(12 * generators.elements.size() * TotalMapMonoid::Bytes(monoid.Identity())));
  std::vector<PointMap> maps;
  std::vector<PointMap> inverses;
  for (size_t i = 0; i < generators.elements.size(); ++i) {
    RETURN_IF_ERROR(progress.Check());
    maps.push_back(action.encode(generators.elements[i]).value());
    if (generators.inverses.empty()) continue;
    inverses.push_back(action.encode(generators.inverses[i]).value());
  }
  ASSIGN_OR_RETURN(inverses, InversesOf(monoid, maps, std::move(inverses), progress));

  RETURN_IF_ERROR(lease.Grow(action.degree * 2 * sizeof(std::vector<Point>)));
  std::vector<std::vector<Point>> below(action.degree);
  for (Point point = 0; point < action.degree; ++point) below[point] = {point};
  const auto record = [&](const PointMap& e) {
    for (Point point = 0; point < action.degree; ++point) {
      const auto place = std::lower_bound(below[point].begin(), below[point].end(), e[point]);
      if (place != below[point].end() && *place == e[point]) continue;
      RETURN_IF_ERROR(lease.Grow(2 * sizeof(Point)));
      below[point].insert(place, e[point]);
    }
    return absl::OkStatus();
  };
  RETURN_IF_ERROR((
      CheckIdempotentsCommute<TotalMapMonoid, PointMap>(monoid, maps, inverses, record, progress)));

  std::vector<Literal> all = generators.elements;
  if (generators.monoid) all.push_back(action.decode(monoid.Identity()));
  return Representation{.kind = std::make_shared<TotalMapKind>(std::move(action), std::move(below)),
                        .generators = std::move(all),
                        .lease = std::move(lease)};
}

}  // namespace

PointMap TotalMapMonoid::Product(PointMap a, const PointMap& b) {
  a.SetComposite(a.bytes(), b.bytes());
  return a;
}

PointMap TotalMapMonoid::Image(const PointMap& a) {
  PointMap is_image(a.degree());
  for (Point point = 0; point < a.degree(); ++point) is_image.Set(point, 0);
  for (Point point = 0; point < a.degree(); ++point) is_image.Set(a[point], 1);
  return is_image;
}

size_t TotalMapMonoid::Rank(const PointMap& a) {
  const PointMap is_image = Image(a);
  size_t rank = 0;
  for (Point point = 0; point < a.degree(); ++point) rank += is_image[point];
  return rank;
}

PointMap TotalMapMonoid::GroupInverse(const PointMap& a) {
  PointMap back(a.degree());  // Undoes `a` on its image.
  for (Point point = 0; point < a.degree(); ++point) back.Set(a[a[point]], a[point]);
  return Product(Product(a, back), back);
}

absl::StatusOr<SemigroupPtr> GenerateTotalMaps(TotalAction action, const Generators& generators,
                                               MemoryLease lease, Progress& progress) {
  ASSIGN_OR_RETURN(Representation found,
                   RepresentTotalMaps(std::move(action), generators, std::move(lease), progress));
  return ExploreRepresentation(std::move(found), progress);
}

}  // namespace invcong
