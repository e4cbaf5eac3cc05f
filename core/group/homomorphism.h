// A homomorphism from a permutation group H to a quotient G/N of another, given by the images of
// the generators of H. It finds the kernel and preimages with no listing and no backtrack search.
//
// The pairs (image of h, h) and (n, 1) generate a group on two copies of the points. Its chain
// starts with a base of G, so the stabiliser of that base is the kernel, and stripping (g, 1)
// through those first levels leaves a preimage of g. Immutable; threads may share it.

#ifndef CORE_GROUP_HOMOMORPHISM_H_
#define CORE_GROUP_HOMOMORPHISM_H_

#include <cstddef>
#include <memory>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/base/progress.h"
#include "core/element/perm.h"
#include "core/group/perm_group.h"

namespace invcong {

class Homomorphism {
 public:
  // `images[i]` stands for the image of generator i of `source`. The images normalise `modulo`,
  // whose base is one for the group that they generate with it.
  static absl::StatusOr<Homomorphism> Make(const GroupPtr& source, absl::Span<const Perm> images,
                                           const PermGroup& modulo, Progress& progress);

  // To a group on `degree` points for which no base is known, with N trivial.
  static absl::StatusOr<Homomorphism> OfAction(const GroupPtr& source,
                                               absl::Span<const Perm> images, size_t degree,
                                               Progress& progress);

  // On the base of the source.
  const GroupPtr& kernel() const { return kernel_; }

  // Whether the kernel is the whole source.
  bool IsTrivial() const { return graph_ == nullptr; }

  // Sets `out`, of the source's degree, to an element whose image is the coset of `g`. Requires
  // that there is one. `scratch` may be anything; reusing it saves allocations.
  void Preimage(const Perm& g, Perm& out, Perm& scratch) const;

 private:
  Homomorphism() = default;

  GroupPtr kernel_;
  GroupPtr graph_;
  size_t num_target_levels_ = 0;
};

// The kernel of Homomorphism::OfAction, without making the map if the action is faithful.
absl::StatusOr<GroupPtr> KernelOfAction(const GroupPtr& source, absl::Span<const Perm> images,
                                        size_t degree, Progress& progress);

// The intersection of two normal subgroups of one group, both on its base.
absl::StatusOr<GroupPtr> IntersectNormalSubgroups(const GroupPtr& a, const GroupPtr& b,
                                                  Progress& progress);

}  // namespace invcong

#endif  // CORE_GROUP_HOMOMORPHISM_H_
