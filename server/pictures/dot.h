// Pictures in the DOT language of Graphviz. One that would be too large to read is refused with
// OUT_OF_RANGE and a hint. The title may be any text. Its control characters but for newlines are
// drawn as spaces, and whatever is no character of Unicode as U+FFFD.

#ifndef SERVER_PICTURES_DOT_H_
#define SERVER_PICTURES_DOT_H_

#include <cstddef>
#include <string>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/congruence/congruence.h"
#include "core/lattice/lattice.h"

namespace invcong {

inline constexpr size_t kMaxPictureNodes = 300;
inline constexpr size_t kMaxPictureEdges = 1500;

// With one edge from each idempotent for each generator. If `rho` is not null, the trace classes
// with more than one member are shaded.
absl::StatusOr<std::string> DotOfWordGraph(const Semigroup& semigroup,
                                           absl::Span<const Element> generators,
                                           const Congruence* rho, const std::string& title);

// A node is named by the least idempotent of its class.
absl::StatusOr<std::string> DotOfQuotientGraph(const Congruence& rho,
                                               absl::Span<const Element> generators,
                                               const std::string& title, Progress& progress);

absl::StatusOr<std::string> DotOfDClasses(const Semigroup& semigroup, const std::string& title,
                                          Progress& progress);

absl::StatusOr<std::string> DotOfLattice(const Lattice& lattice, const std::string& title);

}  // namespace invcong

#endif  // SERVER_PICTURES_DOT_H_
