// Whether parts of one semigroup S lie in another, T, that has the same home (see home.h). These
// tests use the generators and the counts alone, so they serve where the idempotents are too many
// to list. Each answers true only if that is so, but false may also mean that it cannot tell.
//
// For one thread. Both semigroups must outlive it.

#ifndef CORE_COMPARE_INCLUSION_H_
#define CORE_COMPARE_INCLUSION_H_

#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "common/big_int.h"
#include "core/base/progress.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

// The member `s` of `from` as a member of `to`, if it is one.
std::optional<Element> Carry(const Element& s, const Semigroup& from, const Semigroup& to);

// Its D-class in `to`. Requires that it is a member of that.
DClassId DClassThere(const Element& s, const Semigroup& from, const Semigroup& to);

// Whether S lies in T, if that can be told from their sizes, from the letters of S, or from what
// the two were read off.
absl::StatusOr<std::optional<bool>> PlainlySubsemigroup(const Semigroup& s, const Semigroup& t,
                                                        Progress& progress);

class Inclusion {
 public:
  Inclusion(const Semigroup& s, const Semigroup& t, Progress& progress)
      : s_(s), t_(t), progress_(progress) {}

  // Whether all of the D-class of `x` in S is known to be in T. Requires that `x` is in both.
  absl::StatusOr<bool> HasDClass(const Element& x);

  // Whether the idempotents of the D-class `d` of S are known to be in T.
  absl::StatusOr<bool> HasIdempotentsOf(DClassId d);

 private:
  // A semigroup that contains both, or null if none is at hand.
  absl::StatusOr<const Semigroup*> Ambient();

  const Semigroup& s_;
  const Semigroup& t_;
  Progress& progress_;
  // These are found when they are first needed.
  std::optional<const Semigroup*> ambient_;
  std::optional<bool> has_all_idempotents_;
  std::vector<BigInt> idempotents_of_t_;  // In each D-class of the ambient semigroup.
};

}  // namespace invcong

#endif  // CORE_COMPARE_INCLUSION_H_
