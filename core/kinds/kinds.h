// The way in to the core: from elements as users write them, of whatever kind.

#ifndef CORE_KINDS_KINDS_H_
#define CORE_KINDS_KINDS_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "absl/types/span.h"
#include "common/literal.h"
#include "core/base/progress.h"
#include "core/element/partial_perm_kind.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

inline constexpr size_t kMaxPoints = 1'000'000;

struct Generators {
  std::vector<Literal> elements;
  // Whether the identity on all their points is a generator too.
  bool monoid = false;
  // Whether the inverses must be products of the elements, rather than generators themselves.
  // Transformations and matrices have no inverses of their own, so for them this always holds,
  // unless the inverses are given.
  bool products_only = false;
  // None, or one for each element.
  std::vector<Literal> inverses{};
};

// Counts from 0. Requires that it is square, with entries less than its size.
struct MultiplicationTable {
  uint16_t operator()(size_t a, size_t b) const { return products[a * size + b]; }

  size_t size = 0;
  std::vector<uint16_t> products;
};

// What is not an inverse semigroup is refused with INVALID_ARGUMENT and a witness.
absl::StatusOr<SemigroupPtr> GenerateSemigroup(const Generators& generators, Progress& progress);
absl::StatusOr<SemigroupPtr> SemigroupOfTable(const MultiplicationTable& table, Progress& progress);

// That refusal, and whether an error is one.
absl::Status NotInverse(absl::string_view witness);
bool IsNotInverse(const absl::Status& status);

// The rank of the elements of a D-class as users mean it, where that is not the internal one.
uint32_t RankOf(const Semigroup& semigroup, DClassId d);

// The kind of the semigroup if its elements are plain partial permutations, and otherwise null.
const PartialPermKind* PlainPartialPerms(const Semigroup& semigroup);

// An error unless the elements are of one kind, dimension and field, and can be multiplied.
absl::Status CheckOneKind(absl::Span<const Literal> elements);

}  // namespace invcong

#endif  // CORE_KINDS_KINDS_H_
