// Numbers the subsets of size r of n points as 0 .. C(n, r) - 1, with two table look-ups. Where a
// semigroup has most of these subsets as idempotents, this replaces hashing.

#ifndef CORE_SEMIGROUP_LISTING_SUBSET_RANKING_H_
#define CORE_SEMIGROUP_LISTING_SUBSET_RANKING_H_

#include <cstddef>
#include <cstdint>
#include <vector>

namespace invcong {

class SubsetRanking {
 public:
  // C(n, r), or UINT64_MAX if that is 2^32 or more.
  static uint64_t Count(size_t n, size_t r);

  // The number of table entries that a ranking on n <= 64 points takes.
  static uint64_t TableSize(size_t n) {
    return (uint64_t{1} << (n / 2)) + (uint64_t{1} << (n - n / 2));
  }

  // Requires Count(n, r) < 2^32.
  SubsetRanking(size_t n, size_t r);

  // Requires that `subset` has r of its lowest n bits set, and no others.
  uint32_t operator()(uint64_t subset) const {
    return high_offsets_[subset >> low_bits_] + low_ranks_[subset & (low_ranks_.size() - 1)];
  }

 private:
  size_t low_bits_;
  std::vector<uint32_t> low_ranks_;     // Among the low halves with as many bits.
  std::vector<uint32_t> high_offsets_;  // How many subsets have a smaller high half.
};

}  // namespace invcong

#endif  // CORE_SEMIGROUP_LISTING_SUBSET_RANKING_H_
