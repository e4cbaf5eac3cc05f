#include "server/handlers/structures.h"

#include <vector>

#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "core/compare/relations.h"
#include "core/congruence/kernel_trace.h"
#include "core/congruence/operations.h"
#include "core/congruence/special.h"
#include "core/kinds/kinds.h"
#include "server/gap/chief_series.h"
#include "server/handlers/constructions.h"
#include "server/handlers/families.h"
#include "server/handlers/fields.h"
#include "server/handlers/homes.h"

namespace invcong {
namespace {

Shared<Semigroup> BuildSemigroup(const DefinitionPtr& definition, JobContext& job) {
  const v1::SemigroupDefinition& message = definition->message.semigroup();
  MemoryLease lease = job.progress().NewLease();
  RETURN_IF_ERROR(lease.Grow(message.SpaceUsedLong()));
  if (IsFamilyConstruction(message)) return BuildFamily(message, job.progress());
  if (!definition->parts.empty()) return BuildConstruction(*definition, job);
  if (!message.table().empty()) {
    MultiplicationTable table = {.size = static_cast<size_t>(message.table_size()), .products = {}};
    table.products.reserve(table.size * table.size);
    for (const v1::Row& row : message.table()) {
      for (const uint32_t entry : row.entries()) table.products.push_back(entry - 1);
    }
    return SemigroupOfTable(table, job.progress());
  }
  Generators generators = {
      .elements = {}, .monoid = message.monoid(), .products_only = message.products_only()};
  ASSIGN_OR_RETURN(generators.elements, ReadLiterals("generators", message.generators()));
  ASSIGN_OR_RETURN(generators.inverses, ReadLiterals("inverses", message.inverses()));
  return GenerateSemigroup(generators, job.progress());
}

class CongruenceBuilder {
 public:
  CongruenceBuilder(const Definition& definition, SemigroupPtr semigroup, JobContext& job)
      : definition_(definition),
        message_(definition.message.congruence()),
        semigroup_(std::move(semigroup)),
        job_(job),
        lease_(job.progress().NewLease()) {}

  Shared<Congruence> Build() {
    if (message_.has_join()) return Combine(Join, "join", message_.join());
    if (message_.has_meet()) return Combine(Meet, "meet", message_.meet());
    if (message_.has_restriction() || message_.has_image() || message_.has_preimage()) {
      return BuildTransfer(definition_, semigroup_, job_);
    }
    if (message_.has_named()) return Named();
    if (message_.has_kernel_trace()) return ByKernelAndTrace();
    if (message_.has_rees()) {
      ASSIGN_OR_RETURN(const auto generators, Members("rees.elements", message_.rees()));
      return ReesCongruence(semigroup_, generators, job_.progress());
    }
    RETURN_IF_ERROR(ChargeForElements(2 * static_cast<size_t>(message_.pairs_size())));
    std::vector<Pair> pairs(message_.pairs_size());
    for (int i = 0; i < message_.pairs_size(); ++i) {
      RETURN_IF_ERROR(job_.progress().Check());
      ASSIGN_OR_RETURN(pairs[i], ReadPair("pairs", i, message_.pairs(i), *semigroup_));
    }
    return Congruence::Generate(semigroup_, pairs, job_.progress());
  }

 private:
  // The core makes up to three more of each.
  absl::Status ChargeForElements(size_t count) {
    return lease_.Grow(4 * count * (sizeof(Element) + semigroup_->kind().Identity().num_bytes()));
  }

  absl::StatusOr<std::vector<Element>> Members(absl::string_view field,
                                               const v1::ElementList& list) {
    RETURN_IF_ERROR(ChargeForElements(list.elements_size()));
    std::vector<Element> members(list.elements_size());
    for (int i = 0; i < list.elements_size(); ++i) {
      RETURN_IF_ERROR(job_.progress().Check());
      ASSIGN_OR_RETURN(members[i], ReadMember({field, i}, list.elements(i), *semigroup_));
    }
    return members;
  }

  // Another congruence, as one on this semigroup.
  Shared<Congruence> Part(absl::string_view field, const std::string& id) {
    return NeedOn(job_, field, definition_.Part(id), definition_.semigroup());
  }

