// The elements of a direct product as the elements of its factors, put side by side on points of
// their own. The factors must be all of partial permutations, all of permutations, all of
// transformations or all of bipartitions.

#ifndef CORE_DERIVED_JUXTAPOSER_H_
#define CORE_DERIVED_JUXTAPOSER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "absl/status/status.h"
#include "absl/types/span.h"
#include "common/literal.h"

namespace invcong {

class Juxtaposer {
 public:
  // Gives the next factor the points after those of the others.
  absl::Status AddFactor(absl::Span<const Literal> generators);

  // Requires a member of each factor.
  Literal Join(absl::Span<const Literal* const> parts) const;

  // What `x` does on the points of one factor, or nothing if that is no element. It need not be a
  // member of the factor. Requires that `x` is of the kind of the factors.
  std::optional<Literal> PartOf(const Literal& x, size_t factor) const;

 private:
  void Append(const Literal& x, size_t factor, PartialPerm& all) const;
  Literal JoinBipartitions(absl::Span<const Literal* const> parts) const;
  std::optional<Literal> PartOfBipartition(const Bipartition& x, size_t factor) const;

  std::vector<uint32_t> starts_ = {0};         // What is added to the points of each, and the end.
  std::vector<std::vector<uint32_t>> points_;  // Of each.
};

}  // namespace invcong

#endif  // CORE_DERIVED_JUXTAPOSER_H_
