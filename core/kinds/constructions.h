// Standard semigroups that are made from other semigroups, as plain generators.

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

// Gathers generators. `lease` is charged for them, and more than `limit` are refused.
class GeneratorList {
 public:
  GeneratorList(size_t limit, MemoryLease& lease, Progress& progress)
      : limit_(limit), lease_(lease), progress_(progress) {}

  // Requires an injective map.
  absl::Status Add(const std::vector<uint32_t>& domain, const std::vector<uint32_t>& images);

  // Requires that `images` is a rearrangement of `domain`.
  absl::Status AddPermutation(const std::vector<uint32_t>& domain,
                              const std::vector<uint32_t>& images);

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

// Generators of a Brandt semigroup, which are those that GAP gives it, on the same points.
absl::Status ListBrandtGenerators(const std::vector<Permutation>& group, uint32_t dimension,
                                  GeneratorList& out);

// What the second factor of a wreath product consists of. Any other semigroup is refused.
enum class WreathTop { kPartialPerms, kPermutations };
absl::StatusOr<WreathTop> ClassifyWreathTop(const Semigroup& top);

// Generators of the wreath product of a group with a semigroup of partial permutations. An element
// of it is an element s of `top` with a map from the domain of s to the group. If the group moves m
// points, the point i of `top` becomes the block (i - 1) m + 1 .. i m. Requires
// WreathTop::kPartialPerms.
absl::Status ListWreathGenerators(const std::vector<Permutation>& group, const Semigroup& top,
                                  GeneratorList& out);

// Permutations that generate the wreath product of two permutation groups, on the points that GAP
// gives it: the i-th point that `top` moves becomes the i-th block, and a trivial `top` has one
// block. For up to kMaxBlocksWithGenerators blocks they are GAP's generators, which are those of
// `group` in every block and then those of `top`. With more, only one block of each orbit has
// generators.
inline constexpr size_t kMaxBlocksWithGenerators = 64;
absl::Status ListWreathGroupGenerators(const std::vector<Permutation>& group,
                                       const std::vector<Permutation>& top, GeneratorList& out);

// Generators of the semigroup of all isomorphisms between principal ideals. The point k is the k-th
// D-class of `semilattice`.
absl::Status ListMunnGenerators(const Semigroup& semilattice, GeneratorList& out);

}  // namespace invcong

#endif  // CORE_KINDS_CONSTRUCTIONS_H_
