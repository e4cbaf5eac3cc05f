#include "server/handlers/families.h"

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "core/kinds/families.h"
#include "proto/convert.h"

namespace invcong {

absl::Status ExpandFamily(const v1::SemigroupDefinition& from, v1::SemigroupDefinition& to) {
  if (!v1::Family_IsValid(from.family())) {
    return absl::InvalidArgumentError(absl::StrCat("family: ", from.family(), " is not known"));
  }
  // The two enumerations are in the same order.
  const absl::StatusOr<Generators> generators =
      GeneratorsOfFamily(static_cast<Family>(from.family() - 1), from.degree());
  if (!generators.ok()) return Prefixed("degree", generators.status());
  for (const Literal& x : generators->elements) ToMessage(x, *to.add_generators());
  to.set_monoid(generators->monoid);
  return absl::OkStatus();
}

bool IsFamilyConstruction(const v1::SemigroupDefinition& definition) {
  return definition.construction_case() >= v1::SemigroupDefinition::kGraphInverseSemigroup;
}

absl::Status CopyFamilyConstruction(Call& /*call*/, const v1::SemigroupDefinition& /*from*/,
                                    v1::SemigroupDefinition& /*to*/) {
  return absl::InvalidArgumentError("definition: this is not a known construction");
}

absl::StatusOr<SemigroupPtr> BuildFamily(const v1::SemigroupDefinition& /*definition*/,
                                         Progress& /*progress*/) {
  return absl::InvalidArgumentError("definition: this is not a known construction");
}

}  // namespace invcong
