#include "core/kinds/letters.h"

#include <algorithm>
#include <deque>
#include <typeinfo>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "core/kinds/inverses.h"

namespace invcong {
namespace {

// x^-1 is a product of the generators exactly when they lead from x^-1 x to x x^-1 and keep the
// rank. If that holds for each generator, they generate an inverse semigroup.
absl::Status CheckInversesAreProducts(const Kind& kind, absl::Span<const Literal> literals,
                                      Progress& progress) {
  // Charges first: a few generators on many points each take much more room than their literals.
  MemoryLease copies = progress.NewLease();
  RETURN_IF_ERROR(
      copies.Grow(5 * (literals.size() + 1) * (sizeof(Element) + kind.Identity().num_bytes())));
  std::vector<Element> generators;
  for (const Literal& x : literals) {
    RETURN_IF_ERROR(progress.Check());
    generators.push_back(kind.Encode(x).value());
  }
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

// A partial permutation is held as a list if it is defined on at most one point in so many.
constexpr size_t kSparseShare = 16;

bool IsSparse(const PartialPermKind& kind, size_t rank) {
  return kind.sink() >= kMaxNarrowDegree && rank * kSparseShare <= kind.sink();
}

Letter LetterOf(const Kind& kind, const Literal& literal) {
  if (typeid(kind) == typeid(PartialPermKind)) {
    const auto& maps = static_cast<const PartialPermKind&>(kind);
    const auto& x = std::get<PartialPerm>(literal);
    if (IsSparse(maps, x.domain.size())) {
      Letter letter = {.sink = maps.sink()};
      letter.arrows.reserve(x.domain.size());
      for (size_t i = 0; i < x.domain.size(); ++i) {
        letter.arrows.emplace_back(maps.NumberOf(x.domain[i]).value(),
                                   maps.NumberOf(x.images[i]).value());
      }
      std::sort(letter.arrows.begin(), letter.arrows.end());
      return letter;
    }
  }
  return {.whole = kind.Encode(literal).value()};
}

}  // namespace

Letter CompactLetter(const PartialPermKind& kind, Element a) {
  Letter letter = {.sink = kind.sink()};
  for (Point point = 0; point < kind.sink(); ++point) {
    if (a[point] != kind.sink()) letter.arrows.emplace_back(point, a[point]);
  }
  if (IsSparse(kind, letter.arrows.size())) return letter;
  return {.whole = std::move(a)};
}

absl::StatusOr<Alphabet> AlphabetOfLiterals(const Kind& kind, absl::Span<const Literal> literals,
                                            Progress& progress) {
  return Alphabet::Of(
      kind, literals.size(), [&](size_t i) { return LetterOf(kind, literals[i]); }, progress);
}

absl::StatusOr<Alphabet> AlphabetOfGenerators(const Kind& kind, const Generators& generators,
                                              Progress& progress) {
  const std::vector<Literal>& literals = generators.elements;
  if (!generators.inverses.empty()) {
    return absl::InvalidArgumentError(
        absl::StrCat("inverses cannot be given: ", DescribeKind(literals[0]), " has its own"));
  }
  if (generators.products_only) RETURN_IF_ERROR(CheckInversesAreProducts(kind, literals, progress));
  const auto generator = [&](size_t i) {
    return i < literals.size() ? LetterOf(kind, literals[i]) : Letter{.whole = kind.Identity()};
  };
  return Alphabet::Of(kind, literals.size() + (generators.monoid ? 1 : 0), generator, progress);
}

}  // namespace invcong
