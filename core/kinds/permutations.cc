#include "core/kinds/permutations.h"

#include <memory>
#include <optional>

#include "core/element/partial_perm_kind.h"
#include "core/kinds/partial_perms.h"

namespace invcong {
namespace {

// Permutations, as partial permutations that are defined on all the points that any of them moves.
// The script language reads cycles as partial permutations, so those are taken too.
class PermutationKind final : public PartialPermKind {
 public:
  using PartialPermKind::PartialPermKind;

  std::optional<Element> Encode(const Literal& literal) const override {
    std::optional<Permutation> x;
    if (const auto* given = std::get_if<Permutation>(&literal)) x = *given;
    if (const auto* cycles = std::get_if<PartialPerm>(&literal))
      x = Permutation::Extending(*cycles);
    std::optional<Element> a = x ? PartialPermKind::Encode(x->moved) : std::nullopt;
    for (Point point = 0; a && point < sink(); ++point) {
      if ((*a)[point] == sink()) a->Set(point, point);
    }
    return a;
  }

  void DecodeInto(const Element& a, Literal& literal) const override {
    PartialPermKind::DecodeInto(a, literal);
    literal = Permutation::Extending(std::get<PartialPerm>(literal)).value();
  }
};

const PartialPerm& MovedBy(const Literal& x) { return std::get<Permutation>(x).moved; }

}  // namespace

absl::Status Rules<Permutation>::Check(absl::Span<const Literal> elements) {
  return CheckPointsOfMaps(elements, MovedBy);
}

absl::StatusOr<SemigroupPtr> Rules<Permutation>::Generate(const Generators& generators,
                                                          Progress& progress) {
  return GenerateInPartialPerms(
      std::make_shared<PermutationKind>(PointsOfMaps(generators.elements, MovedBy)), generators,
      progress);
}

}  // namespace invcong
