#include "server/handlers/definition.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "server/handlers/constructions.h"
#include "server/handlers/families.h"
#include "server/handlers/fields.h"
#include "server/limits.h"
#include "server/message_memory.h"
#include "server/store/tokens.h"

namespace invcong {
namespace {

constexpr size_t kIdDigits = 40;

std::string CacheKey(const std::string& id) { return "definition " + id; }

std::vector<std::string> References(const v1::Definition& message) {
  if (message.has_semigroup()) return {ParentOf(message.semigroup())};
  const v1::CongruenceDefinition& rho = message.congruence();
  return {rho.semigroup(),
          rho.join().first(),
          rho.join().second(),
          rho.meet().first(),
          rho.meet().second(),
          rho.kernel_trace().kernel(),
          rho.kernel_trace().trace_of(),
          rho.restriction(),
          rho.image(),
          rho.preimage()};
}

// `lease` holds the message until the definition's own does.
absl::StatusOr<DefinitionPtr> Link(Call& call, std::string id, v1::Definition message,
                                   MemoryLease lease) {
  auto definition = std::make_shared<Definition>();
  for (const std::string& reference : References(message)) {
    if (reference.empty()) continue;
    ASSIGN_OR_RETURN(const DefinitionPtr part, LoadDefinition(call, reference));
    definition->parts[reference] = part;
    definition->depth = std::max(definition->depth, part->depth + 1);
  }
  RETURN_IF_ERROR(
      CheckLimit("definition", definition->depth, "levels of definitions", kMaxDefinitionDepth));
  const auto account = call.backend.cache.NewAccount();
  definition->lease = MemoryLease(account);
  lease.Shrink(lease.bytes());
  RETURN_IF_ERROR(definition->lease.Grow(HeldSize(message)));
  definition->id = std::move(id);
  definition->message = std::move(message);
  return std::static_pointer_cast<const Definition>(
      call.backend.cache.Insert(CacheKey(definition->id), definition, account));
}

// `copy` writes the stored form of the request's definition.
absl::StatusOr<DefinitionPtr> Identify(Call& call,
                                       absl::FunctionRef<absl::Status(v1::Definition&)> copy) {
  MemoryLease lease = call.NewLease();
  RETURN_IF_ERROR(lease.Grow(call.request_memory));
  v1::Definition message;
  RETURN_IF_ERROR(copy(message));
  RETURN_IF_ERROR(lease.Grow(message.ByteSizeLong()));
  std::string id = "@" + Sha256(message.SerializeAsString()).substr(0, kIdDigits);
  if (const Structure cached = call.backend.cache.Find(CacheKey(id))) {
    return std::static_pointer_cast<const Definition>(cached);
  }
  return Link(call, std::move(id), std::move(message), std::move(lease));
}

absl::Status CopyTable(const v1::SemigroupDefinition& from, v1::SemigroupDefinition& to) {
  const auto size = static_cast<uint32_t>(from.table_size());
  RETURN_IF_ERROR(CheckLimit("table", size, "rows", kMaxTableSize));
  for (const v1::Row& row : from.table()) {
    const std::string name = absl::StrCat("row ", to.table_size() + 1);
    if (row.entries_size() != from.table_size()) {
      return BadField("table", absl::StrCat(name, " has length ", row.entries_size(),
                                            ", but a table with ", size, " rows must be square"));
    }
    for (const uint32_t entry : row.entries()) {
      if (entry >= 1 && entry <= size) continue;
      return BadField("table", absl::StrCat(name, " has the entry ", entry,
                                            ", but entries run from 1 to ", size));
    }
    *to.add_table()->mutable_entries() = row.entries();
  }
  return absl::OkStatus();
}

absl::Status CopySemigroup(Call& call, const v1::SemigroupDefinition& from,
                           v1::SemigroupDefinition& to) {
  const bool family = from.family() != v1::FAMILY_UNSPECIFIED;
  const bool table = !from.table().empty();
  const bool listed = !from.generators().empty() || !from.inverses().empty();
  if (from.construction_case() != v1::SemigroupDefinition::CONSTRUCTION_NOT_SET) {
    if (family || table || listed || from.degree() != 0 || from.monoid() || from.products_only()) {
      return BadField("definition", "a construction must be given on its own");
    }
    return IsFamilyConstruction(from) ? CopyFamilyConstruction(call, from, to)
                                      : CopyConstruction(call, from, to);
  }
  if (family ? table || listed : from.degree() != 0 || (table && (listed || from.monoid()))) {
    return BadField("definition",
                    "give just one of generators, a family with its degree, and a table");
  }
  if (family) return ExpandFamily(from, to);
  if (table) return CopyTable(from, to);
  if (from.generators().empty()) {
    return WithField(absl::InvalidArgumentError("no generators: a semigroup needs at least one"),
                     "generators");
  }
  to.set_monoid(from.monoid());
  to.set_products_only(from.products_only());
  RETURN_IF_ERROR(CopyElements(call, "generators", from.generators(), kMaxGenerators,
                               *to.mutable_generators()));
  return CopyElements(call, "inverses", from.inverses(), kMaxGenerators, *to.mutable_inverses());
}

// Returns the id. If `rho` has no semigroup yet, it gets that of this congruence. Whether the two
// semigroups are equal is known only once they are built.
absl::StatusOr<std::string> ResolvePart(Call& call, const std::string& field,
                                        const std::string& reference,
                                        v1::CongruenceDefinition& rho) {
  ASSIGN_OR_RETURN(const DefinitionRef part, ResolveCongruence(call, field, reference));
  if (rho.semigroup().empty()) rho.set_semigroup(part.semigroup);
  return part.id;
}

absl::Status CopyTwo(Call& call, const std::string& field, const v1::TwoCongruences& from,
                     v1::TwoCongruences& to, v1::CongruenceDefinition& rho) {
  ASSIGN_OR_RETURN(*to.mutable_first(), ResolvePart(call, field + ".first", from.first(), rho));
  ASSIGN_OR_RETURN(*to.mutable_second(), ResolvePart(call, field + ".second", from.second(), rho));
  return absl::OkStatus();
}

absl::Status CopyKernelTrace(Call& call, const v1::KernelTrace& from,
                             v1::CongruenceDefinition& rho) {
  v1::KernelTrace& to = *rho.mutable_kernel_trace();
  ASSIGN_OR_RETURN(const DefinitionRef kernel,
                   ResolveAny(call, "kernel_trace.kernel", from.kernel()));
  to.set_kernel(kernel.id);
  if (from.trace_of().empty() == from.trace_classes().empty()) {
    return BadField("kernel_trace", "give just one of trace_classes and trace_of");
  }
  if (!from.trace_of().empty()) {
    ASSIGN_OR_RETURN(*to.mutable_trace_of(),
                     ResolvePart(call, "kernel_trace.trace_of", from.trace_of(), rho));
  }
  for (const v1::ElementList& block : from.trace_classes()) {
    const std::string field = absl::StrCat("trace_classes[", to.trace_classes_size(), "].elements");
    RETURN_IF_ERROR(CopyElements(call, field, block.elements(), kMaxPairs,
                                 *to.add_trace_classes()->mutable_elements()));
  }
  return absl::OkStatus();
}

absl::Status CopyCongruence(Call& call, const v1::CongruenceDefinition& from,
                            v1::CongruenceDefinition& to) {
  if (!from.semigroup().empty() || !(from.has_join() || from.has_meet() || from.has_preimage())) {
    ASSIGN_OR_RETURN(const DefinitionRef semigroup,
                     ResolveSemigroup(call, "semigroup", from.semigroup()));
    to.set_semigroup(semigroup.id);
  }
  if (!from.pairs().empty() &&
      from.construction_case() != v1::CongruenceDefinition::CONSTRUCTION_NOT_SET) {
    return BadField("pairs", "these cannot be given with another construction");
  }
  if (from.has_join()) return CopyTwo(call, "join", from.join(), *to.mutable_join(), to);
  if (from.has_meet()) return CopyTwo(call, "meet", from.meet(), *to.mutable_meet(), to);
  if (from.has_kernel_trace()) return CopyKernelTrace(call, from.kernel_trace(), to);
  if (from.has_restriction() || from.has_image() || from.has_preimage()) {
    return CopyTransfer(call, from, to);
  }
  if (from.has_named()) {
    to.set_named(from.named());
    const bool known = from.named() != 0 && v1::NamedCongruence_IsValid(from.named());
    return known ? absl::OkStatus() : BadField("named", "this is not a known one");
  }
  if (from.has_rees()) {
    if (from.rees().elements().empty()) {
      return BadField("rees", "an ideal needs at least one generator");
    }
    return CopyElements(call, "rees.elements", from.rees().elements(), kMaxGenerators,
                        *to.mutable_rees()->mutable_elements());
  }
  RETURN_IF_ERROR(CheckLimit("pairs", from.pairs_size(), "pairs", kMaxPairs));
  for (int i = 0; i < from.pairs_size(); ++i) {
    v1::Pair& pair = *to.add_pairs();
    RETURN_IF_ERROR(CopyElement(call, {"pairs", i, ".a"}, from.pairs(i).a(), *pair.mutable_a()));
    RETURN_IF_ERROR(CopyElement(call, {"pairs", i, ".b"}, from.pairs(i).b(), *pair.mutable_b()));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<DefinitionPtr> LoadDefinition(Call& call, const std::string& id) {
  if (const Structure cached = call.backend.cache.Find(CacheKey(id))) {
    return std::static_pointer_cast<const Definition>(cached);
  }
  MemoryLease lease = call.NewLease();
  ASSIGN_OR_RETURN(const std::string body, call.store(lease).LoadDefinition(call.session, id));
  RETURN_IF_ERROR(lease.Resize(body.size()));  // The store's own copies are gone.
  v1::Definition message;
  RETURN_IF_ERROR(
      ParseWithin(lease, body, message,
                  absl::DataLossError(absl::StrCat("the stored definition ", id, " is damaged"))));
  return Link(call, id, std::move(message), std::move(lease));
}

absl::StatusOr<DefinitionPtr> Normalise(Call& call, const v1::SemigroupDefinition& given) {
  return Identify(call, [&](v1::Definition& message) {
    return CopySemigroup(call, given, *message.mutable_semigroup());
  });
}

absl::StatusOr<DefinitionPtr> Normalise(Call& call, const v1::CongruenceDefinition& given) {
  return Identify(call, [&](v1::Definition& message) {
    return CopyCongruence(call, given, *message.mutable_congruence());
  });
}

}  // namespace invcong
