#include "server/handlers/homes.h"

#include <algorithm>
#include <utility>

#include "common/errors.h"
#include "core/compare/relations.h"
#include "core/derived/generated.h"
#include "proto/constructions.h"

namespace invcong {
namespace {

// `fetch` gives the structure that a recipe makes of a definition.
template <typename Fetch>
absl::StatusOr<Home> FindHome(const DefinitionPtr& definition, Fetch fetch) {
  Home home;
  DefinitionPtr place = HomeDefinition(definition);
  SemigroupPtr divided;
  while (place->message.semigroup().has_quotient()) {
    const DefinitionPtr& divisor = place->Part(place->message.semigroup().quotient());
    ASSIGN_OR_RETURN(home.divisors.emplace_back(), fetch(CongruenceRecipe(), divisor));
    divided = home.divisors.back()->shared_semigroup();
    place = HomeDefinition(divisor);
  }
  std::reverse(home.divisors.begin(), home.divisors.end());
  if (divided == nullptr) {
    const bool is_semigroup = definition->message.has_semigroup();
    ASSIGN_OR_RETURN(divided,
                     fetch(SemigroupRecipe(), is_semigroup ? definition : definition->semigroup()));
  }
  home.origin = HasOnlyNames(*divided) ? place->id : DescribeKind(divided->AnyLiteral());
  return home;
}

}  // namespace

const DefinitionPtr& HomeDefinition(const DefinitionPtr& definition) {
  const DefinitionPtr* place = &definition;
  while (true) {
    const v1::Definition& message = (*place)->message;
    if (message.semigroup().has_quotient()) return *place;
    const std::string next =
        message.has_semigroup() ? ParentOf(message.semigroup()) : message.congruence().semigroup();
    if (next.empty()) return *place;
    place = &(*place)->Part(next);
  }
}

std::string HomeId(const DefinitionPtr& definition, const Semigroup& semigroup) {
  return HasOnlyNames(semigroup) ? HomeDefinition(definition)->id : "";
}

absl::StatusOr<Home> HomeOf(Call& call, const std::string& id) {
  ASSIGN_OR_RETURN(const DefinitionPtr definition, LoadDefinition(call, id));
  return FindHome(definition, [&](const auto& recipe, const DefinitionPtr& part) {
    return recipe.Get(call, part);
  });
}

absl::Status CheckSameHome(JobContext& job, absl::string_view field, const DefinitionPtr& first,
                           const DefinitionPtr& second) {
  if (HomeDefinition(first)->id == HomeDefinition(second)->id) return absl::OkStatus();
  const auto fetch = [&](const auto& recipe, const DefinitionPtr& part) {
    return recipe.Need(job, part);
  };
  ASSIGN_OR_RETURN(const Home one, FindHome(first, fetch));
  ASSIGN_OR_RETURN(const Home other, FindHome(second, fetch));
  ASSIGN_OR_RETURN(const bool same, AreSameHome(one, other, job.progress()));
  if (same) return absl::OkStatus();
  return InField(field, Refusal(Reason::kDifferentHomes,
                                "the two are different semigroups with no element in common: their "
                                "elements are of different kinds, or belong to different tables, "
                                "quotients, graphs or triples"));
}

Shared<Congruence> MoveOnto(JobContext& job, absl::string_view field, CongruencePtr rho,
                            const DefinitionPtr& own, const DefinitionPtr& semigroup) {
  if (own->id == semigroup->id) return rho;
  RETURN_IF_ERROR(CheckSameHome(job, field, own, semigroup));
  ASSIGN_OR_RETURN(const SemigroupPtr wanted, SemigroupRecipe().Need(job, semigroup));
  Shared<Congruence> moved = MoveTo(rho, wanted, job.progress());
  if (absl::IsInvalidArgument(moved.status())) return InField(field, moved.status());
  return moved;
}

Shared<Congruence> NeedOn(JobContext& job, absl::string_view field, const DefinitionPtr& rho,
                          const DefinitionPtr& semigroup) {
  ASSIGN_OR_RETURN(CongruencePtr built, CongruenceRecipe().Need(job, rho));
  return MoveOnto(job, field, std::move(built), rho->semigroup(), semigroup);
}

}  // namespace invcong
