// From users' generators to the alphabet of a search.

#ifndef CORE_KINDS_LETTERS_H_
#define CORE_KINDS_LETTERS_H_

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "common/literal.h"
#include "core/base/progress.h"
#include "core/kinds/kinds.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

// `a` as a list, if it is defined on few of many points.
Letter CompactLetter(const PartialPermKind& kind, Element a);

// Both require that the kind can encode the elements.
absl::StatusOr<Alphabet> AlphabetOfLiterals(const Kind& kind, absl::Span<const Literal> literals,
                                            Progress& progress);

// For a kind whose elements have inverses of their own. Obeys all that `generators` says.
absl::StatusOr<Alphabet> AlphabetOfGenerators(const Kind& kind, const Generators& generators,
                                              Progress& progress);

}  // namespace invcong

#endif  // CORE_KINDS_LETTERS_H_
