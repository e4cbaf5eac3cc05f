// A finite partial order as a matrix of bits. Immutable.

#ifndef CORE_POSET_PARTIAL_ORDER_H_
#define CORE_POSET_PARTIAL_ORDER_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/progress.h"

namespace invcong {

class PartialOrder {
 public:
  // `below[a]` lists the b <= a, counting from 0. If that is no partial order, INVALID_ARGUMENT has
  // a witness, in terms of edges a -> b and counting from 1.
  static absl::StatusOr<PartialOrder> Of(const std::vector<std::vector<uint32_t>>& below,
                                         Progress& progress);

  static size_t Bytes(size_t size) { return size * (size / 8 + 32); }

  size_t size() const { return from_the_top_.size(); }

  // Each comes before all that are below it.
  const std::vector<uint32_t>& from_the_top() const { return from_the_top_; }

  // Whether a <= b.
  bool Below(uint32_t a, uint32_t b) const {
    return (Row(b)[places_[a] / 64] >> (places_[a] % 64) & 1) != 0;
  }

  bool HaveMeet(uint32_t a, uint32_t b) const;

  // The greatest of those that are strictly below `a`.
  std::vector<uint32_t> CoveredBy(uint32_t a) const;

 private:
  explicit PartialOrder(const std::vector<std::vector<uint32_t>>& below);

  const uint64_t* Row(uint32_t a) const { return &rows_[a * words_]; }

  std::vector<uint32_t> from_the_top_;
  std::vector<uint32_t> places_;  // In that list.
  size_t words_;
  std::vector<uint64_t> rows_;  // For each, the places of those below it.
};

}  // namespace invcong

#endif  // CORE_POSET_PARTIAL_ORDER_H_
