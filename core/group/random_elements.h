// Pseudo-random elements of the group that some permutations generate, by product replacement with
// an accumulator (Celler, Leedham-Green, Murray, Niemeyer and O'Brien, 1995). The sequence depends
// on the generators alone. How evenly it is spread decides only how long things take.

#ifndef CORE_GROUP_RANDOM_ELEMENTS_H_
#define CORE_GROUP_RANDOM_ELEMENTS_H_

#include <cstddef>
#include <random>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/base/progress.h"
#include "core/element/perm.h"

namespace invcong {

class RandomElements {
 public:
  // Requires a generator. Takes some tens of products for each, and fewer if they are `mixed`, that
  // is, random already.
  static absl::StatusOr<RandomElements> Of(absl::Span<const Perm> generators, Progress& progress,
                                           bool mixed = false);

  // Valid until the next call.
  const Perm& Next();

 private:
  RandomElements(size_t degree, Progress& progress) : sum_(degree), lease_(progress.NewLease()) {}

  std::minstd_rand random_;  // NOLINT(cert-msc51-cpp): the sequence must be the same every time.
  std::vector<Perm> slots_;
  Perm sum_;
  MemoryLease lease_;
};

}  // namespace invcong

#endif  // CORE_GROUP_RANDOM_ELEMENTS_H_
