// What a definition of a semigroup is made from.

#ifndef PROTO_CONSTRUCTIONS_H_
#define PROTO_CONSTRUCTIONS_H_

#include <string>

#include "absl/strings/str_cat.h"
#include "invcong/v1/definitions.pb.h"

namespace invcong {

// The semigroup whose elements it has, if it names one, and otherwise "".
inline std::string SemigroupNamedBy(const v1::SemigroupDefinition& definition) {
  // At most one is not empty.
  return absl::StrCat(definition.ideal().semigroup(), definition.subsemigroup().semigroup(),
                      definition.extension().semigroup(), definition.minimal_ideal(),
                      definition.semilattice(), definition.group_of_units(),
                      definition.maximal_subgroup().semigroup());
}

// That, or the congruence of a quotient or a kernel, or "".
inline std::string ParentOf(const v1::SemigroupDefinition& definition) {
  return absl::StrCat(definition.quotient(), definition.kernel(), SemigroupNamedBy(definition));
}

}  // namespace invcong

#endif  // PROTO_CONSTRUCTIONS_H_
