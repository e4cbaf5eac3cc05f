// All congruences of a semigroup, or all minimal or principal ones. The list is whole or there is
// an error. The `source` is asked only about groups that are too large to sweep. Immutable; threads
// may share it.

#ifndef CORE_LATTICE_LATTICE_H_
#define CORE_LATTICE_LATTICE_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "common/big_int.h"
#include "core/base/progress.h"
#include "core/congruence/congruence.h"
#include "core/group/chief_series.h"

namespace invcong {

inline constexpr size_t kMaxCongruences = 100'000;

class Signatures;

class Lattice {
 public:
  struct Member {
    BigInt num_classes;
    BigInt num_trace_classes;
    std::vector<uint32_t> pairs;       // Numbers of pairs that generate it.
    std::vector<uint32_t> covered_by;  // Positions in the list, increasing.
  };

  // Takes one join of signatures for each congruence and each of the JoinGenerators.
  static absl::StatusOr<Lattice> All(const SemigroupPtr& semigroup, size_t limit,
                                     Progress& progress, const ChiefSeriesSource& source = {});

  // Those that cover the trivial congruence. The whole lattice may be far past `limit`.
  static absl::StatusOr<Lattice> Minimal(const SemigroupPtr& semigroup, size_t limit,
                                         Progress& progress, const ChiefSeriesSource& source = {});

  // Those that one pair of different elements generates, each with one such pair. Here too the
  // whole lattice may be far past `limit`.
  static absl::StatusOr<Lattice> Principal(const SemigroupPtr& semigroup, size_t limit,
                                           Progress& progress,
                                           const ChiefSeriesSource& source = {});

  // By falling number of classes, so a congruence comes after all that it contains.
  absl::Span<const Member> members() const { return members_; }
  const Pair& pair(uint32_t number) const { return pairs_[number]; }

 private:
  explicit Lattice(Progress& progress) : lease_(progress.NewLease()) {}

  absl::Status AddMember(const Signatures& algebra, const std::vector<uint32_t>& signature,
                         std::vector<uint32_t> pairs);
  absl::Status AddPairs(absl::Span<const Pair> pairs);
  void Sort();

  std::vector<Member> members_;
  std::vector<Pair> pairs_;
  MemoryLease lease_;
};

}  // namespace invcong

#endif  // CORE_LATTICE_LATTICE_H_
