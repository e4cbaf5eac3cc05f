#include "server/handlers/families.h"

#include <algorithm>
#include <functional>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "core/kinds/constructions.h"
#include "core/kinds/families.h"
#include "core/kinds/graphs.h"
#include "core/kinds/triples.h"
#include "proto/convert.h"
#include "server/handlers/constructions.h"
#include "server/limits.h"

namespace invcong {
namespace {

using Vertices = google::protobuf::RepeatedField<uint32_t>;

absl::Status CheckVertices(const Field& field, const Vertices& vertices, uint32_t count) {
  for (const uint32_t v : vertices) {
    if (v >= 1 && v <= count) continue;
    return BadField(field.ToString(),
                    absl::StrCat(v, " is not a vertex: they run from 1 to ", count));
  }
  return absl::OkStatus();
}

absl::Status CopyDigraph(const std::string& field, const v1::Digraph& from, v1::Digraph& to) {
  const std::string name = field + ".out_neighbours";
  for (const v1::Row& row : from.out_neighbours()) {
    RETURN_IF_ERROR(
        CheckVertices({name, to.out_neighbours_size()}, row.entries(), from.out_neighbours_size()));
    *to.add_out_neighbours()->mutable_entries() = row.entries();
  }
  return absl::OkStatus();
}

Digraph ReadDigraph(const v1::Digraph& message) {
  Digraph graph;
  for (const v1::Row& row : message.out_neighbours()) {
    for (uint32_t& v : graph.emplace_back(row.entries().begin(), row.entries().end())) --v;
  }
  return graph;
}

void MakeSet(Vertices& vertices) {
  std::sort(vertices.begin(), vertices.end());
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
}

absl::Status CopyTriple(Call& call, const v1::McAlisterTriple& from, v1::McAlisterTriple& to) {
  const char* const group = "mcalister_triple.group";
  RETURN_IF_ERROR(CopyElements(call, group, from.group(), kMaxGenerators, *to.mutable_group()));
  for (int i = 0; i < to.group_size(); ++i) {
    if (to.group(i).has_permutation()) continue;
    return BadField(Field{group, i}.ToString(), "it must be a permutation");
  }
  if (to.group().empty()) ToMessage(Permutation(), *to.add_group());
  RETURN_IF_ERROR(CopyDigraph("mcalister_triple.partial_order", from.partial_order(),
                              *to.mutable_partial_order()));
  for (v1::Row& row : *to.mutable_partial_order()->mutable_out_neighbours()) {
    RETURN_IF_ERROR(call.check());
    MakeSet(*row.mutable_entries());
  }
  *to.mutable_semilattice() = from.semilattice();
  MakeSet(*to.mutable_semilattice());
  return CheckVertices({"mcalister_triple.semilattice"}, to.semilattice(),
                       to.partial_order().out_neighbours_size());
}

absl::Status ExpandToGenerators(Call& call, const char* description,
                                std::function<absl::Status(GeneratorList&)> list,
                                v1::SemigroupDefinition& to) {
  const auto find = [list = std::move(list)](
                        MemoryLease& lease,
                        Progress& progress) -> absl::StatusOr<std::vector<Literal>> {
    GeneratorList generators(kMaxGenerators, lease, progress);
    RETURN_IF_ERROR(list(generators));
    return std::move(generators).Take();
  };
  return ComputeElements(call, description, find, *to.mutable_generators());
}

absl::StatusOr<std::vector<Permutation>> ReadGroup(Call& call, const char* field,
                                                   const std::string& reference) {
  ASSIGN_OR_RETURN(const DefinitionRef ref, ResolveSemigroup(call, field, reference));
  ASSIGN_OR_RETURN(const SemigroupPtr group, SemigroupRecipe().Get(call, ref.id));
  std::vector<Literal> generators;
  if (group->num_d_classes() == 1) {
    ASSIGN_OR_RETURN(const auto shown, GeneratorsRecipe().Get(call, ref.id));
    RETURN_IF_ERROR(call.memory.Grow(2 * shown->lease.bytes()));
    ASSIGN_OR_RETURN(generators, ReadLiterals(field, shown->elements));
  }
  absl::StatusOr<std::vector<Permutation>> permutations = AsPermutationGroup(*group, generators);
  if (!permutations.ok()) return InField(field, permutations.status());
  return permutations;
}

absl::Status ExpandBrandt(Call& call, const v1::BrandtSemigroup& from,
                          v1::SemigroupDefinition& to) {
  std::vector<Permutation> group;
  if (!from.group().empty()) {
    ASSIGN_OR_RETURN(group, ReadGroup(call, "brandt_semigroup.group", from.group()));
  }
  const auto list = [group, dimension = from.dimension()](GeneratorList& out) {
    return ListBrandtGenerators(group, dimension, out);
  };
  return ExpandToGenerators(call, "Brandt semigroup", list, to);
}

absl::Status ExpandWreath(Call& call, const v1::WreathProduct& from, v1::SemigroupDefinition& to) {
  ASSIGN_OR_RETURN(const auto group, ReadGroup(call, "wreath_product.group", from.group()));
  const char* const field = "wreath_product.semigroup";
  ASSIGN_OR_RETURN(const DefinitionRef ref, ResolveSemigroup(call, field, from.semigroup()));
  ASSIGN_OR_RETURN(const SemigroupPtr top, SemigroupRecipe().Get(call, ref.id));
  const absl::StatusOr<WreathTop> kind = ClassifyWreathTop(*top);
  if (!kind.ok()) return InField(field, kind.status());
  if (*kind == WreathTop::kPermutations) {
    ASSIGN_OR_RETURN(const auto on_top, ReadGroup(call, field, ref.id));
    const auto list = [group, on_top](GeneratorList& out) {
      return ListWreathGroupGenerators(group, on_top, out);
    };
    return ExpandToGenerators(call, "wreath product", list, to);
  }
  const auto list = [group, top](GeneratorList& out) {
    return ListWreathGenerators(group, *top, out);
  };
  return ExpandToGenerators(call, "wreath product", list, to);
}

}  // namespace

absl::Status ExpandFamily(const v1::SemigroupDefinition& from, v1::SemigroupDefinition& to) {
  if (!v1::Family_IsValid(from.family())) {
    return BadField("family", absl::StrCat(from.family(), " is not known"));
  }
  // The two enumerations are in the same order.
  const absl::StatusOr<Generators> generators =
      GeneratorsOfFamily(static_cast<Family>(from.family() - 1), from.degree());
  if (!generators.ok()) return InField("degree", generators.status());
  for (const Literal& x : generators->elements) ToMessage(x, *to.add_generators());
  to.set_monoid(generators->monoid);
  return absl::OkStatus();
}

bool IsFamilyConstruction(const v1::SemigroupDefinition& definition) {
  return definition.construction_case() >= v1::SemigroupDefinition::kGraphInverseSemigroup;
}

absl::Status CopyFamilyConstruction(Call& call, const v1::SemigroupDefinition& from,
                                    v1::SemigroupDefinition& to) {
  if (from.has_graph_inverse_semigroup()) {
    return CopyDigraph("graph_inverse_semigroup", from.graph_inverse_semigroup(),
                       *to.mutable_graph_inverse_semigroup());
  }
  if (from.has_mcalister_triple()) {
    return CopyTriple(call, from.mcalister_triple(), *to.mutable_mcalister_triple());
  }
  if (from.has_brandt_semigroup()) return ExpandBrandt(call, from.brandt_semigroup(), to);
  if (from.has_wreath_product()) return ExpandWreath(call, from.wreath_product(), to);
  ASSIGN_OR_RETURN(const DefinitionRef ref,
                   ResolveSemigroup(call, "munn_semigroup", from.munn_semigroup()));
  ASSIGN_OR_RETURN(const SemigroupPtr semilattice, SemigroupRecipe().Get(call, ref.id));
  return ExpandToGenerators(
      call, "Munn semigroup",
      [semilattice](GeneratorList& out) { return ListMunnGenerators(*semilattice, out); }, to);
}

std::vector<Literal> GeneratorsOfFamilyConstruction(const v1::SemigroupDefinition& definition) {
  return GeneratorsOfGraph(ReadDigraph(definition.graph_inverse_semigroup()));
}

absl::StatusOr<SemigroupPtr> BuildFamily(const v1::SemigroupDefinition& definition,
                                         Progress& progress) {
  if (definition.has_graph_inverse_semigroup()) {
    return GraphInverseSemigroup(ReadDigraph(definition.graph_inverse_semigroup()), progress);
  }
  const v1::McAlisterTriple& given = definition.mcalister_triple();
  McAlisterTriple triple = {
      .group = {}, .order = ReadDigraph(given.partial_order()), .semilattice = {}};
  ASSIGN_OR_RETURN(std::vector<Literal> group, ReadLiterals("group", given.group()));
  for (Literal& g : group) triple.group.push_back(std::get<Permutation>(std::move(g)));
  for (const uint32_t v : given.semilattice()) triple.semilattice.push_back(v - 1);
  return SemigroupOfTriple(triple, progress);
}

}  // namespace invcong
