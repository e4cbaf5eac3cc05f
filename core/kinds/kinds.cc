#include "core/kinds/kinds.h"

#include <memory>

#include "core/element/partial_perm_kind.h"
#include "core/semigroup/partial_perm_semigroup.h"

namespace invcong {

absl::StatusOr<SemigroupPtr> GenerateSemigroup(const Generators& generators, Progress& progress) {
  std::vector<PartialPerm> maps;
  for (const Literal& x : generators.elements) maps.push_back(std::get<PartialPerm>(x));
  const auto kind = std::make_shared<PartialPermKind>(maps);
  std::vector<Element> elements;
  for (const Literal& x : generators.elements) elements.push_back(kind->Encode(x).value());
  if (generators.monoid && !elements.empty()) elements.push_back(kind->Identity());
  return GeneratePartialPermSemigroup(kind, elements, progress);
}

absl::StatusOr<Literal> Multiply(absl::Span<const Factor> factors) {
  std::vector<PartialPerm> maps;
  for (const Factor& factor : factors) maps.push_back(std::get<PartialPerm>(factor.base));
  const PartialPermKind kind(maps);
  Element product = kind.Identity();
  for (const Factor& factor : factors) {
    product = kind.Product(product, kind.Power(kind.Encode(factor.base).value(), factor.exponent));
  }
  return kind.Decode(product);
}

}  // namespace invcong
