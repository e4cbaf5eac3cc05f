// The trace of a congruence: its restriction to the idempotents.
//
// The trace class of an idempotent e has a least member m(e), which we call the "floor" of e.
// Floors follow conjugation: m(t^-1 e t) = t^-1 m(e) t wherever t keeps the rank of e. So m at the
// base of each D-class determines the whole trace, and that is all that is stored. A D-class is
// "least" if m fixes its base, and then m fixes all its idempotents. The least D-classes are the
// strongly connected components of the quotient word graph (Q2-Q3).
//
// Immutable; threads may share it. The semigroup must outlive it.

#ifndef CORE_CONGRUENCE_TRACE_H_
#define CORE_CONGRUENCE_TRACE_H_

#include <cstdint>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/congruence/pairs.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

class Trace {
 public:
  // `step_down(d)` is the base of `d` if that is least in its trace class, and otherwise any
  // smaller idempotent of that class. It may be called on several threads.
  static absl::StatusOr<Trace> FromSteps(
      const Semigroup& semigroup,
      absl::FunctionRef<absl::StatusOr<IdempotentId>(DClassId)> step_down, Progress& progress);

  // For a listed semigroup: the trace that some pairs generate, in O(|E| |pairs|) subset tests. It
  // is the partition that T1-T2 give (see folding.h), found without the word graph.
  static absl::StatusOr<Trace> Generate(const Semigroup& semigroup, const PairLoops& loops,
                                        Progress& progress);

  bool IsLeast(DClassId d) const { return LeastOfBase(d).d_class == d; }
  const IdempotentId& LeastOfBase(DClassId d) const { return least_of_base_[Index(d)]; }

  // m(e). `scratch` is any element of the semigroup's kind, and is overwritten.
  IdempotentId Least(const IdempotentId& e, Element& scratch) const;
  IdempotentId Least(const IdempotentId& e) const;

  const BigInt& num_classes() const { return num_classes_; }

 private:
  Trace(const Semigroup& semigroup, Progress& progress)
      : semigroup_(&semigroup), lease_(progress.NewLease()) {}

  const Semigroup* semigroup_;
  std::vector<IdempotentId> least_of_base_;
  BigInt num_classes_;
  MemoryLease lease_;
};

}  // namespace invcong

#endif  // CORE_CONGRUENCE_TRACE_H_
