// Semigroups of partial permutations. Most other kinds are represented as these.

#ifndef CORE_KINDS_PARTIAL_PERMS_H_
#define CORE_KINDS_PARTIAL_PERMS_H_

#include <cstdint>
#include <memory>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/element/partial_perm_kind.h"
#include "core/kinds/rules.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

template <>
struct Rules<PartialPerm> {
  static absl::Status Check(absl::Span<const Literal> elements);
  static absl::StatusOr<SemigroupPtr> Generate(const Generators& generators, Progress& progress);
  static uint32_t Rank(const PartialPerm& /*idempotent*/, uint32_t held) { return held; }
};

// For kinds whose literals hold a PartialPerm, which this finds.
using MapOf = const PartialPerm& (*)(const Literal&);

// The points of their domains and images, in no order, and an error if those are too many. They
// are gathered only until they pass the limit.
std::vector<uint32_t> PointsOfMaps(absl::Span<const Literal> elements, MapOf map_of);
absl::Status CheckPointsOfMaps(absl::Span<const Literal> elements, MapOf map_of);

// For a kind that encodes the generators, and in which they have their own inverses.
absl::StatusOr<SemigroupPtr> GenerateInPartialPerms(
    const std::shared_ptr<const PartialPermKind>& kind, const Generators& generators,
    Progress& progress);

// `lease` covers the kind. The alphabet has at least one letter.
absl::StatusOr<SemigroupPtr> ExplorePartialPerms(const std::shared_ptr<const PartialPermKind>& kind,
                                                 Alphabet alphabet, MemoryLease lease,
                                                 Progress& progress);

}  // namespace invcong

#endif  // CORE_KINDS_PARTIAL_PERMS_H_
