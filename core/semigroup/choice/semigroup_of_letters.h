// Finds the structure of a semigroup from its generators, by whichever of the two methods
// method_choice.h finds the quicker.

#ifndef CORE_SEMIGROUP_CHOICE_SEMIGROUP_OF_LETTERS_H_
#define CORE_SEMIGROUP_CHOICE_SEMIGROUP_OF_LETTERS_H_

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "common/status_macros.h"
#include "core/base/progress.h"
#include "core/semigroup/choice/method_choice.h"
#include "core/semigroup/covers/cover_table.h"
#include "core/semigroup/listing/explorer.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

// Requires at least one letter. `lease` holds the memory of the kind. See listing/layered_table.h
// for what an Action is.
template <typename Action>
absl::StatusOr<SemigroupPtr> SemigroupOfLetters(std::shared_ptr<const Kind> kind, Alphabet alphabet,
                                                Action action, MemoryLease lease,
                                                Progress& progress) {
  progress.Begin(Phase::kSemigroup, 0);
  MethodChoice choice(*kind, alphabet, Action::kEdgeCost, progress);
  auto listed = Explorer<Action>::Run(*kind, alphabet, std::move(action), choice, progress);
  if (std::optional<DescentDiagram> diagram = choice.TakeDiagram()) {
    return SemigroupOfDiagram(std::move(kind), std::move(alphabet), *std::move(diagram),
                              std::move(lease), progress);
  }
  RETURN_IF_ERROR(listed.status());
  std::vector<DClass> d_classes = (*listed)->DClasses();
  return std::make_shared<Semigroup>(std::move(kind), std::move(alphabet), std::move(d_classes),
                                     std::vector<BigInt>(), *std::move(listed), std::move(lease));
}

}  // namespace invcong

#endif  // CORE_SEMIGROUP_CHOICE_SEMIGROUP_OF_LETTERS_H_
