#include "core/kinds/kinds.h"

#include <typeinfo>
#include <variant>

#include "absl/strings/cord.h"
#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "core/kinds/bipartitions.h"
#include "core/kinds/boolean_matrices.h"
#include "core/kinds/field_matrices.h"
#include "core/kinds/graphs.h"
#include "core/kinds/partial_perms.h"
#include "core/kinds/permutations.h"
#include "core/kinds/tables.h"
#include "core/kinds/transformations.h"
#include "core/kinds/triples.h"

namespace invcong {

absl::Status NotInverse(absl::string_view witness) {
  return Refusal(Reason::kNotInverse, absl::StrCat("the semigroup is not inverse: ", witness));
}

bool IsNotInverse(const absl::Status& status) { return HasReason(status, Reason::kNotInverse); }

uint32_t RankOf(const Semigroup& semigroup, DClassId d) {
  return std::visit(
      [&]<typename T>(const T& e) { return Rules<T>::Rank(e, semigroup.d_class(d).rank); },
      semigroup.kind().Decode(semigroup.Idempotent(BaseOf(d))));
}

const PartialPermKind* PlainPartialPerms(const Semigroup& semigroup) {
  const Kind& kind = semigroup.kind();
  return typeid(kind) == typeid(PartialPermKind) ? static_cast<const PartialPermKind*>(&kind)
                                                 : nullptr;
}

absl::Status CheckOneKind(absl::Span<const Literal> elements) {
  if (elements.empty()) return absl::OkStatus();
  size_t alike = 1;
  while (alike < elements.size() && AreOfOneKind(elements[0], elements[alike])) ++alike;
  RETURN_IF_ERROR(std::visit(
      [&]<typename T>(const T&) { return Rules<T>::Check(elements.first(alike)); }, elements[0]));
  if (alike == elements.size()) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat("the elements are of mixed kinds: number 1 is ",
                                                 DescribeKind(elements[0]), ", but number ",
                                                 alike + 1, " is ", DescribeKind(elements[alike])));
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
  return std::visit([&]<typename T>(const T&) { return Rules<T>::Generate(generators, progress); },
                    elements[0]);
}

}  // namespace invcong
