// A bipartition of degree n as users write and read it: a partition of 1 .. n and -1 .. -n.

#ifndef COMMON_BIPARTITION_H_
#define COMMON_BIPARTITION_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "common/literal_kind.h"

namespace invcong {

struct Bipartition {
  using Block = std::vector<int32_t>;

  static constexpr Needs kNeeds = Needs::kNothing;

  static absl::StatusOr<Bipartition> Make(const std::vector<Block>& blocks);

  // The blocks are the sets of places with equal labels, which are all less than `bound`.
  static Bipartition FromLabels(std::vector<uint32_t> labels, size_t bound);

  size_t degree() const { return labels.size() / 2; }

  // In GAP's order.
  std::vector<Block> Blocks() const;

  // The number of blocks with points on both sides, and whether those are all.
  uint32_t Rank() const;
  bool IsBlockBijection() const;

  // Whether no block has two points on one side.
  bool IsPartialPerm() const;

  // With the two sides exchanged.
  Bipartition Star() const;

  // As in `<block bijection: [ 1, 2, -1 ], [ 3, -2, -3 ]>`.
  void AppendTo(std::string& out) const;
  std::string Describe() const;
  std::optional<std::string> NameAsIdempotent() const;  // The partition of a block bijection.

  Bipartition Times(const Bipartition& other) const;
  Bipartition One() const;
  std::optional<Bipartition> Inverse() const;  // Of a block bijection or a partial permutation.

  bool operator==(const Bipartition&) const = default;

  template <typename H>
  friend H AbslHashValue(H state, const Bipartition& x) {
    return H::combine(std::move(state), x.labels);
  }

  // The block of each of 1 .. n, then -1 .. -n. Blocks count from 0 in the order they are met.
  std::vector<uint32_t> labels;
};

}  // namespace invcong

#endif  // COMMON_BIPARTITION_H_
