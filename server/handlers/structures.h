// From definitions to structures: out of the cache if they are there, and otherwise by a job.

#ifndef SERVER_HANDLERS_STRUCTURES_H_
#define SERVER_HANDLERS_STRUCTURES_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "common/status_macros.h"
#include "core/congruence/classes.h"
#include "core/congruence/congruence.h"
#include "core/lattice/lattice.h"
#include "server/call.h"
#include "server/handlers/definition.h"

namespace invcong {

template <typename T>
using Shared = absl::StatusOr<std::shared_ptr<const T>>;

template <typename T>
Shared<T> Share(absl::StatusOr<T> value) {
  if (!value.ok()) return value.status();
  return std::make_shared<const T>(*std::move(value));
}

// How to build a T from a definition. The result must depend on the name and the definition alone.
template <typename T>
struct Recipe {
  Work For(const DefinitionPtr& definition) const {
    return {.key = Key(definition->id),
            .description = name,
            .build = [build = build, definition](JobContext& job) -> absl::StatusOr<Structure> {
              return build(definition, job);
            }};
  }

  std::string Key(const std::string& id) const { return name + " " + id; }

  // Within another job.
  Shared<T> Need(JobContext& job, const DefinitionPtr& definition) const {
    return Cast(job.Need(For(definition)));
  }

  // For a call. These wait for a job only if the structure is not cached.
  Shared<T> Get(Call& call, const DefinitionPtr& definition) const {
    if (Structure cached = call.backend.cache.Find(Key(definition->id))) return Cast(cached);
    return Cast(call.backend.scheduler.Wait(call.Origin(), For(definition), call.check));
  }

  Shared<T> Get(Call& call, const std::string& id) const {
    if (Structure cached = call.backend.cache.Find(Key(id))) return Cast(cached);
    ASSIGN_OR_RETURN(const DefinitionPtr definition, LoadDefinition(call, id));
    return Get(call, definition);
  }

  static Shared<T> Cast(const absl::StatusOr<Structure>& structure) {
    if (!structure.ok()) return structure.status();
    return std::static_pointer_cast<const T>(*structure);
  }

  std::string name;
  std::function<Shared<T>(const DefinitionPtr&, JobContext&)> build;
};

Recipe<Semigroup> SemigroupRecipe();
Recipe<Congruence> CongruenceRecipe();
Recipe<Classes> ClassesRecipe();
Recipe<Lattice> LatticeRecipe(bool minimal);

// Work that takes about this many steps is done on the thread of the call, in a few milliseconds.
inline constexpr uint64_t kCheapSteps = 20'000;

// Computes something that is not cached: at once if it is cheap, and otherwise as a job. `compute`
// must own what it uses, since a job may outlive the call.
template <typename T>
Shared<T> Compute(Call& call, const char* description, uint64_t steps,
                  std::function<absl::StatusOr<T>(Progress&)> compute) {
  if (steps <= kCheapSteps) {
    Progress progress(call.backend.cache.NewAccount());
    return Share(compute(progress));
  }
  const auto build = [compute](JobContext& job) -> absl::StatusOr<Structure> {
    return Share(compute(job.progress()));
  };
  return Recipe<T>::Cast(call.backend.scheduler.Wait(
      call.Origin(), {.key = "", .description = description, .build = build}, call.check));
}

}  // namespace invcong

#endif  // SERVER_HANDLERS_STRUCTURES_H_
