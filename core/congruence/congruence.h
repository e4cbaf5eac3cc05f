// A congruence of an inverse semigroup, as its trace and a normal subgroup N of the group G of each
// least D-class (Q1-Q4).
//
// For s in S put p = m(s s^-1), q = m(s^-1 s) and psi(s) = t_p s t_q^-1, which is in G. The class
// of s is the triple (p, N psi(s), q), and every question is answered in these coordinates.
//
// Immutable; threads may share it. All elements passed in must be in the semigroup.

#ifndef CORE_CONGRUENCE_CONGRUENCE_H_
#define CORE_CONGRUENCE_CONGRUENCE_H_

#include <cstddef>
#include <memory>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "common/big_int.h"
#include "core/base/progress.h"
#include "core/congruence/pairs.h"
#include "core/congruence/trace.h"
#include "core/group/homomorphism.h"
#include "core/semigroup/element_set.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

class Congruence;
using CongruencePtr = std::shared_ptr<const Congruence>;

class Congruence {
 public:
  // The least congruence that contains `pairs`. Takes one normal closure for each D-class of the
  // quotient, and O(|E| |pairs|) steps if the idempotents are listed.
  static absl::StatusOr<CongruencePtr> Generate(const SemigroupPtr& semigroup,
                                                absl::Span<const Pair> pairs, Progress& progress);

  // From its parts, which must belong to one congruence. `normal_subgroup` is asked for each least
  // D-class, perhaps on several threads, and answers on the base of its group.
  static absl::StatusOr<CongruencePtr> FromParts(
      SemigroupPtr semigroup, Trace trace,
      absl::FunctionRef<absl::StatusOr<GroupPtr>(DClassId)> normal_subgroup, Progress& progress);

  const Semigroup& semigroup() const { return *semigroup_; }
  const SemigroupPtr& shared_semigroup() const { return semigroup_; }
  const Trace& trace() const { return trace_; }

  // Requires that `d` is least.
  const GroupPtr& normal_subgroup(DClassId d) const { return normal_subgroups_[Index(d)]; }

  // The D-classes of the quotient, in order.
  absl::Span<const DClassId> least_d_classes() const { return least_d_classes_; }

  const BigInt& num_classes() const { return num_classes_; }

  // (p, psi(s), q): the coordinates of p s q, which is in the class of s.
  Coordinates Descend(const Element& s) const;

  bool Contains(const Element& a, const Element& b) const;
  bool KernelContains(const Element& s) const;

  // The same element for a whole class, however the congruence was made. For a class with
  // idempotents it is the least of them.
  Element Representative(const Element& s) const;

  // psi of the generators of the group of any D-class, and the homomorphism to G/N that they give.
  // Its kernel is the part of that group which is congruent to the base.
  std::vector<Perm> DescendGenerators(DClassId d) const;
  absl::StatusOr<Homomorphism> GroupMap(DClassId d, Progress& progress) const;

  // The Representative of each class.
  absl::StatusOr<ElementSet> Representatives(Progress& progress) const;

  // The least idempotent of each trace class.
  absl::StatusOr<ElementSet> TraceRepresentatives(Progress& progress) const;

 private:
  Congruence(SemigroupPtr semigroup, Trace trace, Progress& progress);

  // Makes the D-classes that share a group share its equal subgroups too.
  absl::Status ShareSubgroups(Progress& progress);

  SemigroupPtr semigroup_;
  Trace trace_;
  std::vector<GroupPtr> normal_subgroups_;  // Null where the D-class is not least.
  std::vector<DClassId> least_d_classes_;
  BigInt num_classes_;
  MemoryLease lease_;
};

// The trivial subgroup of the group of `d`, on its base.
GroupPtr TrivialSubgroup(const Semigroup& semigroup, DClassId d);

}  // namespace invcong

#endif  // CORE_CONGRUENCE_CONGRUENCE_H_
