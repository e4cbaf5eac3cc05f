#include "core/group/factor_group.h"

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "core/group/orbits.h"

namespace invcong {
namespace {

// How many orbits are tried as the start of a base.
constexpr size_t kMostOrbitsTried = 16;

// The images of the points of an action under each generator of a group.
using ActionTable = std::vector<std::vector<Point>>;

// The number of the orbit of each point. They are numbered as their least points come.
std::vector<Point> NumberOrbits(const PermGroup& group) {
  std::vector<Point> numbers(group.degree());
  std::vector<bool> seen(group.degree());
  Point count = 0;
  for (Point start = 0; start < group.degree(); ++start) {
    if (seen[start]) continue;
    for (const Point point : MarkOrbit(start, group.generators(), seen)) numbers[point] = count;
    ++count;
  }
  return numbers;
}

std::vector<Perm> PermsOf(const ActionTable& action) {
  std::vector<Perm> perms;
  for (const std::vector<Point>& images : action) {
    Perm& g = perms.emplace_back(images.size());
    for (Point point = 0; point < images.size(); ++point) g.Set(point, images[point]);
  }
  return perms;
}

absl::StatusOr<GroupPtr> JoinedWith(const PermGroup& group, absl::Span<const Perm> generators,
                                    absl::Span<const Perm> more, Progress& progress) {
  std::vector<Perm> all(generators.begin(), generators.end());
  all.insert(all.end(), more.begin(), more.end());
  return GenerateSubgroup(group, all, progress);
}

// N times the largest stabiliser of the first points of a base that does not hold `kernel` with it.
absl::StatusOr<GroupPtr> StabiliserWithout(const PermGroup& group, const PermGroup& normal,
                                           const PermGroup& kernel, std::vector<Point> prefix,
                                           Progress& progress) {
  PermGroup chain(group.degree(), std::move(prefix));
  RETURN_IF_ERROR(chain.AddAll(group.generators(), progress, group.Order()));
  PermGroup small = PermGroup::SubgroupOf(chain);
  PermGroup large = PermGroup::SubgroupOf(chain);
  RETURN_IF_ERROR(small.AddAll(normal.generators(), progress, normal.Order()));
  RETURN_IF_ERROR(large.AddAll(kernel.generators(), progress, kernel.Order()));
  size_t level = 0;
  while (small.levels()[level].size() == large.levels()[level].size()) ++level;
  return JoinedWith(group, normal.generators(), chain.generators(level + 1), progress);
}

// A subgroup of small index that holds N but not `kernel`, which is a larger normal subgroup.
absl::StatusOr<GroupPtr> SubgroupWithout(const PermGroup& group, const PermGroup& normal,
                                         const PermGroup& kernel, Progress& progress) {
  const std::vector<Point> blocks = NumberOrbits(normal);
  GroupPtr best;
  size_t tried = 0;
  for (std::vector<Point>& orbit : MovedOrbits(group.generators())) {
    const auto moves = [&](const Perm& k) {
      return std::ranges::any_of(orbit, [&](Point point) { return k[point] != point; });
    };
    if (std::ranges::none_of(kernel.generators(), moves)) continue;
    std::ranges::sort(orbit, {}, [&](Point point) { return std::pair(blocks[point], point); });
    orbit.resize(std::min(orbit.size(), 2 * group.levels().size()));
    ASSIGN_OR_RETURN(const GroupPtr found,
                     StabiliserWithout(group, normal, kernel, orbit, progress));
    if (best == nullptr || found->Order() > best->Order()) best = found;
    if (++tried == kMostOrbitsTried) break;
  }
  // It grows from the bottom of the chain, which finds complements of the kernel modulo N.
  const absl::Span<const Perm> of_kernel = kernel.generators();
  const Perm outside =
      *std::ranges::find_if_not(of_kernel, [&](const Perm& k) { return normal.Contains(k); });
  for (size_t level = group.levels().size(); level-- > 0;) {
    for (const Perm& g : group.generators(level)) {
      for (const Perm& x : {g, g * outside}) {
        RETURN_IF_ERROR(progress.Check());
        if (best->Order() * 2 * group.degree() >= group.Order()) return best;
        if (best->Contains(x)) break;
        ASSIGN_OR_RETURN(const GroupPtr larger,
                         JoinedWith(group, best->generators(), {x}, progress));
        if (!larger->ContainsAll(kernel.generators())) best = larger;
      }
    }
  }
  return best;
}

// Appends the right cosets of `subgroup` as further points.
absl::Status ActOnCosets(const PermGroup& group, const PermGroup& subgroup, ActionTable& action,
                         Progress& progress) {
  const auto start = static_cast<Point>(action[0].size());
  std::vector<Perm> cosets = {Perm(group.degree())};
  absl::flat_hash_map<Perm, Point> numbers = {{cosets[0], 0}};
  MemoryLease lease = progress.NewLease();
  Perm scratch = cosets[0];
  for (size_t i = 0; i < cosets.size(); ++i) {
    RETURN_IF_ERROR(lease.Grow(4 * sizeof(Perm) + 2 * scratch.num_bytes()));
    for (size_t x = 0; x < action.size(); ++x) {
      RETURN_IF_ERROR(progress.Check());
      Perm image = cosets[i] * group.generators()[x];
      subgroup.Canonicalise(image, scratch);
      const auto [entry, is_new] = numbers.try_emplace(image, cosets.size());
      if (is_new) cosets.push_back(std::move(image));
      action[x].push_back(start + entry->second);
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<FactorGroup> FactorGroup::Of(const GroupPtr& group, const GroupPtr& normal,
                                            Progress& progress) {
  FactorGroup factor;
  factor.normal_ = normal;
  if (normal->IsTrivial() || group->IsExhaustedBy(*normal)) {
    factor.factor_ = normal->IsTrivial() ? group : std::make_shared<PermGroup>(0);
    return factor;
  }
  const std::vector<Point> blocks = NumberOrbits(*normal);
  ActionTable action;
  for (const Perm& g : group->generators()) {
    std::vector<Point>& images = action.emplace_back(1 + *std::ranges::max_element(blocks));
    for (Point point = 0; point < g.degree(); ++point) images[blocks[point]] = blocks[g[point]];
  }
  const BigInt order = group->Order() / normal->Order();
  MemoryLease lease = progress.NewLease();
  while (true) {
    const std::vector<Perm> images = PermsOf(action);
    auto image = std::make_shared<PermGroup>(action[0].size());
    RETURN_IF_ERROR(image->AddAll(images, progress, order));
    ASSIGN_OR_RETURN(Homomorphism onto,
                     Homomorphism::Make(group, images, PermGroup::SubgroupOf(*image), progress));
    factor.onto_ = std::make_unique<Homomorphism>(std::move(onto));
    factor.factor_ = image;
    if (image->Order() == order) break;
    ASSIGN_OR_RETURN(const GroupPtr subgroup,
                     SubgroupWithout(*group, *normal, *factor.onto_->kernel(), progress));
    const BigInt degree = group->Order() / subgroup->Order() + action[0].size();
    if (degree > kMaxFactorDegree + group->degree()) {
      return absl::ResourceExhaustedError(
          absl::StrCat("a group of the quotient, of order ", order.get_str(),
                       ", has no known action on at most ", kMaxFactorDegree,
                       " more points, which is the limit"));
    }
    RETURN_IF_ERROR(lease.Resize(3 * action.size() * degree.get_ui() * sizeof(Point)));
    RETURN_IF_ERROR(ActOnCosets(*group, *subgroup, action, progress));
  }
  std::vector<Perm> lifts;
  for (const Perm& q : factor.factor_->generators()) lifts.push_back(factor.Lift(q));
  ASSIGN_OR_RETURN(Homomorphism back, Homomorphism::Make(factor.factor_, lifts, *normal, progress));
  factor.back_ = std::make_unique<Homomorphism>(std::move(back));
  return factor;
}

void FactorGroup::Project(const Perm& g, Perm& out) const {
  if (back_) {
    Perm scratch;
    back_->Preimage(g, out, scratch);
  } else if (normal_->IsTrivial()) {
    out = g;
  }
}

Perm FactorGroup::Lift(const Perm& q) const {
  if (normal_->IsTrivial()) return q;
  Perm g(normal_->degree());
  if (!onto_) return g;
  Perm scratch;
  onto_->Preimage(q, g, scratch);
  scratch = g;
  normal_->Canonicalise(g, scratch);
  return g;
}

}  // namespace invcong
