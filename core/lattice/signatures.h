// A congruence is determined by which D-classes are least and by their normal subgroups. So in a
// search among congruences it is a Signature, with one number for each D-class, and a join is taken
// entry by entry. For one thread.

#ifndef CORE_LATTICE_SIGNATURES_H_
#define CORE_LATTICE_SIGNATURES_H_

#include <cstdint>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "common/big_int.h"
#include "core/base/progress.h"
#include "core/congruence/congruence.h"
#include "core/group/chief_series.h"
#include "core/group/subgroup_table.h"

namespace invcong {

// kNotLeast, or the number of the normal subgroup. All zeros is the trivial congruence.
using Signature = std::vector<uint32_t>;
inline constexpr uint32_t kNotLeast = UINT32_MAX;

// The entries of a signature that are not zero.
using SparseSignature = std::vector<std::pair<DClassId, uint32_t>>;

class Signatures {
 public:
  // Refuses a semigroup with a group whose normal subgroups cannot be listed.
  static absl::StatusOr<Signatures> On(const SemigroupPtr& semigroup,
                                       const ChiefSeriesSource& source, Progress& progress);

  const Semigroup& semigroup() const { return *semigroup_; }
  SubgroupTable& subgroups(DClassId d) { return subgroups_[Index(d)]; }

  absl::StatusOr<SparseSignature> Generate(const Pair& pair, Progress& progress);

  // Joins `part` into `signature`, and says whether that changed it.
  absl::StatusOr<bool> JoinInto(const SparseSignature& part, Signature& signature,
                                Progress& progress);
  absl::StatusOr<bool> JoinInto(const Signature& part, Signature& signature, Progress& progress);

  // Whether `part` is contained in `signature`.
  bool IsBelow(const SparseSignature& part, const Signature& signature) const;

  BigInt NumClasses(const Signature& signature) const;
  BigInt NumTraceClasses(const Signature& signature) const;

 private:
  Signatures(SemigroupPtr semigroup, Progress& progress)
      : semigroup_(std::move(semigroup)), lease_(progress.NewLease()) {}

  absl::StatusOr<uint32_t> JoinEntries(DClassId d, uint32_t a, uint32_t b, Progress& progress);

  SemigroupPtr semigroup_;
  std::vector<SubgroupTable> subgroups_;  // For each D-class.
  MemoryLease lease_;
};

}  // namespace invcong

#endif  // CORE_LATTICE_SIGNATURES_H_