  Shared<Congruence> Combine(decltype(&Join) operation, const std::string& field,
                             const v1::TwoCongruences& two) {
    ASSIGN_OR_RETURN(const CongruencePtr first, Part(field + ".first", two.first()));
    ASSIGN_OR_RETURN(const CongruencePtr second, Part(field + ".second", two.second()));
    return operation(*first, *second, job_.progress());
  }

  Shared<Congruence> Named() {
    switch (message_.named()) {
      case v1::NAMED_CONGRUENCE_TRIVIAL:
        return TrivialCongruence(semigroup_, job_.progress());
      case v1::NAMED_CONGRUENCE_UNIVERSAL:
        return UniversalCongruence(semigroup_, job_.progress());
      case v1::NAMED_CONGRUENCE_MINIMUM_GROUP:
        return MinimumGroupCongruence(semigroup_, job_.progress());
      case v1::NAMED_CONGRUENCE_MAXIMUM_IDEMPOTENT_SEPARATING:
        return MaximumIdempotentSeparatingCongruence(semigroup_, job_.progress());
      default:
        return absl::UnimplementedError("this congruence was defined by a newer server");
    }
  }

  absl::StatusOr<KernelSource> GivenKernel(const DefinitionPtr& given) {
    constexpr const char* kField = "kernel_trace.kernel";
    if (given->message.has_semigroup()) {
      RETURN_IF_ERROR(CheckSameHome(job_, kField, given, definition_.semigroup()));
      return SemigroupRecipe().Need(job_, given);
    }
    if (given->semigroup()->id == message_.semigroup()) return ClassesRecipe().Need(job_, given);
    ASSIGN_OR_RETURN(CongruencePtr rho, Part(kField, given->id));
    return Classes::Of(std::move(rho), job_.progress());
  }

  absl::StatusOr<TraceSource> GivenTrace(const v1::KernelTrace& given) {
    if (given.trace_of().empty()) {
      std::vector<std::vector<Element>> blocks(given.trace_classes_size());
      for (int i = 0; i < given.trace_classes_size(); ++i) {
        ASSIGN_OR_RETURN(blocks[i], Members(absl::StrCat("trace_classes[", i, "].elements"),
                                            given.trace_classes(i)));
      }
      return blocks;
    }
    constexpr const char* kField = "kernel_trace.trace_of";
    const DefinitionPtr& part = definition_.Part(given.trace_of());
    ASSIGN_OR_RETURN(CongruencePtr rho, CongruenceRecipe().Need(job_, part));
    if (part->semigroup()->id == message_.semigroup()) return rho;
    RETURN_IF_ERROR(CheckSameHome(job_, kField, part, definition_.semigroup()));
    absl::StatusOr<TraceSource> trace = MoveTraceTo(rho, semigroup_, lease_, job_.progress());
    if (absl::IsInvalidArgument(trace.status())) return InField(kField, trace.status());
    return trace;
  }

  // Before version 0.3.0, the semigroup of the graph with one vertex lacked its zero. Stores may
  // therefore hold its trivial congruence with a trace that lists the vertex alone.
  bool IsTraceOfLoneVertex(const v1::KernelTrace& given) const {
    const v1::SemigroupDefinition& home =
        HomeDefinition(definition_.semigroup())->message.semigroup();
    return home.graph_inverse_semigroup().out_neighbours_size() == 1 && semigroup_->size() == 2 &&
           given.trace_classes_size() == 1 && given.trace_classes(0).elements_size() == 1 &&
           given.trace_classes(0).elements(0).graph_element().vertex() == 1 &&
           HomeDefinition(definition_.Part(given.kernel()))->id ==
               HomeDefinition(definition_.semigroup())->id;
  }

