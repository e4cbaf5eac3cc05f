#include "core/kinds/kinds.h"

#include <deque>
#include <memory>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "core/kinds/block_bijections.h"
#include "core/kinds/inverses.h"
#include "core/kinds/linear_algebra.h"
#include "core/kinds/partial_perms.h"
#include "core/kinds/permutations.h"
#include "core/kinds/representation.h"

namespace invcong {
namespace {

// x^-1 is a product of the generators exactly when they lead from x^-1 x to x x^-1 and keep the
// rank. If that holds for each generator, they generate an inverse semigroup.
absl::Status CheckInversesAreProducts(const Kind& kind, const std::vector<Element>& generators,
                                      Progress& progress) {
  const absl::flat_hash_set<Element> given(generators.begin(), generators.end());
  std::vector<Element> inverses;
  std::vector<Element> domains;
  domains.reserve(generators.size());
  for (const Element& x : generators) {
    domains.push_back(kind.Product(x, inverses.emplace_back(kind.Inverse(x))));
  }
  for (size_t i = 0; i < generators.size(); ++i) {
    if (given.contains(inverses[i])) continue;
    std::deque<Element> pending = {kind.Product(inverses[i], generators[i])};
    absl::flat_hash_set<Element> seen = {pending.front()};
    MemoryLease lease = progress.NewLease();
    for (; !seen.contains(domains[i]); pending.pop_front()) {
      if (pending.empty()) return HasNoInverse(kind.Decode(generators[i]));
      const Element& e = pending.front();
      for (size_t j = 0; j < generators.size(); ++j) {
        RETURN_IF_ERROR(progress.Check());
        if (kind.Product(e, domains[j]) != e) continue;
        Element f = kind.Product(kind.Product(inverses[j], e), generators[j]);
        if (!seen.insert(f).second) continue;
        RETURN_IF_ERROR(lease.Grow(3 * (sizeof(f) + f.num_bytes())));
        pending.push_back(std::move(f));
      }
    }
  }
  return absl::OkStatus();
}

// Charges first: a few generators on many points each take much more room than their literals.
absl::StatusOr<std::vector<Element>> EncodeAll(const Kind& kind, absl::Span<const Literal> literals,
                                               MemoryLease& lease, Progress& progress) {
  // With their inverses they stand in the alphabet, and perhaps in the action.
  RETURN_IF_ERROR(
      lease.Grow(5 * (literals.size() + 1) * (sizeof(Element) + kind.Identity().num_bytes())));
  std::vector<Element> elements;
  for (const Literal& x : literals) {
    RETURN_IF_ERROR(progress.Check());
    elements.push_back(kind.Encode(x).value());
  }
  return elements;
}

absl::StatusOr<SemigroupPtr> Explore(absl::StatusOr<Representation> represented,
                                     Progress& progress) {
  ASSIGN_OR_RETURN(Representation found, std::move(represented));
  ASSIGN_OR_RETURN(const auto elements,
                   EncodeAll(*found.kind, found.generators, found.lease, progress));
  return ExplorePartialPerms(found.kind, Alphabet::Of(*found.kind, elements),
                             std::move(found.lease), progress);
}

absl::StatusOr<SemigroupPtr> GenerateIn(const std::shared_ptr<const Kind>& kind,
                                        const Generators& generators, Progress& progress) {
  if (!generators.inverses.empty()) {
    return absl::InvalidArgumentError(absl::StrCat(
        "inverses cannot be given: ", DescribeKind(generators.elements[0]), " has its own"));
  }
  MemoryLease lease = progress.NewLease();
  ASSIGN_OR_RETURN(auto elements, EncodeAll(*kind, generators.elements, lease, progress));
  if (generators.products_only)
    RETURN_IF_ERROR(CheckInversesAreProducts(*kind, elements, progress));
  if (generators.monoid) elements.push_back(kind->Identity());
  Alphabet alphabet = Alphabet::Of(*kind, elements);
  if (const auto blocks = std::dynamic_pointer_cast<const BlockBijectionKind>(kind)) {
    return ExploreBlockBijections(blocks, std::move(alphabet), std::move(lease), progress);
  }
  return ExplorePartialPerms(std::static_pointer_cast<const PartialPermKind>(kind),
                             std::move(alphabet), std::move(lease), progress);
}

absl::Status CheckPoints(size_t count) {
  if (count <= kMaxPoints) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat("there are ", count, " points, but the limit is ", kMaxPoints));
}

}  // namespace

