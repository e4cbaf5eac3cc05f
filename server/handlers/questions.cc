// Questions about a semigroup or a congruence as a whole, and about the lattice.

#include <algorithm>
#include <memory>
#include <string>

#include "common/status_macros.h"
#include "core/congruence/operations.h"
#include "core/congruence/properties.h"
#include "core/kinds/kinds.h"
#include "server/handlers/batcher.h"
#include "server/handlers/fields.h"
#include "server/handlers/handlers.h"
#include "server/handlers/structures.h"

namespace invcong::handlers {
namespace {

void WriteGenerators(const Semigroup& semigroup, DClassId d, const PermGroup& group,
                     ElementMessages& out) {
  for (const Perm& g : group.generators()) {
    WriteElement(semigroup, semigroup.GroupElement(d, g), *out.Add());
  }
}

// `rho` is null unless the D-class is one of its quotient.
void WriteDClass(const Semigroup& semigroup, DClassId d, const Congruence* rho, v1::DClass& out) {
  const DClass& d_class = semigroup.d_class(d);
  BigInt size = d_class.Size();
  if (rho != nullptr) {
    const PermGroup& normal = *rho->normal_subgroup(d);
    size /= normal.Order();
    out.set_normal_subgroup_order(normal.Order().get_str());
    WriteGenerators(semigroup, d, normal, *out.mutable_normal_subgroup_generators());
  }
  out.set_rank(RankOf(semigroup, d));
  out.set_num_idempotents(d_class.num_idempotents);
  out.set_size(size.get_str());
  WriteElement(semigroup, semigroup.Idempotent(BaseOf(d)), *out.mutable_idempotent());
  out.set_group_order(d_class.group->Order().get_str());
  WriteGenerators(semigroup, d, *d_class.group, *out.mutable_group_generators());
}

Recipe<bool> PropertyRecipe(v1::Property property) {
  const auto build = [property](const DefinitionPtr& definition, JobContext& job) -> Shared<bool> {
    ASSIGN_OR_RETURN(const SemigroupPtr semigroup, SemigroupRecipe().Need(job, definition));
    if (property == v1::PROPERTY_E_UNITARY) return Share(IsEUnitary(semigroup, job.progress()));
    if (property == v1::PROPERTY_FUNDAMENTAL)
      return Share(IsFundamental(semigroup, job.progress()));
    return Share(IsCongruenceFree(*semigroup, job.progress()));
  };
  return {v1::Property_Name(property), build};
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
  Batcher batcher(send);
  const size_t count = rho != nullptr ? rho->least_d_classes().size() : semigroup->num_d_classes();
  for (uint64_t i = request.offset(); i < count; ++i) {
    v1::DClass& out = *batcher.batch().add_d_classes();
    const DClassId d = rho != nullptr ? rho->least_d_classes()[i] : static_cast<DClassId>(i);
    WriteDClass(*semigroup, d, rho.get(), out);
    RETURN_IF_ERROR(batcher.Added(out));
  }
  return batcher.Flush();
}

absl::Status TestProperty(Call& call, const v1::TestPropertyRequest& request,
                          v1::TestPropertyResponse& response) {
  const v1::Property property = request.property();
  if (property == v1::PROPERTY_UNSPECIFIED || !v1::Property_IsValid(property)) {
    return absl::InvalidArgumentError("property: this is not a known one");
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
  ASSIGN_OR_RETURN(const auto holds, PropertyRecipe(property).Get(call, ref.id));
  response.set_holds(*holds);
  return absl::OkStatus();
}

absl::Status CompareCongruences(Call& call, const v1::CompareCongruencesRequest& request,
                                v1::CompareCongruencesResponse& response) {
  ASSIGN_OR_RETURN(const DefinitionRef first, ResolveCongruence(call, "first", request.first()));
  ASSIGN_OR_RETURN(const DefinitionRef second, ResolveCongruence(call, "second", request.second()));
  RETURN_IF_ERROR(CheckIsOn("second", second, first.semigroup));
  ASSIGN_OR_RETURN(const CongruencePtr rho, CongruenceRecipe().Get(call, first.id));
  ASSIGN_OR_RETURN(const CongruencePtr sigma, CongruenceRecipe().Get(call, second.id));
  response.set_first_in_second(IsContained(*rho, *sigma));
  response.set_second_in_first(IsContained(*sigma, *rho));
  return absl::OkStatus();
}

absl::Status ListGeneratingPairs(Call& call, const v1::ListGeneratingPairsRequest& request,
                                 Sink<v1::ListGeneratingPairsResponse> send) {
  ASSIGN_OR_RETURN(const DefinitionRef ref,
                   ResolveCongruence(call, "congruence", request.congruence()));
  ASSIGN_OR_RETURN(const DefinitionPtr definition, LoadDefinition(call, ref.id));
  const v1::CongruenceDefinition& given = definition->message.congruence();
  Batcher batcher(send);
  uint64_t position = 0;
  const auto add = [&](const v1::Pair& pair) {
    if (position++ < request.offset()) return absl::OkStatus();
    return batcher.Added(*batcher.batch().add_pairs() = pair);
  };
  for (const v1::Pair& pair : given.pairs()) RETURN_IF_ERROR(add(pair));
  if (given.construction_case() != v1::CongruenceDefinition::CONSTRUCTION_NOT_SET) {
    ASSIGN_OR_RETURN(const CongruencePtr rho, CongruenceRecipe().Get(call, definition));
    v1::Pair message;
    for (const DClassId d : rho->semigroup().d_class_ids()) {
      for (const Pair& pair : GeneratingPairsAt(*rho, d)) {
        WritePair(rho->semigroup(), pair, message);
        RETURN_IF_ERROR(add(message));
      }
    }
  }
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
  ASSIGN_OR_RETURN(const DefinitionRef ref,
                   ResolveSemigroup(call, "semigroup", request.semigroup()));
  ASSIGN_OR_RETURN(const SemigroupPtr semigroup, SemigroupRecipe().Get(call, ref.id));
  ASSIGN_OR_RETURN(const auto lattice, LatticeRecipe(request.minimal()).Get(call, ref.id));
  const uint64_t limit = request.has_limit() ? request.limit() : UINT64_MAX;
  Batcher batcher(send);
  for (uint64_t i = request.offset(); i < lattice->members().size() && i - request.offset() < limit;
       ++i) {
    const Lattice::Member& member = lattice->members()[i];
    v1::LatticeMember& out = *batcher.batch().add_congruences();
    out.set_position(i + 1);
    for (const uint32_t pair : member.pairs) {
      WritePair(*semigroup, lattice->pair(pair), *out.add_generating_pairs());
    }
    out.set_num_classes(member.num_classes.get_str());
    out.set_num_trace_classes(member.num_trace_classes);
    for (const uint32_t cover : member.covered_by) out.add_covered_by(cover + 1);
    RETURN_IF_ERROR(batcher.Added(out));
  }
  return batcher.Flush();
}

}  // namespace invcong::handlers
