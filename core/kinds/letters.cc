#include "core/kinds/letters.h"

#include <deque>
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
absl::Status CheckInversesAreProducts(const Kind& kind, const std::vector<Element>& generators,
                                      Progress& progress) {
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

// Charges first: a few generators on many points each take much more room than their literals.
absl::StatusOr<std::vector<Element>> EncodeAll(const Kind& kind, absl::Span<const Literal> literals,
                                               MemoryLease& lease, Progress& progress) {
  // With their inverses they stand in the alphabet, and perhaps in the action.
  RETURN_IF_ERROR(
      lease.Grow(5 * (literals.size() + 1) * (sizeof(Element) + kind.Identity().num_bytes())));
  std::vector<Element> elements;
  for (const Literal& x : literals) {
    RETURN_IF_ERROR(progress.Check());
    elements.push_back(kind.Encode(x).value());
  }
  return elements;
}

}  // namespace

absl::StatusOr<Alphabet> AlphabetOfLiterals(const Kind& kind, absl::Span<const Literal> literals,
                                            MemoryLease& lease, Progress& progress) {
  ASSIGN_OR_RETURN(const auto elements, EncodeAll(kind, literals, lease, progress));
  return Alphabet::Of(kind, elements);
}

absl::StatusOr<Alphabet> AlphabetOfGenerators(const Kind& kind, const Generators& generators,
                                              MemoryLease& lease, Progress& progress) {
  if (!generators.inverses.empty()) {
    return absl::InvalidArgumentError(absl::StrCat(
        "inverses cannot be given: ", DescribeKind(generators.elements[0]), " has its own"));
  }
  ASSIGN_OR_RETURN(auto elements, EncodeAll(kind, generators.elements, lease, progress));
  if (generators.products_only) RETURN_IF_ERROR(CheckInversesAreProducts(kind, elements, progress));
  if (generators.monoid) elements.push_back(kind.Identity());
  return Alphabet::Of(kind, elements);
}

}  // namespace invcong
