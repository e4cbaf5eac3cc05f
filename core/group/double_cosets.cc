#include "core/group/double_cosets.h"

#include <utility>

#include "common/status_macros.h"
#include "core/group/random_member.h"

namespace invcong {

std::vector<Perm> Quotients::Side::ImagesOfGenerators() const {
  std::vector<Perm> images;
  for (const Perm& g : group->generators()) images.push_back(image(g));
  return images;
}

absl::StatusOr<DoubleCosets> DoubleCosets::Make(const Quotients& quotients, const PermGroup& normal,
                                                Progress& progress) {
  DoubleCosets result(quotients, normal, progress);
  std::vector<Perm> generators = quotients.left.ImagesOfGenerators();
  generators.insert(generators.end(), normal.generators().begin(), normal.generators().end());
  ASSIGN_OR_RETURN(result.product_, GenerateSubgroup(*quotients.group, generators, progress));
  RETURN_IF_ERROR(result.lease_.Grow(2 * quotients.xs.size() * sizeof(Orbit) +
                                     2 * quotients.ys.size() * sizeof(size_t)));
  for (size_t x = 0; x < quotients.xs.size(); ++x) {
    RETURN_IF_ERROR(progress.Check());
    const Perm coset = result.Canonical(quotients.xs[x]);
    if (!result.cosets_.contains(coset)) RETURN_IF_ERROR(result.AddOrbit(coset, progress));
    result.orbits_[result.cosets_.at(coset).orbit].xs.push_back(x);
  }
  // One k in each orbit's length takes the coset of y to that of x, and then one h in |HC : C|
  // fits.
  const BigInt right_order = quotients.right.group->Order();
  for (size_t y = 0; y < quotients.ys.size(); ++y) {
    RETURN_IF_ERROR(progress.Check());
    const auto coset = result.cosets_.find(result.Canonical(quotients.ys[y]));
    if (coset == result.cosets_.end()) continue;
    const Orbit& orbit = result.orbits_[coset->second.orbit];
    result.count_ += right_order / orbit.size * orbit.xs.size();
    result.ys_.push_back(y);
  }
  result.count_ *= quotients.left.group->Order() * normal.Order() / result.product_->Order();
  return result;
}

Perm DoubleCosets::Canonical(Perm g) const {
  Perm scratch = g;
  product_->Canonicalise(g, scratch);
  return g;
}

absl::Status DoubleCosets::AddOrbit(const Perm& first, Progress& progress) {
  const PermGroup& right = *quotients_->right.group;
  const std::vector<Perm> images = quotients_->right.ImagesOfGenerators();
  std::vector<Perm> orbit;
  const auto reach = [&](const Perm& coset, const Perm& path) {
    if (!cosets_.try_emplace(coset, Coset{orbits_.size(), path}).second) return absl::OkStatus();
    orbit.push_back(coset);
    return lease_.Grow(5 * (sizeof(Perm) + sizeof(Coset)) + 2 * coset.num_bytes() +
                       path.num_bytes());
  };
  RETURN_IF_ERROR(reach(first, Perm(right.degree())));
  for (size_t next = 0; next < orbit.size(); ++next) {
    RETURN_IF_ERROR(progress.Check());
    const Perm path = cosets_.at(orbit[next]).path;
    for (size_t i = 0; i < images.size(); ++i) {
      RETURN_IF_ERROR(reach(Canonical(orbit[next] * images[i]), path * right.generators()[i]));
    }
  }
  orbits_.push_back({.size = orbit.size(), .xs = {}});
  return absl::OkStatus();
}

// Any h and k are drawn, and then k is corrected along the orbit, and h by a preimage.
absl::StatusOr<Quotients::Choice> DoubleCosets::Draw(std::mt19937_64& random,
                                                     Progress& progress) const {
  const auto& [group, left, right, xs, ys] = *quotients_;
  const size_t y = ys_[random() % ys_.size()];
  Perm k = RandomMember(*right.group, random);
  const Coset& reached = cosets_.at(Canonical(ys[y] * right.image(k)));
  const std::vector<size_t>& mates = orbits_[reached.orbit].xs;
  const size_t x = mates[random() % mates.size()];
  k = k * reached.path.Inverse() * cosets_.at(Canonical(xs[x])).path;

  const Perm h = RandomMember(*left.group, random);
  ASSIGN_OR_RETURN(const Homomorphism map,
                   Homomorphism::Make(left.group, left.ImagesOfGenerators(), *normal_, progress));
  Perm correction(h.degree());
  Perm scratch;
  map.Preimage(xs[x] * (left.image(h) * ys[y] * right.image(k)).Inverse(), correction, scratch);
  return Quotients::Choice{.x = x, .h = correction * h, .y = y, .k = std::move(k)};
}

}  // namespace invcong
