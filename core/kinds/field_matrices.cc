// Commuting idempotent matrices split the space into joint eigenspaces. An element of an inverse
// semigroup kills each of these or maps it onto another, so it is a partial permutation of the
// vectors that a basis of joint eigenvectors reaches. There are no more of those than the groups
// need, whatever basis the user's matrices are written in.

#include "core/kinds/field_matrices.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "common/linear_algebra.h"
#include "common/status_macros.h"
#include "core/kinds/inverses.h"
#include "core/kinds/representation.h"
#include "core/kinds/vector_orbit.h"

namespace invcong {
namespace {

class FieldMatrixKind final : public PartialPermKind {
 public:
  // The orbit starts with the rows of `basis`, and has the zero vector, where nothing is defined.
  FieldMatrixKind(const MatrixMonoid& monoid, VectorOrbit orbit, const Entries& basis)
      : PartialPermKind(orbit.size()),
        monoid_(monoid),
        orbit_(std::move(orbit)),
        zero_(orbit_.Find(Entries(monoid.dimension())).value()),
        from_basis_(monoid.Inverse(basis)) {}

  std::optional<Element> Encode(const Literal& literal) const override {
    const auto* x = std::get_if<FieldMatrix>(&literal);
    if (x == nullptr || x->field != &monoid_.field() || x->dimension != monoid_.dimension()) {
      return std::nullopt;
    }
    Element a = Empty();
    for (Point point = 0; point < sink(); ++point) {
      const std::optional<Point> image = orbit_.Find(monoid_.Product(orbit_[point], x->entries));
      if (!image) return std::nullopt;
      if (*image != zero_) a.Set(point, *image);
    }
    if (!IsInjective(a)) return std::nullopt;
    return a;
  }

  void DecodeInto(const Element& a, Literal& literal) const override {
    Entries images;
    for (Point point = 0; point < monoid_.dimension(); ++point) {
      const Entries& image = orbit_[a[point] == sink() ? zero_ : a[point]];
      images.insert(images.end(), image.begin(), image.end());
    }
    literal = monoid_.Decode(monoid_.Product(from_basis_, images));
  }

 private:
  MatrixMonoid monoid_;
  VectorOrbit orbit_;
  Point zero_;
  Entries from_basis_;
};

// The rows of a basis of joint eigenvectors.
absl::StatusOr<Entries> Diagonalise(const MatrixMonoid& monoid,
                                    const std::vector<Entries>& idempotents, Progress& progress) {
  std::vector<Entries> spaces = {monoid.Identity()};
  for (const Entries& e : idempotents) {
    std::vector<Entries> finer;
    for (const Entries& space : spaces) {
      RETURN_IF_ERROR(progress.Check());
      const Entries fixed = monoid.Product(space, e);
      for (Entries part : {monoid.Image(fixed), monoid.Image(monoid.Difference(space, fixed))}) {
        if (!part.empty()) finer.push_back(std::move(part));
      }
    }
    spaces = std::move(finer);
  }
  Entries basis;
  for (const Entries& space : spaces) basis.insert(basis.end(), space.begin(), space.end());
  return basis;
}

absl::StatusOr<Representation> RepresentFieldMatrices(const Generators& generators,
                                                      Progress& progress) {
  const auto& first = std::get<FieldMatrix>(generators.elements[0]);
  const size_t n = first.dimension;
  const MatrixMonoid monoid(*first.field, n);
  MemoryLease temporary = progress.NewLease();
  RETURN_IF_ERROR(temporary.Grow(14 * generators.elements.size() * n * n));
  std::vector<Entries> letters;
  std::vector<Entries> inverses;
  for (const Literal& x : generators.elements) letters.push_back(std::get<FieldMatrix>(x).entries);
  for (const Literal& x : generators.inverses) inverses.push_back(std::get<FieldMatrix>(x).entries);
  ASSIGN_OR_RETURN(inverses, InversesOf(monoid, letters, std::move(inverses), progress));

  std::vector<Entries> idempotents;
  const auto keep = [&](const Entries& e) {
    idempotents.push_back(e);
    return temporary.Grow(e.size());
  };
  RETURN_IF_ERROR(
      (CheckIdempotentsCommute<MatrixMonoid, Entries>(monoid, letters, inverses, keep, progress)));
  ASSIGN_OR_RETURN(const Entries basis, Diagonalise(monoid, idempotents, progress));

  std::vector<Entries> seeds;
  for (size_t row = 0; row < basis.size(); row += n)
    seeds.emplace_back(&basis[row], &basis[row] + n);
  seeds.emplace_back(n);
  letters.insert(letters.end(), inverses.begin(), inverses.end());
  VectorOrbit orbit;
  MemoryLease lease = progress.NewLease();
  const auto times = [&](const Entries& v, const Entries& m) { return monoid.Product(v, m); };
  RETURN_IF_ERROR(orbit.Grow(seeds, letters, times, lease, progress));

  std::vector<Literal> all = generators.elements;
  if (generators.monoid) all.push_back(monoid.Decode(monoid.Identity()));
  return Representation{.kind = std::make_shared<FieldMatrixKind>(monoid, std::move(orbit), basis),
                        .generators = std::move(all),
                        .lease = std::move(lease)};
}

}  // namespace

absl::StatusOr<SemigroupPtr> Rules<FieldMatrix>::Generate(const Generators& generators,
                                                          Progress& progress) {
  ASSIGN_OR_RETURN(Representation found, RepresentFieldMatrices(generators, progress));
  return ExploreRepresentation(std::move(found), progress);
}

uint32_t Rules<FieldMatrix>::Rank(const FieldMatrix& idempotent, uint32_t /*held*/) {
  return static_cast<uint32_t>(
      MatrixMonoid(*idempotent.field, idempotent.dimension).Rank(idempotent.entries));
}

}  // namespace invcong
