#include "core/kinds/transformations.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "common/status_macros.h"
#include "core/kinds/total_map_monoid.h"

namespace invcong {

absl::Status Rules<Transformation>::Check(absl::Span<const Literal> elements) {
  for (const Literal& x : elements) {
    RETURN_IF_ERROR(CheckPoints(std::get<Transformation>(x).images.size()));
  }
  return absl::OkStatus();
}

absl::StatusOr<SemigroupPtr> Rules<Transformation>::Generate(const Generators& generators,
                                                             Progress& progress) {
  size_t degree = 1;
  for (const auto* list : {&generators.elements, &generators.inverses}) {
    for (const Literal& x : *list) {
      degree = std::max(degree, std::get<Transformation>(x).images.size());
    }
  }
  const auto encode = [degree](const Literal& literal) -> std::optional<PointMap> {
    const auto* x = std::get_if<Transformation>(&literal);
    if (x == nullptr || x->images.size() > degree) return std::nullopt;
    PointMap map(degree);
    for (size_t point = 0; point < x->images.size(); ++point) map.Set(point, x->images[point] - 1);
    return map;
  };
  const auto decode = [](const PointMap& map) -> Literal {
    std::vector<uint32_t> images(map.degree());
    for (size_t point = 0; point < images.size(); ++point) images[point] = map[point] + 1;
    return Transformation::Make(std::move(images)).value();
  };
  return GenerateTotalMaps({.degree = degree, .encode = encode, .decode = decode}, generators,
                           progress.NewLease(), progress);
}

}  // namespace invcong
