// Block bijections of one degree, held natively: as partial permutations they would need a point
// for every subset. This is the model for a kind with an element type and an Action of its own.

#ifndef CORE_KINDS_BLOCK_BIJECTIONS_H_
#define CORE_KINDS_BLOCK_BIJECTIONS_H_

#include <cstddef>
#include <memory>
#include <optional>

#include "core/kinds/kinds.h"

namespace invcong {

// Lets block bijections stand for the elements of a semigroup of other bipartitions.
class BlockConversion {
 public:
  virtual ~BlockConversion() = default;

  // Nothing, or something outside the semigroup, if `x` is not a member.
  virtual std::optional<Bipartition> ToBlockBijection(const Bipartition& x) const = 0;
  virtual Bipartition FromBlockBijection(const Bipartition& held) const = 0;
};

// Requires that the generators are block bijections of this degree, or that `conversion`, which
// `lease` covers, makes them such.
absl::StatusOr<SemigroupPtr> GenerateBlockBijections(
    size_t degree, std::shared_ptr<const BlockConversion> conversion, const Generators& generators,
    MemoryLease lease, Progress& progress);

}  // namespace invcong

#endif  // CORE_KINDS_BLOCK_BIJECTIONS_H_