  Shared<Congruence> ByKernelAndTrace() {
    const v1::KernelTrace& given = message_.kernel_trace();
    if (IsTraceOfLoneVertex(given)) return TrivialCongruence(semigroup_, job_.progress());
    ASSIGN_OR_RETURN(const KernelSource kernel, GivenKernel(definition_.Part(given.kernel())));
    ASSIGN_OR_RETURN(const TraceSource trace, GivenTrace(given));
    // The general check goes through all idempotents, which the congruence of the trace may spare.
    const auto* rho = std::get_if<CongruencePtr>(&trace);
    const auto* whole = std::get_if<SemigroupPtr>(&kernel);
    if (rho != nullptr && whole != nullptr) {
      const absl::StatusOr<bool> is_kernel = IsKernelOf(*rho, *whole, job_.progress());
      if (!absl::IsResourceExhausted(is_kernel.status())) RETURN_IF_ERROR(is_kernel.status());
      if (is_kernel.value_or(false)) return *rho;
    }
    return FromKernelAndTrace(semigroup_, kernel, trace, job_.progress());
  }

  const Definition& definition_;
  const v1::CongruenceDefinition& message_;
  SemigroupPtr semigroup_;
  JobContext& job_;
  MemoryLease lease_;
};

Shared<Congruence> BuildCongruence(const DefinitionPtr& definition, JobContext& job) {
  ASSIGN_OR_RETURN(SemigroupPtr semigroup, SemigroupRecipe().Need(job, definition->semigroup()));
  return CongruenceBuilder(*definition, std::move(semigroup), job).Build();
}

Shared<Classes> BuildClasses(const DefinitionPtr& definition, JobContext& job) {
  ASSIGN_OR_RETURN(CongruencePtr rho, CongruenceRecipe().Need(job, definition));
  return Classes::Of(std::move(rho), job.progress());
}

// The field of a definition that says how it is made, such as "generators" or "kernel_trace".
std::string MainFieldOf(const v1::Definition& definition) {
  if (definition.has_congruence()) {
    const int number = definition.congruence().construction_case();
    return number == 0 ? "pairs"
                       : v1::CongruenceDefinition::descriptor()->FindFieldByNumber(number)->name();
  }
  const int number = definition.semigroup().construction_case();
  if (number != 0) return v1::SemigroupDefinition::descriptor()->FindFieldByNumber(number)->name();
  return definition.semigroup().table().empty() ? "generators" : "table";
}

// The core knows nothing of fields, so what it refuses is laid to the main field of the definition.
template <auto kBuild>
auto NamingTheField(const DefinitionPtr& definition, JobContext& job)
    -> decltype(kBuild(definition, job)) {
  auto built = kBuild(definition, job);
  if (!absl::IsInvalidArgument(built.status()) || !FieldAtFault(built.status()).empty())
    return built;
  return WithField(built.status(), MainFieldOf(definition->message));
}

Recipe<Lattice> ListRecipe(const char* name, decltype(&Lattice::All) list) {
  return {name, [list](const DefinitionPtr& definition, JobContext& job) -> Shared<Lattice> {
            ASSIGN_OR_RETURN(const SemigroupPtr semigroup, SemigroupRecipe().Need(job, definition));
            return Share(list(semigroup, kMaxCongruences, job.progress(), ChiefSeriesFromGap(job)));
          }};
}

}  // namespace

Recipe<Semigroup> SemigroupRecipe() { return {"semigroup", NamingTheField<BuildSemigroup>}; }
Recipe<Congruence> CongruenceRecipe() { return {"congruence", NamingTheField<BuildCongruence>}; }
Recipe<Classes> ClassesRecipe() { return {"kernel", BuildClasses}; }

Recipe<Classes> ClassesOverRecipe(DClassId least) {
  const auto build = [least](const DefinitionPtr& definition, JobContext& job) -> Shared<Classes> {
    ASSIGN_OR_RETURN(CongruencePtr rho, CongruenceRecipe().Need(job, definition));
    return Classes::Over(std::move(rho), least, job.progress());
  };
  return {"classes", build, absl::StrCat(" over ", Index(least))};
}

Recipe<Lattice> LatticeRecipe(bool minimal) {
  return minimal ? ListRecipe("minimal congruences", Lattice::Minimal)
                 : ListRecipe("lattice", Lattice::All);
}

Recipe<Lattice> PrincipalCongruencesRecipe() {
  return ListRecipe("principal congruences", Lattice::Principal);
}

}  // namespace invcong
