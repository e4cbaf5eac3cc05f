// From definitions to structures: out of the cache if they are there, and otherwise by a job.

#ifndef SERVER_HANDLERS_STRUCTURES_H_
#define SERVER_HANDLERS_STRUCTURES_H_

#include <chrono>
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

// Reading a larger one may take long, and cannot be stopped.
inline constexpr size_t kSmallDefinitionBytes = size_t{16} << 10;

// How to build a T from a definition. The result must depend on the name and the definition alone.
template <typename T>
struct Recipe {
  Work For(const DefinitionPtr& definition) const {
    return {.key = Key(definition->id),
            .description = name,
            .build = [build = build, definition](JobContext& job) -> absl::StatusOr<Structure> {
              return build(definition, job);
            },
            .may_be_brief = definition->lease.bytes() <= kSmallDefinitionBytes};
  }

  std::string Key(const std::string& id) const { return name + variant + " " + id; }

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

  // For work that only reads the structure of `base`. It waits for a worker only if that is not
  // cached either.
  template <typename Base>
  Shared<T> Ask(Call& call, const std::string& id, const Recipe<Base>& base) const {
    if (Structure cached = call.backend.cache.Find(Key(id))) return Cast(cached);
    ASSIGN_OR_RETURN(const DefinitionPtr definition, LoadDefinition(call, id));
    ASSIGN_OR_RETURN(const auto held, base.Get(call, definition));
    Work work = For(definition);
    work.is_question = true;
    return Cast(call.backend.scheduler.Wait(call.Origin(), std::move(work), call.check));
  }

  static Shared<T> Cast(const absl::StatusOr<Structure>& structure) {
    if (!structure.ok()) return structure.status();
    return std::static_pointer_cast<const T>(*structure);
  }

  std::string name;
  std::function<Shared<T>(const DefinitionPtr&, JobContext&)> build;
  std::string variant{};  // Tells apart recipes that users know by one name.
};

Recipe<Semigroup> SemigroupRecipe();
Recipe<Congruence> CongruenceRecipe();
Recipe<Classes> ClassesRecipe();
Recipe<Classes> ClassesOverRecipe(DClassId least);
Recipe<Lattice> LatticeRecipe(bool minimal);
Recipe<Lattice> PrincipalCongruencesRecipe();

struct Question {
  const char* description;
  // If it is not empty, an answer that needed a job is cached under it.
  std::string key{};
  // If it is known to take more than a few milliseconds.
  bool is_long = false;
};

// About so many steps take a few milliseconds.
inline constexpr uint64_t kCheapSteps = 20'000;

// How long a call's own thread works on a question before it hands that to a job.
inline constexpr auto kCheapTime = std::chrono::milliseconds(20);

// Answers from structures that are at hand: at once if that is quick, and otherwise by a job, which
// obeys the deadline and waits for no worker. `compute` must own what it uses, since a job may
// outlive the call.
template <typename T>
Shared<T> Compute(Call& call, const Question& question,
                  std::function<absl::StatusOr<T>(Progress&)> compute) {
  Cache& cache = call.backend.cache;
  if (Structure cached = question.key.empty() ? nullptr : cache.Find(question.key)) {
    return Recipe<T>::Cast(cached);
  }
  if (!question.is_long) {
    Progress progress(call.budget, std::chrono::steady_clock::now() + kCheapTime);
    Shared<T> answer = Share(compute(progress));
    if (!absl::IsCancelled(answer.status())) return answer;
  }
  Work work = {
      .key = question.key,
      .description = question.description,
      .build = [compute = std::move(compute)](JobContext& job) -> absl::StatusOr<Structure> {
        return Share(compute(job.progress()));
      },
      .is_question = true};
  return Recipe<T>::Cast(call.backend.scheduler.Wait(call.Origin(), std::move(work), call.check));
}

}  // namespace invcong

#endif  // SERVER_HANDLERS_STRUCTURES_H_
