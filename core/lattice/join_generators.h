// Enough principal congruences that every congruence is a join of them: those that a base generates
// with an idempotent that it covers, or with a member of its group.

#ifndef CORE_LATTICE_JOIN_GENERATORS_H_
#define CORE_LATTICE_JOIN_GENERATORS_H_

#include <cstddef>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/lattice/signatures.h"

namespace invcong {

class JoinGenerators {
 public:
  // Refuses if there are more than `limit` of them.
  static absl::StatusOr<JoinGenerators> Find(const SemigroupPtr& semigroup, size_t limit,
                                             const ChiefSeriesSource& source, Progress& progress);

  Signatures& signatures() { return signatures_; }

  // They are distinct, and none is trivial.
  size_t size() const { return pairs_.size(); }
  const std::vector<Pair>& pairs() const { return pairs_; }
  const SparseSignature& operator[](size_t i) const { return entries_[i]; }

  // Whether it finds `count` of them such that, over some congruence, none lies below the join of
  // the others. Then there are at least 2^count congruences.
  absl::StatusOr<bool> FindsIndependent(size_t count, Progress& progress);

 private:
  JoinGenerators(Signatures signatures, size_t limit, Progress& progress);

  absl::Status AddThoseAt(DClassId d, const ChiefSeriesSource& source, Progress& progress);
  absl::Status Add(Pair pair, Progress& progress);

  Signatures signatures_;
  size_t limit_;
  std::vector<Pair> pairs_;
  std::vector<SparseSignature> entries_;
  absl::flat_hash_set<SparseSignature> known_;
  MemoryLease lease_;
};

// The refusal of a lattice with more than `limit` congruences.
absl::Status TooManyCongruences(size_t limit);

}  // namespace invcong

#endif  // CORE_LATTICE_JOIN_GENERATORS_H_