uint32_t RankOf(const Semigroup& semigroup, DClassId d) {
  const Literal e = semigroup.kind().Decode(semigroup.Idempotent(BaseOf(d)));
  const auto* matrix = std::get_if<FieldMatrix>(&e);
  if (matrix == nullptr) return semigroup.d_class(d).rank;
  return static_cast<uint32_t>(
      MatrixMonoid(*matrix->field, matrix->dimension).Rank(matrix->entries));
}

const PartialPermKind* PlainPartialPerms(const Semigroup& semigroup) {
  const Kind& kind = semigroup.kind();
  return typeid(kind) == typeid(PartialPermKind) ? static_cast<const PartialPermKind*>(&kind)
                                                 : nullptr;
}

absl::Status CheckOneKind(absl::Span<const Literal> elements) {
  for (size_t i = 0; i < elements.size(); ++i) {
    const Literal& x = elements[i];
    if (DescribeKind(x) != DescribeKind(elements[0])) {
      return absl::InvalidArgumentError(
          absl::StrCat("the elements are of mixed kinds: number 1 is ", DescribeKind(elements[0]),
                       ", but number ", i + 1, " is ", DescribeKind(x)));
    }
    if (std::holds_alternative<TableElement>(x)) {
      return absl::InvalidArgumentError("elements of a multiplication table need their table");
    }
    if (const auto* map = std::get_if<Transformation>(&x)) {
      RETURN_IF_ERROR(CheckPoints(map->images.size()));
    }
    const auto* blocks = std::get_if<Bipartition>(&x);
    if (blocks == nullptr) continue;
    if (blocks->degree() == 0) return absl::InvalidArgumentError("a bipartition has no points");
    if (const absl::Status status = blocks->CheckIsBlockBijection(); !status.ok()) {
      return absl::InvalidArgumentError(absl::StrCat("element ", i + 1, ": ", status.message()));
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<std::shared_ptr<const Kind>> InverseKindOf(absl::Span<const Literal> elements) {
  if (const auto* first = std::get_if<Bipartition>(elements.data())) {
    RETURN_IF_ERROR(CheckPoints(first->degree()));
    return std::make_shared<BlockBijectionKind>(first->degree());
  }
  const bool total = std::holds_alternative<Permutation>(elements[0]);
  if (!total && !std::holds_alternative<PartialPerm>(elements[0])) return nullptr;
  absl::flat_hash_set<uint32_t> points;
  for (const Literal& x : elements) {
    const PartialPerm& map = total ? std::get<Permutation>(x).moved : std::get<PartialPerm>(x);
    points.insert(map.domain.begin(), map.domain.end());
    points.insert(map.images.begin(), map.images.end());
  }
  RETURN_IF_ERROR(CheckPoints(points.size()));
  std::vector<uint32_t> names(points.begin(), points.end());
  if (total) return std::make_shared<PermutationKind>(std::move(names));
  return std::make_shared<PartialPermKind>(std::move(names));
}

absl::StatusOr<SemigroupPtr> GenerateSemigroup(const Generators& generators, Progress& progress) {
  const std::vector<Literal>& elements = generators.elements;
  if (elements.empty()) {
    return absl::InvalidArgumentError("no generators: a semigroup needs at least one");
  }
  RETURN_IF_ERROR(CheckOneKind(elements));
  if (!generators.inverses.empty()) {
    if (generators.inverses.size() != elements.size()) {
      return absl::InvalidArgumentError(absl::StrCat("there are ", elements.size(),
                                                     " generators, but ",
                                                     generators.inverses.size(), " inverses"));
    }
    RETURN_IF_ERROR(CheckOneKind(generators.inverses));
    RETURN_IF_ERROR(CheckOneKind({elements[0], generators.inverses[0]}));
  }
  progress.Begin(Phase::kSemigroup, 0);
  ASSIGN_OR_RETURN(const std::shared_ptr<const Kind> kind, InverseKindOf(elements));
  if (kind != nullptr) return GenerateIn(kind, generators, progress);
  const auto represent =
      std::holds_alternative<Transformation>(elements[0]) ? RepresentTransformations
      : std::holds_alternative<FieldMatrix>(elements[0])  ? RepresentFieldMatrices
                                                          : RepresentBooleanMatrices;
  return Explore(represent(generators, progress), progress);
}

absl::StatusOr<SemigroupPtr> SemigroupOfTable(const MultiplicationTable& table,
                                              Progress& progress) {
  progress.Begin(Phase::kSemigroup, 0);
  return Explore(RepresentTable(table, progress), progress);
}

}  // namespace invcong
