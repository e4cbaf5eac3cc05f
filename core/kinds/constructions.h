// Standard semigroups of partial permutations that are made from other semigroups, as plain
// generators. `lease` is charged for them, and more than `limit` are refused.

#ifndef CORE_KINDS_CONSTRUCTIONS_H_
#define CORE_KINDS_CONSTRUCTIONS_H_

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "core/kinds/kinds.h"

namespace invcong {

inline constexpr size_t kMaxMunnElements = 2048;

// Gathers generators within a limit.
class GeneratorList {
 public:
  GeneratorList(size_t limit, MemoryLease& lease, Progress& progress)
      : limit_(limit), lease_(lease), progress_(progress) {}

  // Requires an injective map.
  absl::Status Add(const std::vector<uint32_t>& domain, const std::vector<uint32_t>& images);

  const std::vector<Literal>& elements() const { return elements_; }
  Progress& progress() { return progress_; }
  std::vector<Literal> Take() && { return std::move(elements_); }

 private:
  size_t limit_;
  MemoryLease& lease_;
  Progress& progress_;
  std::vector<Literal> elements_;
};

// Permutations that generate a copy of a semigroup, or a witness that it is not a group. Its own
// `generators` are taken as they are, if they are permutations.
absl::StatusOr<std::vector<Permutation>> AsPermutationGroup(const Semigroup& group,
                                                            absl::Span<const Literal> generators);

// With the generators and the points that GAP gives it.
absl::Status ListBrandtGenerators(const std::vector<Permutation>& group, uint32_t dimension,
                                  GeneratorList& out);

// Of the pairs of an element s of `top` and a map from its domain to the group. If that moves m
// points, the point i of `top` becomes (i - 1) m + 1 .. i m.
absl::Status ListWreathGenerators(const std::vector<Permutation>& group, const Semigroup& top,
                                  GeneratorList& out);

// Of all isomorphisms between principal ideals. The point k is the k-th D-class of `semilattice`.
absl::Status ListMunnGenerators(const Semigroup& semilattice, GeneratorList& out);

}  // namespace invcong

#endif  // CORE_KINDS_CONSTRUCTIONS_H_
