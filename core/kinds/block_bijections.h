// Block bijections of one degree, held natively: as partial permutations they would need a point
// for every subset. This is the model for adding a kind: an element type, and an Action for it.

#ifndef CORE_KINDS_BLOCK_BIJECTIONS_H_
#define CORE_KINDS_BLOCK_BIJECTIONS_H_

#include <cstddef>
#include <memory>
#include <optional>

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/element/kind.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

// An element has an entry for each of 1 .. n and then -1 .. -n: the least positive point of its
// block, counting from 0.
class BlockBijectionKind final : public Kind {
 public:
  explicit BlockBijectionKind(size_t degree) : degree_(degree) {}

  size_t degree() const { return degree_; }

  Element Identity() const override;
  Element Product(const Element& a, const Element& b) const override;
  Element Inverse(const Element& a) const override;
  std::optional<Element> Encode(const Literal& literal) const override;
  void DecodeInto(const Element& a, Literal& literal) const override;

 private:
  size_t degree_;
};

// `lease` covers the alphabet, which has at least one letter. Requires a degree of at least 1.
absl::StatusOr<SemigroupPtr> ExploreBlockBijections(
    const std::shared_ptr<const BlockBijectionKind>& kind, Alphabet alphabet, MemoryLease lease,
    Progress& progress);

}  // namespace invcong

#endif  // CORE_KINDS_BLOCK_BIJECTIONS_H_
