// Builds a stabiliser chain from pseudo-random elements, and then proves it complete: by reaching a
// known bound on the order, or else by verifying each level. The same input gives the same chain.
//
// Each level has a few generators of its own, which are words in those of the level above.

#ifndef CORE_GROUP_RANDOM_CHAIN_H_
#define CORE_GROUP_RANDOM_CHAIN_H_

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "common/big_int.h"
#include "core/base/progress.h"
#include "core/group/basic_orbit.h"

namespace invcong {

struct ChainFacts {
  absl::Span<const Point> base_prefix;
  bool is_base = false;  // Whether the prefix is known to be a whole base.
  BigInt bound = 0;      // On the order; 0 if none is known.
  // It is given up if it needs more on average.
  uint64_t generators_per_level = UINT32_MAX;
};

// Requires generators, none of which is the identity. No levels are returned if it is given up.
absl::StatusOr<std::vector<BasicOrbit>> BuildRandomChain(absl::Span<const Perm> generators,
                                                         const ChainFacts& facts,
                                                         Progress& progress);

}  // namespace invcong

#endif  // CORE_GROUP_RANDOM_CHAIN_H_
