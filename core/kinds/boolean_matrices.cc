// Boolean matrices act as transformations on the rows that they reach from the unit vectors.

#include "core/kinds/boolean_matrices.h"

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "common/linear_algebra.h"
#include "common/status_macros.h"
#include "core/kinds/total_map_monoid.h"
#include "core/kinds/vector_orbit.h"

namespace invcong {

absl::StatusOr<SemigroupPtr> Rules<BooleanMatrix>::Generate(const Generators& generators,
                                                            Progress& progress) {
  const size_t n = std::get<BooleanMatrix>(generators.elements[0]).dimension;
  std::vector<Entries> matrices;
  for (const auto* list : {&generators.elements, &generators.inverses}) {
    for (const Literal& x : *list) matrices.push_back(std::get<BooleanMatrix>(x).entries);
  }
  const auto times = [n](const Entries& v, const Entries& m) { return BooleanProduct(n, v, m); };
  const auto rows = std::make_shared<VectorOrbit>();
  MemoryLease lease = progress.NewLease();
  RETURN_IF_ERROR(rows->Grow(UnitVectors(n), matrices, times, lease, progress));

  const auto encode = [n, rows](const Literal& literal) -> std::optional<PointMap> {
    const auto* x = std::get_if<BooleanMatrix>(&literal);
    if (x == nullptr || x->dimension != n) return std::nullopt;
    PointMap map(rows->size());
    for (Point point = 0; point < rows->size(); ++point) {
      const std::optional<Point> image = rows->Find(BooleanProduct(n, (*rows)[point], x->entries));
      if (!image) return std::nullopt;
      map.Set(point, *image);
    }
    return map;
  };
  const auto decode = [n, rows](const PointMap& map) -> Literal {
    BooleanMatrix x = {.dimension = n, .entries = {}};
    for (Point point = 0; point < n; ++point) {
      x.entries.insert(x.entries.end(), (*rows)[map[point]].begin(), (*rows)[map[point]].end());
    }
    return x;
  };
  return GenerateTotalMaps({.degree = rows->size(), .encode = encode, .decode = decode}, generators,
                           std::move(lease), progress);
}

}  // namespace invcong
