#include "core/kinds/representation.h"

#include <utility>

#include "common/status_macros.h"
#include "core/kinds/letters.h"
#include "core/kinds/partial_perms.h"

namespace invcong {

absl::StatusOr<SemigroupPtr> ExploreRepresentation(Representation found, Progress& progress) {
  ASSIGN_OR_RETURN(Alphabet alphabet, AlphabetOfLiterals(*found.kind, found.generators, progress));
  if (found.shows_letters) alphabet.Fix();
  return ExplorePartialPerms(found.kind, std::move(alphabet), std::move(found.lease), progress);
}

}  // namespace invcong
