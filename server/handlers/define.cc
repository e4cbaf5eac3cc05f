// Defining and describing semigroups and congruences.

#include <algorithm>
#include <optional>
#include <string>

#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "core/compare/subset.h"
#include "core/kinds/kinds.h"
#include "core/semigroup/identity.h"
#include "proto/counts.h"
#include "server/handlers/constructions.h"
#include "server/handlers/fields.h"
#include "server/handlers/handlers.h"
#include "server/handlers/homes.h"
#include "server/handlers/retries.h"
#include "server/handlers/structures.h"

namespace invcong::handlers {
namespace {

void WriteInfo(const DefinitionPtr& definition, const Semigroup& semigroup,
               v1::SemigroupInfo& info) {
  info.set_id(definition->id);
  info.set_home(HomeId(definition, semigroup));
  info.set_home_congruence(HomeDefinition(definition)->message.semigroup().quotient());
  info.set_size(semigroup.size().get_str());
  SetNumIdempotents(semigroup.num_idempotents(), info);
  info.set_num_d_classes(semigroup.num_d_classes());
  info.set_num_h_classes(semigroup.num_h_classes().get_str());
  info.set_elements_are_classes(semigroup.kind().NamesClasses());
}

void WriteInfo(const DefinitionPtr& definition, const Congruence& rho, v1::CongruenceInfo& info) {
  info.set_id(definition->id);
  info.set_semigroup(definition->semigroup()->id);
  if (const auto size = PlainKernelSize(rho)) info.set_kernel_size(size->get_str());
  info.set_num_classes(rho.num_classes().get_str());
  SetNumTraceClasses(rho.trace().num_classes(), info);
  info.set_num_d_classes(rho.least_d_classes().size());
}

// Leaves the field unset if there is no identity.
absl::Status WriteIdentity(Call& call, const SemigroupPtr& semigroup,
                           v1::DescribeSemigroupResponse& response) {
  const Shared<Element> one = Compute<Element>(
      call, {.description = "identity"},
      [semigroup](Progress& progress) { return IdentityOf(*semigroup, progress); });
  if (one.ok()) WriteElement(*semigroup, **one, *response.mutable_identity());
  return HasReason(one.status(), Reason::kNoIdentity) ? absl::OkStatus() : one.status();
}

// The command line keeps the family of a semigroup with its name, for the sake of a warning. It has
// gone by the time that a detached job binds the name, so the server notes the family for it.
v1::Family FamilyToNote(const v1::DefineSemigroupRequest& request) {
  return request.detach() ? request.definition().family() : v1::FAMILY_UNSPECIFIED;
}
v1::Family FamilyToNote(const v1::DefineCongruenceRequest& /*request*/) {
  return v1::FAMILY_UNSPECIFIED;
}

// `change` has the request and the name.
Change ChangeFor(const Definition& definition, v1::Family family, Change change) {
  change.definition = definition.Ref();
  change.body = definition.message.SerializeAsString();
  if (change.name.empty()) return change;
  v1::Value value;
  *(change.definition.is_semigroup() ? value.mutable_semigroup() : value.mutable_congruence()) =
      definition.id;
  value.set_family(family);
  change.value = value.SerializeAsString();
  return change;
}

// What an earlier request with the same id defined.
absl::StatusOr<DefinitionPtr> Repeat(Call& call, const std::string& id, bool semigroup) {
  DefinitionPtr definition;
  if (!id.empty()) {
    ASSIGN_OR_RETURN(definition, LoadDefinition(call, id));
  }
  if (definition != nullptr && definition->message.has_semigroup() == semigroup) return definition;
  return BadField("request_id", "it was used for another kind of request");
}

// `info` gives the field for the result.
template <typename T, typename Request, typename Response, typename Info>
absl::Status Define(Call& call, const Recipe<T>& recipe, const Request& request, Response& response,
                    Info* (Response::*info)()) {
  constexpr bool kSemigroup = std::is_same_v<T, Semigroup>;
  Store store = call.store();
  if (!request.name().empty()) RETURN_IF_ERROR(InField("name", CheckName(request.name())));
  Change asked = ChangeAskedBy(request, &request.definition());
  ASSIGN_OR_RETURN(const std::optional<std::string> earlier,
                   store.FindRequest(call.session, asked));
  ASSIGN_OR_RETURN(DefinitionPtr definition, earlier ? Repeat(call, *earlier, kSemigroup)
                                                     : Normalise(call, request.definition()));
  // The commit of a job is repeated if its outcome is unknown.
  if (request.detach() && asked.request_id.empty()) asked.request_id = "job " + RandomId();
  const auto apply = [&cache = call.backend.cache, session = call.session, definition,
                      family = FamilyToNote(request),
                      asked](Store to) -> absl::StatusOr<std::string> {
    MemoryLease lease(cache.NewAccount());
    RETURN_IF_ERROR(lease.Grow(definition->message.ByteSizeLong()));
    return to.Apply(session, ChangeFor(*definition, family, asked));
  };
  if (request.detach()) {
    // The job outlives the call, so it keeps only who the caller is.
    const Store later = store.For({call.caller.user, call.caller.token_hash});
    Errand errand = {
        .commit = [apply, later] { return apply(later); },
        .check = call.may_still_write,
        .retry_id = request.request_id(),
        .effect = absl::StrCat(recipe.name, " ", asked.name, " ", asked.request_digest)};
    Work work = recipe.For(definition);
    ASSIGN_OR_RETURN(const JobStatus job, call.backend.scheduler.Detach(
                                              call.Origin(), std::move(work), std::move(errand)));
    WriteJob(job, *response.mutable_job());
    return absl::OkStatus();
  }
  ASSIGN_OR_RETURN(std::shared_ptr<const T> structure, recipe.Get(call, definition));
  RETURN_IF_ERROR(call.check());
  if (call.session.role < Role::kWriter) return NeedsRole(call.session, Role::kWriter);
  ASSIGN_OR_RETURN(const std::string id, apply(store));
  if (id != definition->id) {
    // A request with the same id has overtaken this one.
    ASSIGN_OR_RETURN(definition, Repeat(call, id, kSemigroup));
    ASSIGN_OR_RETURN(structure, recipe.Get(call, definition));
  }
  WriteInfo(definition, *structure, *(response.*info)());
  return absl::OkStatus();
}

// A reader may ask for a definition that the session holds already, since that changes nothing. The
// command line does so to use an ideal or a quotient.
template <typename T, typename Request, typename Info>
absl::Status DefineAsReader(Call& call, const Recipe<T>& recipe, const Request& request,
                            Info& info) {
  absl::Status refusal = NeedsRole(call.session, Role::kWriter);
  if (!request.name().empty() || request.detach()) return refusal;
  ASSIGN_OR_RETURN(const DefinitionPtr definition, Normalise(call, request.definition()));
  const absl::Status stored = call.store().Resolve(call.session, definition->id).status();
  RETURN_IF_ERROR(absl::IsNotFound(stored) ? refusal : stored);
  ASSIGN_OR_RETURN(const auto structure, recipe.Get(call, definition));
  WriteInfo(definition, *structure, info);
  return absl::OkStatus();
}

}  // namespace

absl::Status DefineSemigroup(Call& call, const v1::DefineSemigroupRequest& request,
                             v1::DefineSemigroupResponse& response) {
  if (call.session.role < Role::kWriter) {
    if (ParentOf(request.definition()).empty()) return NeedsRole(call.session, Role::kWriter);
    return DefineAsReader(call, SemigroupRecipe(), request, *response.mutable_semigroup());
  }
  return Define(call, SemigroupRecipe(), request, response,
                &v1::DefineSemigroupResponse::mutable_semigroup);
}

absl::Status DefineCongruence(Call& call, const v1::DefineCongruenceRequest& request,
                              v1::DefineCongruenceResponse& response) {
  if (call.session.role < Role::kWriter) {
    return DefineAsReader(call, CongruenceRecipe(), request, *response.mutable_congruence());
  }
  return Define(call, CongruenceRecipe(), request, response,
                &v1::DefineCongruenceResponse::mutable_congruence);
}

absl::Status TestInverse(Call& call, const v1::TestInverseRequest& request,
                         v1::TestInverseResponse& response) {
  ASSIGN_OR_RETURN(const DefinitionPtr definition, Normalise(call, request.definition()));
  const v1::SemigroupDefinition& message = definition->message.semigroup();
  const auto is_map = [](const v1::Element& x) { return x.has_partial_perm(); };
  // With their inverses these always give one, which may be too large to build.
  const bool is_plain = !message.products_only() && message.inverses().empty() &&
                        !message.generators().empty() &&
                        std::ranges::all_of(message.generators(), is_map);
  const absl::Status built =
      is_plain ? absl::OkStatus() : SemigroupRecipe().Get(call, definition).status();
  if (!IsNotInverse(built)) RETURN_IF_ERROR(built);
  response.set_is_inverse(built.ok());
  response.set_witness(std::string(built.message()));
  return absl::OkStatus();
}

absl::Status DescribeSemigroup(Call& call, const v1::DescribeSemigroupRequest& request,
                               v1::DescribeSemigroupResponse& response) {
  ASSIGN_OR_RETURN(const DefinitionRef ref,
                   ResolveSemigroup(call, "semigroup", request.semigroup()));
  ASSIGN_OR_RETURN(const DefinitionPtr definition, LoadDefinition(call, ref.id));
  ASSIGN_OR_RETURN(const SemigroupPtr semigroup, SemigroupRecipe().Get(call, definition));
  WriteInfo(definition, *semigroup, *response.mutable_semigroup());
  if (request.include_identity()) RETURN_IF_ERROR(WriteIdentity(call, semigroup, response));
  if (const auto zero = request.include_zero() ? ZeroOf(*semigroup) : std::nullopt) {
    WriteElement(*semigroup, *zero, *response.mutable_zero());
  }
  if (!request.include_generators()) return absl::OkStatus();
  if (definition->message.semigroup().construction_case() != 0) {
    ASSIGN_OR_RETURN(const auto found, GeneratorsRecipe().Ask(call, ref.id, SemigroupRecipe()));
    RETURN_IF_ERROR(call.memory.Grow(found->lease.bytes()));
    *response.mutable_generators() = found->elements;
    return absl::OkStatus();
  }
  if (!definition->message.semigroup().generators().empty()) {
    RETURN_IF_ERROR(call.memory.Grow(definition->lease.bytes()));
  }
  *response.mutable_generators() = definition->message.semigroup().generators();
  for (int row = 1; row <= definition->message.semigroup().table_size(); ++row) {
    response.add_generators()->set_table_element(row);
  }
  return absl::OkStatus();
}

absl::Status DescribeCongruence(Call& call, const v1::DescribeCongruenceRequest& request,
                                v1::DescribeCongruenceResponse& response) {
  ASSIGN_OR_RETURN(const DefinitionRef ref,
                   ResolveCongruence(call, "congruence", request.congruence()));
  ASSIGN_OR_RETURN(const DefinitionPtr definition, LoadDefinition(call, ref.id));
  ASSIGN_OR_RETURN(const CongruencePtr rho, CongruenceRecipe().Get(call, definition));
  WriteInfo(definition, *rho, *response.mutable_congruence());
  return absl::OkStatus();
}

}  // namespace invcong::handlers
