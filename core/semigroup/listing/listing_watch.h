#ifndef CORE_SEMIGROUP_LISTING_LISTING_WATCH_H_
#define CORE_SEMIGROUP_LISTING_LISTING_WATCH_H_

#include <cstdint>

#include "absl/status/status.h"

namespace invcong {

// Is told how the listing grows, and may end it. It is called on several threads at once.
class ListingWatch {
 public:
  virtual ~ListingWatch() = default;

  // The listing has found `count` more idempotents of this rank, not counting the bases of
  // D-classes. An error ends the listing, which then returns that error.
  virtual absl::Status Report(uint32_t rank, uint64_t count) = 0;
};

}  // namespace invcong

#endif  // CORE_SEMIGROUP_LISTING_LISTING_WATCH_H_
