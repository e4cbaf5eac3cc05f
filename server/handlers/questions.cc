// Questions about a semigroup or a congruence as a whole, and about the lattice.

#include <algorithm>
#include <memory>
#include <string>

#include "common/errors.h"
#include "common/status_macros.h"
#include "core/congruence/kernel_generators.h"
#include "core/congruence/operations.h"
#include "core/congruence/properties.h"
#include "core/kinds/kinds.h"
#include "proto/counts.h"
#include "server/gap/chief_series.h"
#include "server/handlers/batcher.h"
#include "server/handlers/fields.h"
#include "server/handlers/handlers.h"
#include "server/handlers/structures.h"

namespace invcong::handlers {
namespace {

using DClassBatcher = Batcher<v1::ListDClassesResponse>;

absl::Status WriteGenerators(const Semigroup& semigroup, DClassId d, const PermGroup& group,
                             ElementMessages& out, DClassBatcher& batcher) {
  for (const Perm& g : group.generators()) {
    v1::Element& message = *out.Add();
    WriteElement(semigroup, semigroup.GroupElement(d, g), message);
    RETURN_IF_ERROR(batcher.Hold(message));
  }
  return absl::OkStatus();
}

// `rho` is null unless the D-class is one of its quotient.
absl::Status AddDClass(const Semigroup& semigroup, DClassId d, const Congruence* rho,
                       DClassBatcher& batcher) {
  const DClass& d_class = semigroup.d_class(d);
  const PermGroup* normal = rho != nullptr ? rho->normal_subgroup(d).get() : nullptr;
  v1::DClass& out = *batcher.batch().add_d_classes();
  out.set_rank(RankOf(semigroup, d));
  SetNumIdempotents(d_class.num_idempotents(), out);
  out.set_size(BigInt(d_class.Size() / (normal != nullptr ? normal->Order() : 1)).get_str());
  WriteElement(semigroup, semigroup.Idempotent(BaseOf(d)), *out.mutable_idempotent());
  out.set_group_order(d_class.group->Order().get_str());
  RETURN_IF_ERROR(batcher.Hold(out));
  RETURN_IF_ERROR(
      WriteGenerators(semigroup, d, *d_class.group, *out.mutable_group_generators(), batcher));
  if (normal != nullptr) {
    out.set_normal_subgroup_order(normal->Order().get_str());
    RETURN_IF_ERROR(
        WriteGenerators(semigroup, d, *normal, *out.mutable_normal_subgroup_generators(), batcher));
  }
  return batcher.Added(out);
}

Recipe<bool> PropertyRecipe(v1::Property property) {
  const auto build = [property](const DefinitionPtr& definition, JobContext& job) -> Shared<bool> {
    ASSIGN_OR_RETURN(const SemigroupPtr semigroup, SemigroupRecipe().Need(job, definition));
    if (property == v1::PROPERTY_E_UNITARY) return Share(IsEUnitary(semigroup, job.progress()));
    if (property == v1::PROPERTY_FUNDAMENTAL)
      return Share(IsFundamental(semigroup, job.progress()));
    return Share(IsCongruenceFree(*semigroup, job.progress(), ChiefSeriesFromGap(job)));
  };
  return {v1::Property_Name(property), build};
}

template <typename Response, typename Request>
absl::Status SendMembers(Call& call, const Request& request, const Recipe<Lattice>& recipe,
                         Sink<Response> send) {
  ASSIGN_OR_RETURN(const DefinitionRef ref,
                   ResolveSemigroup(call, "semigroup", request.semigroup()));
  ASSIGN_OR_RETURN(const SemigroupPtr semigroup, SemigroupRecipe().Get(call, ref.id));
  ASSIGN_OR_RETURN(const auto lattice, recipe.Get(call, ref.id));
  const uint64_t limit = request.has_limit() ? request.limit() : UINT64_MAX;
  Batcher batcher(call, send);
  for (uint64_t i = request.offset(); i < lattice->members().size() && i - request.offset() < limit;
       ++i) {
    const Lattice::Member& member = lattice->members()[i];
    v1::LatticeMember& out = *batcher.batch().add_congruences();
    out.set_position(i + 1);
    out.set_num_classes(member.num_classes.get_str());
    SetNumTraceClasses(member.num_trace_classes, out);
    for (const uint32_t cover : member.covered_by) out.add_covered_by(cover + 1);
    RETURN_IF_ERROR(batcher.Hold(out));
    for (const uint32_t pair : member.pairs) {
      v1::Pair& message = *out.add_generating_pairs();
      WritePair(*semigroup, lattice->pair(pair), message);
      RETURN_IF_ERROR(batcher.Hold(message));
    }
    RETURN_IF_ERROR(batcher.Added(out));
  }
  return batcher.Flush();
}

}  // namespace

absl::Status ListDClasses(Call& call, const v1::ListDClassesRequest& request,
                          Sink<v1::ListDClassesResponse> send) {
  CongruencePtr rho;
  SemigroupPtr semigroup;
  if (request.has_quotient()) {
    ASSIGN_OR_RETURN(const DefinitionRef ref,
                     ResolveCongruence(call, "quotient", request.quotient()));
    ASSIGN_OR_RETURN(rho, CongruenceRecipe().Get(call, ref.id));
    semigroup = rho->shared_semigroup();
  } else {
    ASSIGN_OR_RETURN(const DefinitionRef ref,
                     ResolveSemigroup(call, "semigroup", request.semigroup()));
    ASSIGN_OR_RETURN(semigroup, SemigroupRecipe().Get(call, ref.id));
  }
  Batcher batcher(call, send);
  const size_t count = rho != nullptr ? rho->least_d_classes().size() : semigroup->num_d_classes();
  for (uint64_t i = request.offset(); i < count; ++i) {
    const DClassId d = rho != nullptr ? rho->least_d_classes()[i] : static_cast<DClassId>(i);
    RETURN_IF_ERROR(AddDClass(*semigroup, d, rho.get(), batcher));
  }
  return batcher.Flush();
}

absl::Status TestProperty(Call& call, const v1::TestPropertyRequest& request,
                          v1::TestPropertyResponse& response) {
  const v1::Property property = request.property();
  if (property == v1::PROPERTY_UNSPECIFIED || !v1::Property_IsValid(property)) {
    return BadField("property", "this is not a known one");
  }
  if (property == v1::PROPERTY_REES) {
    ASSIGN_OR_RETURN(const DefinitionRef ref,
                     ResolveCongruence(call, "subject", request.subject()));
    ASSIGN_OR_RETURN(const CongruencePtr rho, CongruenceRecipe().Get(call, ref.id));
    response.set_holds(IsReesCongruence(*rho));
    return absl::OkStatus();
  }
  ASSIGN_OR_RETURN(const DefinitionRef ref, ResolveSemigroup(call, "subject", request.subject()));
  if (property == v1::PROPERTY_CLIFFORD) {
    ASSIGN_OR_RETURN(const SemigroupPtr semigroup, SemigroupRecipe().Get(call, ref.id));
    response.set_holds(IsClifford(*semigroup));
    return absl::OkStatus();
  }
  ASSIGN_OR_RETURN(const auto holds, PropertyRecipe(property).Ask(call, ref.id, SemigroupRecipe()));
  response.set_holds(*holds);
  return absl::OkStatus();
}

absl::Status ListGeneratingPairs(Call& call, const v1::ListGeneratingPairsRequest& request,
                                 Sink<v1::ListGeneratingPairsResponse> send) {
  ASSIGN_OR_RETURN(const DefinitionRef ref,
                   ResolveCongruence(call, "congruence", request.congruence()));
  ASSIGN_OR_RETURN(const DefinitionPtr definition, LoadDefinition(call, ref.id));
  const v1::CongruenceDefinition& given = definition->message.congruence();
  Batcher batcher(call, send);
  uint64_t position = 0;
  const auto add = [&](absl::FunctionRef<void(v1::Pair&)> write) {
    if (position++ < request.offset()) return absl::OkStatus();
    v1::Pair& out = *batcher.batch().add_pairs();
    write(out);
    RETURN_IF_ERROR(batcher.Hold(out));
    return batcher.Added(out);
  };
  for (const v1::Pair& pair : given.pairs()) {
    RETURN_IF_ERROR(add([&](v1::Pair& out) { out = pair; }));
  }
  if (given.construction_case() != v1::CongruenceDefinition::CONSTRUCTION_NOT_SET) {
    ASSIGN_OR_RETURN(const CongruencePtr rho, CongruenceRecipe().Get(call, definition));
    for (const DClassId d : rho->semigroup().d_class_ids()) {
      RETURN_IF_ERROR(call.check());
      for (const Pair& pair : GeneratingPairsAt(*rho, d)) {
        RETURN_IF_ERROR(add([&](v1::Pair& out) { WritePair(rho->semigroup(), pair, out); }));
      }
    }
  }
  return batcher.Flush();
}

absl::Status ListKernelGenerators(Call& call, const v1::ListKernelGeneratorsRequest& request,
                                  Sink<v1::ListKernelGeneratorsResponse> send) {
  ASSIGN_OR_RETURN(const DefinitionRef ref,
                   ResolveCongruence(call, "congruence", request.congruence()));
  ASSIGN_OR_RETURN(const ClassesPtr classes, ClassesRecipe().Ask(call, ref.id, CongruenceRecipe()));
  Batcher batcher(call, send);
  const auto add = [&](const Element& s) {
    v1::Element& out = *batcher.batch().add_elements();
    WriteElement(classes->congruence().semigroup(), s, out);
    RETURN_IF_ERROR(batcher.Hold(out));
    return batcher.Added(out);
  };
  Progress progress(call.budget);
  const uint64_t limit = request.has_limit() ? request.limit() : UINT64_MAX;
  RETURN_IF_ERROR(ForEachKernelGenerator(*classes, request.offset(), limit, add, progress));
  return batcher.Flush();
}

absl::Status CountCongruences(Call& call, const v1::CountCongruencesRequest& request,
                              v1::CountCongruencesResponse& response) {
  ASSIGN_OR_RETURN(const DefinitionRef ref,
                   ResolveSemigroup(call, "semigroup", request.semigroup()));
  ASSIGN_OR_RETURN(const auto lattice, LatticeRecipe(request.minimal()).Get(call, ref.id));
  response.set_count(lattice->members().size());
  return absl::OkStatus();
}

absl::Status ListCongruences(Call& call, const v1::ListCongruencesRequest& request,
                             Sink<v1::ListCongruencesResponse> send) {
  return SendMembers<v1::ListCongruencesResponse>(call, request, LatticeRecipe(request.minimal()),
                                                  send);
}

absl::Status ListPrincipalCongruences(Call& call,
                                      const v1::ListPrincipalCongruencesRequest& request,
                                      Sink<v1::ListPrincipalCongruencesResponse> send) {
  return SendMembers<v1::ListPrincipalCongruencesResponse>(call, request,
                                                           PrincipalCongruencesRecipe(), send);
}

}  // namespace invcong::handlers
