#include "server/handlers/constructions.h"

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "core/compare/relations.h"
#include "core/congruence/transfer.h"
#include "core/derived/direct_product.h"
#include "core/derived/generated.h"
#include "core/derived/quotient.h"
#include "core/derived/subsemigroups.h"
#include "core/semigroup/generating_set.h"
#include "proto/convert.h"
#include "server/handlers/families.h"
#include "server/handlers/homes.h"
#include "server/limits.h"
#include "server/message_memory.h"

namespace invcong {
namespace {

using Construction = v1::SemigroupDefinition;

const google::protobuf::FieldDescriptor& FieldOf(const Construction& definition) {
  return *Construction::descriptor()->FindFieldByNumber(definition.construction_case());
}

// Null unless it is one of the constructions that have a list.
const v1::ElementsOf* ListOf(const Construction& definition) {
  if (definition.has_ideal()) return &definition.ideal();
  if (definition.has_subsemigroup()) return &definition.subsemigroup();
  return definition.has_extension() ? &definition.extension() : nullptr;
}

bool IsOfCongruence(const Construction& definition) {
  return definition.has_quotient() || definition.has_kernel();
}

// How the points of a product are numbered may rest on the structure of its factors, so it is kept
// as its generators.
absl::Status ExpandProduct(Call& call, const v1::Semigroups& given, Construction& to) {
  ASSIGN_OR_RETURN(const auto factors,
                   ReadFactors(call, "direct_product.semigroups", given.semigroups()));
  const auto multiply = [factors](MemoryLease& lease,
                                  Progress& progress) -> absl::StatusOr<std::vector<Literal>> {
    ASSIGN_OR_RETURN(Generators product,
                     GeneratorsOfDirectProduct(factors, kMaxGenerators, lease, progress));
    return std::move(product.elements);
  };
  return ComputeElements(call, "direct product", multiply, *to.mutable_generators());
}

// The id of the congruence that the semigroup `id` is the quotient by, and that of its semigroup.
absl::StatusOr<DefinitionRef> DivisorOf(Call& call, absl::string_view field,
                                        const std::string& id) {
  ASSIGN_OR_RETURN(const DefinitionPtr semigroup, LoadDefinition(call, id));
  if (!semigroup->message.semigroup().has_quotient()) {
    return InField(field,
                   Refusal(Reason::kWrongSortOfDefinition, "the semigroup is not a quotient"));
  }
  return semigroup->Part(semigroup->message.semigroup().quotient())->Ref();
}

// Text cannot tell cycles from a permutation, but a group of permutations that they extend does.
absl::Status ReadCyclesInGroup(Call& call, v1::ElementsOf& list) {
  ASSIGN_OR_RETURN(const SemigroupPtr parent, SemigroupRecipe().Get(call, list.semigroup()));
  if (!std::holds_alternative<Permutation>(parent->AnyLiteral())) return absl::OkStatus();
  for (v1::Element& element : *list.mutable_elements()) {
    RETURN_IF_ERROR(call.check());
    ASSIGN_OR_RETURN(const Literal x, FromMessage(element));
    const auto* cycles = std::get_if<PartialPerm>(&x);
    const auto permutation = cycles != nullptr ? Permutation::Extending(*cycles) : std::nullopt;
    if (permutation) ToMessage(*permutation, element);
  }
  return absl::OkStatus();
}

// The definition of S, from that of a quotient of S.
const DefinitionPtr& DividedSemigroup(const Definition& quotient) {
  return quotient.Part(quotient.message.semigroup().quotient())->semigroup();
}

Shared<Semigroup> BuildFromList(const Construction& message, const SemigroupPtr& parent,
                                Progress& progress) {
  const std::string field = FieldOf(message).name() + ".elements";
  const ElementMessages& given = ListOf(message)->elements();
  ASSIGN_OR_RETURN(const std::vector<Literal> literals, ReadLiterals(field, given));
  if (message.has_extension()) return ExtensionOf(parent, literals, progress);
  MemoryLease lease = progress.NewLease();
  RETURN_IF_ERROR(lease.Grow(size_t{4} * given.size() *
                             (sizeof(Element) + parent->kind().Identity().num_bytes())));
  std::vector<Element> members(given.size());
  for (int i = 0; i < given.size(); ++i) {
    RETURN_IF_ERROR(progress.Check());
    ASSIGN_OR_RETURN(members[i], ReadMember({field, i}, given[i], *parent));
  }
  return message.has_ideal() ? IdealOf(parent, members, progress)
                             : SubsemigroupOf(parent, members, progress);
}

Shared<Semigroup> BuildSubgroup(const v1::Element& given, const SemigroupPtr& parent,
                                Progress& progress) {
  ASSIGN_OR_RETURN(const Element e, ReadIdempotent({"maximal_subgroup.element"}, given, *parent));
  return MaximalSubgroup(parent, parent->table().LeftIdempotent(e).value(), progress);
}

Shared<ShownGenerators> BuildGenerators(const DefinitionPtr& definition, JobContext& job) {
  const Construction& message = definition->message.semigroup();
  ShownGenerators shown = {.elements = {}, .lease = job.progress().NewLease()};
  const auto append = [&](v1::Element x) {
    RETURN_IF_ERROR(shown.lease.Grow(HeldSize(x)));
    *shown.elements.Add() = std::move(x);
    return job.progress().Check();
  };
  if (message.construction_case() == Construction::CONSTRUCTION_NOT_SET) {
    for (const v1::Element& x : message.generators()) RETURN_IF_ERROR(append(x));
    for (int row = 1; row <= message.table_size(); ++row)
      shown.elements.Add()->set_table_element(row);
    return std::make_shared<const ShownGenerators>(std::move(shown));
  }
  ASSIGN_OR_RETURN(const SemigroupPtr semigroup, SemigroupRecipe().Need(job, definition));
  const auto append_member = [&](const Element& s) {
    v1::Element x;
    WriteElement(*semigroup, s, x);
    return append(std::move(x));
  };
  const auto append_all = [&](const ElementMessages& given) {
    for (const v1::Element& x : given) {
      ASSIGN_OR_RETURN(const Element s, ReadMember({"generators"}, x, *semigroup));
      RETURN_IF_ERROR(append_member(s));
    }
    return absl::OkStatus();
  };
  if (message.has_quotient() || message.has_extension()) {
    const DefinitionPtr& parent = definition->Part(ParentOf(message));
    const DefinitionPtr& whole = message.has_quotient() ? parent->semigroup() : parent;
    ASSIGN_OR_RETURN(const auto old, GeneratorsRecipe().Need(job, whole));
    RETURN_IF_ERROR(append_all(old->elements));
    RETURN_IF_ERROR(append_all(message.extension().elements()));
    // The identity of a monoid is a generator without being given.
    if (whole->message.semigroup().monoid()) {
      ASSIGN_OR_RETURN(const SemigroupPtr monoid, SemigroupRecipe().Need(job, whole));
      const IdempotentId top = BaseOf(DClassId{0});
      const auto is_unit = [&](const v1::Element& x) {
        return monoid->table().LeftIdempotent(ReadMember({"generators"}, x, *monoid).value()) ==
               top;
      };
      if (std::ranges::none_of(old->elements, is_unit)) {
        const Literal one = monoid->kind().Decode(monoid->Idempotent(top));
        RETURN_IF_ERROR(append_member(semigroup->Member(one).value()));
      }
    }
  } else if (message.has_subsemigroup()) {
    RETURN_IF_ERROR(append_all(message.subsemigroup().elements()));
  } else if (IsFamilyConstruction(message)) {
    for (const Literal& x : GeneratorsOfFamilyConstruction(message)) {
      v1::Element written;
      ToMessage(x, written);
      RETURN_IF_ERROR(append(std::move(written)));
    }
  }
  if (shown.elements.empty()) {
    ASSIGN_OR_RETURN(const GeneratingSet found, FindGenerators(*semigroup, false, job.progress()));
    for (const Element& s : found.elements) RETURN_IF_ERROR(append_member(s));
  }
  return std::make_shared<const ShownGenerators>(std::move(shown));
}

}  // namespace

absl::Status ComputeElements(Call& call, const char* description, FindLiterals find,
                             ElementMessages& to) {
  const auto compute =
      [find = std::move(find)](Progress& progress) -> absl::StatusOr<ShownGenerators> {
    ShownGenerators shown = {.elements = {}, .lease = progress.NewLease()};
    ASSIGN_OR_RETURN(const std::vector<Literal> literals, find(shown.lease, progress));
    RETURN_IF_ERROR(shown.lease.Grow(shown.lease.bytes()));
    for (const Literal& x : literals) ToMessage(x, *shown.elements.Add());
    return shown;
  };
  ASSIGN_OR_RETURN(const auto found,
                   Compute<ShownGenerators>(call, {.description = description}, compute));
  RETURN_IF_ERROR(call.memory.Grow(found->lease.bytes()));
  to = found->elements;
  return absl::OkStatus();
}

absl::Status CopyConstruction(Call& call, const Construction& from, Construction& to) {
  if (from.has_direct_product()) return ExpandProduct(call, from.direct_product(), to);
  const google::protobuf::FieldDescriptor& field = FieldOf(from);
  const bool is_bare = field.message_type() == nullptr;
  ASSIGN_OR_RETURN(const DefinitionRef parent,
                   (IsOfCongruence(from) ? ResolveCongruence : ResolveSemigroup)(
                       call, field.name() + (is_bare ? "" : ".semigroup"), ParentOf(from)));
  if (is_bare) {
    Construction::GetReflection()->SetString(&to, &field, parent.id);
    return absl::OkStatus();
  }
  if (from.has_maximal_subgroup()) {
    to.mutable_maximal_subgroup()->set_semigroup(parent.id);
    return CopyElement(call, {"maximal_subgroup.element"}, from.maximal_subgroup().element(),
                       *to.mutable_maximal_subgroup()->mutable_element());
  }
  const std::string name = field.name() + ".elements";
  if (ListOf(from)->elements().empty()) {
    return BadField(name, "give at least one");
  }
  v1::ElementsOf& list = *(from.has_ideal()          ? to.mutable_ideal()
                           : from.has_subsemigroup() ? to.mutable_subsemigroup()
                                                     : to.mutable_extension());
  list.set_semigroup(parent.id);
  RETURN_IF_ERROR(
      CopyElements(call, name, ListOf(from)->elements(), kMaxGenerators, *list.mutable_elements()));
  return from.has_extension() && call.has_text_elements ? ReadCyclesInGroup(call, list)
                                                        : absl::OkStatus();
}

absl::Status CopyTransfer(Call& call, const v1::CongruenceDefinition& from,
                          v1::CongruenceDefinition& to) {
  if (from.has_restriction()) {
    ASSIGN_OR_RETURN(const DefinitionRef rho,
                     ResolveCongruence(call, "restriction", from.restriction()));
    to.set_restriction(rho.id);
    return absl::OkStatus();
  }
  if (from.has_image()) {
    ASSIGN_OR_RETURN(const DefinitionRef sigma, ResolveCongruence(call, "image", from.image()));
    to.set_image(sigma.id);
    return DivisorOf(call, "image", to.semigroup()).status();
  }
  ASSIGN_OR_RETURN(const DefinitionRef sigma, ResolveCongruence(call, "preimage", from.preimage()));
  ASSIGN_OR_RETURN(const DefinitionRef rho, DivisorOf(call, "preimage", sigma.semigroup));
  if (to.semigroup().empty()) to.set_semigroup(rho.semigroup);
  to.set_preimage(sigma.id);
  return absl::OkStatus();
}

Shared<Semigroup> BuildConstruction(const Definition& definition, JobContext& job) {
  const Construction& message = definition.message.semigroup();
  const DefinitionPtr& from = definition.Part(ParentOf(message));
  if (message.has_quotient()) {
    ASSIGN_OR_RETURN(const CongruencePtr rho, CongruenceRecipe().Need(job, from));
    return QuotientBy(rho, job.progress());
  }
  if (message.has_kernel()) {
    ASSIGN_OR_RETURN(const ClassesPtr classes, ClassesRecipe().Need(job, from));
    return KernelAsSemigroup(*classes, job.progress());
  }
  ASSIGN_OR_RETURN(const SemigroupPtr parent, SemigroupRecipe().Need(job, from));
  Progress& progress = job.progress();
  if (ListOf(message) != nullptr) return BuildFromList(message, parent, progress);
  if (message.has_semilattice()) return SemilatticeOf(parent, progress);
  if (message.has_group_of_units()) return GroupOfUnits(parent, progress);
  if (message.has_minimal_ideal())
    return MaximalSubgroup(parent, BaseOf(parent->bottom()), progress);
  return BuildSubgroup(message.maximal_subgroup().element(), parent, progress);
}

Shared<Congruence> BuildTransfer(const Definition& definition, const SemigroupPtr& semigroup,
                                 JobContext& job) {
  const v1::CongruenceDefinition& message = definition.message.congruence();
  const DefinitionPtr& from =
      definition.Part(message.restriction() + message.image() + message.preimage());
  Progress& progress = job.progress();
  if (message.has_image()) {
    ASSIGN_OR_RETURN(const CongruencePtr sigma,
                     NeedOn(job, "image", from, DividedSemigroup(*definition.semigroup())));
    return ImageInQuotient(*sigma, *CongruenceOfKind(semigroup->kind()), semigroup, progress);
  }
  ASSIGN_OR_RETURN(const CongruencePtr sigma, CongruenceRecipe().Need(job, from));
  if (message.has_restriction()) {
    RETURN_IF_ERROR(CheckSameHome(job, "restriction", from, definition.semigroup()));
    return RestrictTo(sigma, semigroup, progress);
  }
  const CongruencePtr rho = CongruenceOfKind(sigma->semigroup().kind());
  ASSIGN_OR_RETURN(CongruencePtr preimage, PreimageFromQuotient(*sigma, *rho, progress));
  return MoveOnto(job, "preimage", std::move(preimage), DividedSemigroup(*from->semigroup()),
                  definition.semigroup());
}

Recipe<ShownGenerators> GeneratorsRecipe() { return {"generators", BuildGenerators}; }

}  // namespace invcong
