#include "core/semigroup/listing/subset_ranking.h"

#include <algorithm>
#include <bit>

namespace invcong {

uint64_t SubsetRanking::Count(size_t n, size_t r) {
  uint64_t count = 1;
  for (size_t i = 0; i < std::min(r, n - r); ++i) {
    count = count * (n - i) / (i + 1);
    if (count > UINT32_MAX) return UINT64_MAX;
  }
  return count;
}

SubsetRanking::SubsetRanking(size_t n, size_t r)
    : low_bits_(n / 2),
      low_ranks_(size_t{1} << low_bits_),
      high_offsets_(size_t{1} << (n - low_bits_)) {
  std::vector<uint32_t> halves_of_size(n + 1);
  for (size_t low = 0; low < low_ranks_.size(); ++low) {
    low_ranks_[low] = halves_of_size[std::popcount(low)]++;
  }
  uint32_t offset = 0;
  for (size_t high = 0; high < high_offsets_.size(); ++high) {
    high_offsets_[high] = offset;
    const auto size = static_cast<size_t>(std::popcount(high));
    if (size <= r) offset += halves_of_size[r - size];
  }
}

}  // namespace invcong
