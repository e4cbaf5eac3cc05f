// A multiplication table is held as its action on one R-class of each D-class, which is faithful:
// s takes p to p s whenever p s s^-1 = p.

#include "core/kinds/tables.h"

#include <algorithm>
#include <cstring>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "core/base/parallel.h"
#include "core/kinds/inverses.h"
#include "core/kinds/representation.h"

namespace invcong {
namespace {

using Indices = std::vector<uint16_t>;

Literal Named(size_t a) { return TableElement{static_cast<uint32_t>(a + 1)}; }

class TableKind final : public PartialPermKind {
 public:
  // `points` are sorted so that p comes before q if q^-1 q < p^-1 p.
  TableKind(MultiplicationTable table, Indices inverses, Indices points)
      : PartialPermKind(points.size()),
        table_(std::move(table)),
        inverses_(std::move(inverses)),
        points_(std::move(points)),
        places_(table_.size) {
    for (Point point = 0; point < sink(); ++point) places_[points_[point]] = point;
  }

  std::optional<Element> Encode(const Literal& literal) const override {
    const auto* x = std::get_if<TableElement>(&literal);
    if (x == nullptr || x->number == 0 || x->number > table_.size) return std::nullopt;
    const size_t s = x->number - 1;
    Element a = Empty();
    for (Point point = 0; point < sink(); ++point) {
      const size_t image = table_(points_[point], s);
      if (table_(image, inverses_[s]) == points_[point]) a.Set(point, places_[image]);
    }
    return a;
  }

  // The first point p of the domain has p^-1 p = s s^-1, so s is p^-1 (p s).
  void DecodeInto(const Element& a, Literal& literal) const override {
    Point point = 0;
    while (a[point] == sink()) ++point;
    literal = Named(table_(inverses_[points_[point]], points_[a[point]]));
  }

 private:
  MultiplicationTable table_;
  Indices inverses_;
  Indices points_;
  std::vector<Point> places_;
};

// Elements of which all others are products, bracketed from the left. Those with the most right
// multiples are tried first, as nothing below them in the semigroup can generate them.
absl::StatusOr<Indices> FewGenerators(const MultiplicationTable& table, Progress& progress) {
  std::vector<size_t> num_multiples(table.size);
  for (size_t a = 0; a < table.size; ++a) {
    RETURN_IF_ERROR(progress.Check());
    std::vector<uint8_t> is_multiple(table.size);
    for (size_t b = 0; b < table.size; ++b) is_multiple[table(a, b)] = 1;
    num_multiples[a] = std::count(is_multiple.begin(), is_multiple.end(), 1);
  }
  Indices order(table.size);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](size_t a, size_t b) { return num_multiples[a] > num_multiples[b]; });
  Indices generators;
  Indices reached;
  std::vector<bool> is_reached(table.size);
  const auto reach = [&](uint16_t a) {
    if (!is_reached[a]) reached.push_back(a);
    is_reached[a] = true;
  };
  for (const uint16_t x : order) {
    if (is_reached[x]) continue;
    RETURN_IF_ERROR(progress.Check());
    generators.push_back(x);
    const size_t old = reached.size();
    reach(x);
    for (size_t i = 0; i < old; ++i) reach(table(reached[i], x));
    for (size_t i = old; i < reached.size(); ++i) {
      for (const uint16_t y : generators) reach(table(reached[i], y));
    }
  }
  return generators;
}

// Light's test: the x with (a x) b = a (x b) for all a and b are closed under products.
absl::Status CheckAssociative(const MultiplicationTable& table, const Indices& generators,
                              Progress& progress) {
  const auto check_row = [&](size_t a) {
    const uint16_t* row = &table.products[a * table.size];
    for (const size_t x : generators) {
      RETURN_IF_ERROR(progress.Check());
      const uint16_t* left = &table.products[row[x] * table.size];
      const uint16_t* right = &table.products[x * table.size];
      for (size_t b = 0; b < table.size; ++b) {
        if (left[b] == row[right[b]]) continue;
        return absl::InvalidArgumentError(absl::StrCat(
            "the table is not associative: (m", a + 1, " m", x + 1, ") m", b + 1, " = m",
            left[b] + 1, " but m", a + 1, " (m", x + 1, " m", b + 1, ") = m", row[right[b]] + 1));
      }
    }
    return absl::OkStatus();
  };
  return ParallelFor(table.size, table.size > 200, check_row);
}

