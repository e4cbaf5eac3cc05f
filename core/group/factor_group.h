// A quotient G/N of a permutation group, as a permutation group of its own, with the maps between
// the two. Immutable; threads may share it.
//
// It acts on the orbits of N, and then on the cosets of subgroups above N until that is faithful.
// Some quotients have no small action at all, and a small one may be missed. Past kMaxFactorDegree
// points it is refused with RESOURCE_EXHAUSTED.

#ifndef CORE_GROUP_FACTOR_GROUP_H_
#define CORE_GROUP_FACTOR_GROUP_H_

#include <cstddef>
#include <memory>

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/group/homomorphism.h"
#include "core/group/perm_group.h"

namespace invcong {

inline constexpr size_t kMaxFactorDegree = 100'000;

class FactorGroup {
 public:
  // `normal` is on the base of `group`.
  static absl::StatusOr<FactorGroup> Of(const GroupPtr& group, const GroupPtr& normal,
                                        Progress& progress);

  const GroupPtr& group() const { return factor_; }

  // The image of `g`, a member of G. `out` has the degree of the factor.
  void Project(const Perm& g, Perm& out) const;

  // The canonical member of the coset with the image `q`.
  Perm Lift(const Perm& q) const;

 private:
  GroupPtr normal_;
  GroupPtr factor_;
  // Neither is there if N or G/N is trivial.
  std::unique_ptr<const Homomorphism> onto_;  // From G to the factor.
  std::unique_ptr<const Homomorphism> back_;  // From the factor to G/N.
};

}  // namespace invcong

#endif  // CORE_GROUP_FACTOR_GROUP_H_
