#include "core/group/normal_generators.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "core/group/homomorphism.h"
#include "core/group/join_irreducibles.h"
#include "core/group/orbits.h"

namespace invcong {
namespace {

using Points = std::vector<Point>;

// The orbits with more than one point, smallest first.
std::vector<Points> Orbits(const PermGroup& group) {
  if (group.generators().empty()) return {};
  std::vector<Points> orbits = MovedOrbits(group.generators());
  std::stable_sort(orbits.begin(), orbits.end(),
                   [](const Points& a, const Points& b) { return a.size() < b.size(); });
  return orbits;
}

// The generators on a union of orbits, with the points renumbered as they stand.
std::vector<Perm> Restrict(const PermGroup& group, const Points& points) {
  Points place(group.degree());
  for (Point i = 0; i < points.size(); ++i) place[points[i]] = i;
  std::vector<Perm> images;
  for (const Perm& g : group.generators()) {
    Perm& image = images.emplace_back(points.size());
    for (Point i = 0; i < points.size(); ++i) image.Set(i, place[g[points[i]]]);
  }
  return images;
}

absl::StatusOr<BigInt> OrderOn(const PermGroup& group, const Points& points, Progress& progress) {
  PermGroup image(points.size());
  RETURN_IF_ERROR(image.AddAll(Restrict(group, points), progress));
  return image.Order();
}

bool IsOddOnFirst(size_t count, const Perm& g) {
  std::vector<bool> seen(count);
  size_t cycles = 0;
  for (Point start = 0; start < count; ++start) {
    cycles += seen[start] ? 0 : 1;
    for (Point point = start; !seen[point]; point = g[point]) seen[point] = true;
  }
  return (count - cycles) % 2 == 1;
}

// `g` with its first `from` points replaced by `to` points, of which the first two change places if
// `g` is odd on the old ones.
Perm ReplaceFirstPoints(const Perm& g, Point from, Point to) {
  Perm result(g.degree() - from + to);
  if (IsOddOnFirst(from, g)) {
    result.Set(0, 1);
    result.Set(1, 0);
  }
  for (Point point = from; point < g.degree(); ++point) {
    result.Set(point - from + to, g[point] - from + to);
  }
  return result;
}

// A group that acts faithfully on an orbit of n >= 5 points and some others, and that contains the
// alternating group A of that orbit, fixing the others. A normal subgroup either contains A or
// centralises it, and then fixes the orbit pointwise. So the normal subgroups come from A and from
// those of G/A, which acts faithfully on the other points and two more for the sign.
struct Split {
  Point n;
  std::vector<Perm> faithful;  // The generators on the orbit, then the other points.
  GroupPtr quotient;
};

absl::StatusOr<std::optional<Split>> SplitAt(const PermGroup& group,
                                             const std::vector<Points>& orbits, const Points& orbit,
                                             Progress& progress) {
  const BigInt whole = group.Order();
  if (orbit.size() < 5 || orbit.size() > group.levels().size() + 2) return std::nullopt;
  const BigInt alternating = BigInt::factorial(orbit.size()) / 2;
  Points points = orbit;
  ASSIGN_OR_RETURN(BigInt order, OrderOn(group, points, progress));
  if (order < alternating) return std::nullopt;
  for (const Points& other : orbits) {
    if (&other == &orbit || order == whole) continue;
    Points more = points;
    more.insert(more.end(), other.begin(), other.end());
    ASSIGN_OR_RETURN(const BigInt larger, OrderOn(group, more, progress));
    if (larger > order) points = std::move(more);
    order = larger;
  }
  const auto n = static_cast<Point>(orbit.size());
  std::vector<Perm> faithful = Restrict(group, points);
  auto quotient = std::make_shared<PermGroup>(points.size() - n + 2);
  for (const Perm& g : faithful) {
    RETURN_IF_ERROR(quotient->Add(ReplaceFirstPoints(g, n, 2), progress));
  }
  if (quotient->Order() * alternating != whole) return std::nullopt;
  return Split{.n = n, .faithful = std::move(faithful), .quotient = std::move(quotient)};
}

absl::StatusOr<std::optional<Split>> FindSplit(const PermGroup& group, Progress& progress) {
  const std::vector<Points> orbits = Orbits(group);
  for (const Points& orbit : orbits) {
    ASSIGN_OR_RETURN(std::optional<Split> split, SplitAt(group, orbits, orbit, progress));
    if (split) return split;
  }
  return std::nullopt;
}

// The splits of a group, of its quotient, and so on.
absl::StatusOr<std::vector<Split>> SplitAll(const GroupPtr& group, Progress& progress) {
  std::vector<Split> splits;
  for (GroupPtr rest = group;; rest = splits.back().quotient) {
    ASSIGN_OR_RETURN(std::optional<Split> split, FindSplit(*rest, progress));
    if (!split) return splits;
    splits.push_back(*std::move(split));
  }
}

const GroupPtr& RestOf(const GroupPtr& group, const std::vector<Split>& splits) {
  return splits.empty() ? group : splits.back().quotient;
}

absl::StatusOr<std::shared_ptr<const ClaimedSeries>> SeriesOfRest(const PermGroup& group,
                                                                  const GroupPtr& rest,
                                                                  const ChiefSeriesSource& source) {
  auto series = source ? source(rest) : absl::UnimplementedError("a chief series is needed");
  if (!absl::IsUnimplemented(series.status())) return series;
  return absl::ResourceExhaustedError(absl::StrCat(
      "cannot prove a list of the normal subgroups of a group of order ", group.Order().get_str(),
      " on ", group.degree(), " points: the limit is order ", kMaxSweptOrder,
      ", not counting alternating factors in their natural action; to pass it, ",
      series.status().message()));
}

}  // namespace

absl::Status CheckNormalSubgroupsAreKnown(const GroupPtr& group, const ChiefSeriesSource& source,
                                          Progress& progress) {
  if (group->Order() <= kMaxSweptOrder) return absl::OkStatus();
  ASSIGN_OR_RETURN(const std::vector<Split> splits, SplitAll(group, progress));
  const GroupPtr& rest = RestOf(group, splits);
  if (rest->Order() <= kMaxSweptOrder) return absl::OkStatus();
  return SeriesOfRest(*group, rest, source).status();
}

absl::StatusOr<std::optional<size_t>> NumFactorsBeforeSweep(const GroupPtr& group,
                                                            Progress& progress) {
  ASSIGN_OR_RETURN(const std::vector<Split> splits, SplitAll(group, progress));
  if (RestOf(group, splits)->Order() > kMaxSweptOrder) return std::nullopt;
  return splits.size();
}

absl::Status ForEachNormalGenerator(const GroupPtr& group, const ChiefSeriesSource& source,
                                    size_t limit, PermVisitor visit, Progress& progress) {
  ASSIGN_OR_RETURN(const std::vector<Split> splits, SplitAll(group, progress));
  std::vector<Homomorphism> restrictions;
  GroupPtr rest = group;
  for (const Split& split : splits) {
    ASSIGN_OR_RETURN(
        Homomorphism restriction,
        Homomorphism::OfAction(rest, split.faithful, split.faithful[0].degree(), progress));
    restrictions.push_back(std::move(restriction));
    rest = split.quotient;
  }
  // Carries an element of the faithful action of split `i` back to the group. An even element of a
  // quotient is lifted to the one that fixes the orbit.
  const auto lift = [&](size_t i, Perm g) {
    for (Perm scratch;; --i) {
      Perm preimage((i == 0 ? group : splits[i - 1].quotient)->degree());
      restrictions[i].Preimage(g, preimage, scratch);
      if (i == 0) return preimage;
      g = ReplaceFirstPoints(preimage, 2, splits[i - 1].n);
    }
  };
  for (size_t i = 0; i < splits.size(); ++i) {
    Perm three_cycle(splits[i].faithful[0].degree());
    for (Point point = 0; point < 3; ++point) three_cycle.Set(point, (point + 1) % 3);
    ASSIGN_OR_RETURN(const bool go_on, visit(lift(i, three_cycle)));
    if (!go_on) return absl::OkStatus();
  }
  const auto visit_lift = [&](const Perm& g) {
    if (splits.empty()) return visit(g);
    return visit(lift(splits.size() - 1, ReplaceFirstPoints(g, 2, splits.back().n)));
  };
  if (rest->Order() <= kMaxSweptOrder) return ForEachPrimePowerClass(*rest, visit_lift, progress);
  ASSIGN_OR_RETURN(const auto claimed, SeriesOfRest(*group, rest, source));
  ASSIGN_OR_RETURN(const auto series, CheckChiefSeries(rest, *claimed, progress));
  return ForEachJoinIrreducible(*rest, series, limit, visit_lift, progress);
}

}  // namespace invcong
