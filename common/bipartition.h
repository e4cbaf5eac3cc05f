// A bipartition of degree n as users write and read it: a partition of 1 .. n and -1 .. -n.

#ifndef COMMON_BIPARTITION_H_
#define COMMON_BIPARTITION_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "common/literal_kind.h"

namespace invcong {

struct Bipartition {
  using Block = std::vector<int32_t>;

  static constexpr Needs kNeeds = Needs::kNothing;

  static absl::StatusOr<Bipartition> Make(const std::vector<Block>& blocks);

  size_t degree() const { return labels.size() / 2; }

  // In GAP's order.
  std::vector<Block> Blocks() const;

  // An error that names a block without points on both sides, if there is one.
  absl::Status CheckIsBlockBijection() const;

  // As in `<block bijection: [ 1, 2, -1 ], [ 3, -2, -3 ]>`.
  void AppendTo(std::string& out) const;
  std::string Describe() const;
  std::optional<std::string> NameAsIdempotent() const;  // The partition of a block bijection.

  Bipartition Times(const Bipartition& other) const;
  Bipartition One() const;
  std::optional<Bipartition> Inverse() const;  // Of a block bijection.

  bool operator==(const Bipartition&) const = default;

  // The block of each of 1 .. n, then -1 .. -n. Blocks count from 0 in the order they are met.
  std::vector<uint32_t> labels;
};

}  // namespace invcong

#endif  // COMMON_BIPARTITION_H_