absl::StatusOr<Indices> InversesIn(const MultiplicationTable& table, const Indices& idempotents,
                                   Progress& progress) {
  Indices inverses(table.size);
  for (size_t a = 0; a < table.size; ++a) {
    RETURN_IF_ERROR(progress.Check());
    size_t b = 0;
    while (b < table.size && table(table(a, b), a) != a) ++b;
    if (b == table.size) return HasNoInverse(Named(a));
    inverses[a] = table(table(b, a), b);
  }
  for (const size_t e : idempotents) {
    RETURN_IF_ERROR(progress.Check());
    for (const size_t f : idempotents) {
      if (table(e, f) != table(f, e)) return DoNotCommute(Named(e), Named(f));
    }
  }
  return inverses;
}

// One R-class of each D-class, in the order that TableKind needs.
Indices ActedOn(const MultiplicationTable& table, const Indices& idempotents,
                const Indices& inverses) {
  std::vector<size_t> num_below(table.size);
  for (const size_t e : idempotents) {
    for (const size_t f : idempotents) num_below[e] += table(e, f) == f ? 1 : 0;
  }
  // The first idempotent of the D-class of each idempotent.
  std::vector<size_t> base(table.size, table.size);
  for (size_t a = 0; a < table.size; ++a) {
    size_t& first = base[table(inverses[a], a)];
    first = std::min<size_t>(first, table(a, inverses[a]));
  }
  Indices points;
  for (size_t a = 0; a < table.size; ++a) {
    if (table(a, inverses[a]) == base[table(inverses[a], a)]) points.push_back(a);
  }
  std::stable_sort(points.begin(), points.end(), [&](size_t a, size_t b) {
    return num_below[table(inverses[a], a)] > num_below[table(inverses[b], b)];
  });
  return points;
}

absl::StatusOr<Representation> RepresentTable(const MultiplicationTable& table,
                                              Progress& progress) {
  MemoryLease lease = progress.NewLease();
  RETURN_IF_ERROR(lease.Grow(table.products.size() * sizeof(uint16_t)));
  ASSIGN_OR_RETURN(const Indices generators, FewGenerators(table, progress));
  RETURN_IF_ERROR(CheckAssociative(table, generators, progress));
  Indices idempotents;
  for (size_t a = 0; a < table.size; ++a) {
    if (table(a, a) == a) idempotents.push_back(a);
  }
  ASSIGN_OR_RETURN(Indices inverses, InversesIn(table, idempotents, progress));
  Indices points = ActedOn(table, idempotents, inverses);
  std::vector<Literal> named;
  for (const size_t x : generators) named.push_back(Named(x));
  return Representation{
      .kind = std::make_shared<TableKind>(table, std::move(inverses), std::move(points)),
      .generators = std::move(named),
      .lease = std::move(lease),
      .shows_letters = true};
}

}  // namespace

absl::Status Rules<TableElement>::Check(absl::Span<const Literal> /*elements*/) {
  return absl::InvalidArgumentError("elements of a multiplication table need their table");
}

absl::StatusOr<SemigroupPtr> Rules<TableElement>::Generate(const Generators& generators,
                                                           Progress& /*progress*/) {
  return Check(generators.elements);
}

absl::StatusOr<SemigroupPtr> SemigroupOfTable(const MultiplicationTable& table,
                                              Progress& progress) {
  progress.Begin(Phase::kSemigroup, 0);
  ASSIGN_OR_RETURN(Representation found, RepresentTable(table, progress));
  return ExploreRepresentation(std::move(found), progress);
}

}  // namespace invcong
