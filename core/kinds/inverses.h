// Decides, without listing it, whether a semigroup S inside a monoid that is not itself inverse
// (transformations, matrices) is an inverse semigroup. If not, the error has a witness.
//
// A Monoid is a value with these members, where Value is hashable:
//
//   Product(a, b), Identity(), Bytes(a), Decode(a)
//   Rank(a)            the rank, which products do not raise
//   Image(a)           a Value that is equal for elements with the same image
//   GroupInverse(a)    the inverse in its group of an element whose square has its rank
//   Span               a set of idempotents with Add(e), which is false if e brings nothing new

#ifndef CORE_KINDS_INVERSES_H_
#define CORE_KINDS_INVERSES_H_

#include <cstddef>
#include <deque>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "common/literal.h"
#include "common/status_macros.h"
#include "core/base/progress.h"

namespace invcong {

inline absl::Status HasNoInverse(const Literal& x) {
  return absl::InvalidArgumentError(
      absl::StrCat("the semigroup is not inverse: ", Excerpt(x), " has no inverse in it"));
}

inline absl::Status DoNotCommute(const Literal& e, const Literal& f) {
  return absl::InvalidArgumentError(absl::StrCat("the semigroup is not inverse: its idempotents ",
                                                 Excerpt(e), " and ", Excerpt(f),
                                                 " do not commute"));
}

// x has an inverse in S exactly when x w x has the rank of x for some w in S or the identity. Only
// the image of x w matters, so the search is over the orbit of the image of x. Then x w lies in a
// group, and w (x w)^-1 is an inverse.
template <typename Monoid, typename Value>
absl::StatusOr<Value> FindInverse(const Monoid& monoid, const Value& x,
                                  const std::vector<Value>& generators, Progress& progress) {
  const size_t rank = monoid.Rank(x);
  absl::flat_hash_set<Value> images = {monoid.Image(x)};
  MemoryLease lease = progress.NewLease();
  for (std::deque<Value> words = {monoid.Identity()}; !words.empty(); words.pop_front()) {
    const Value xw = monoid.Product(x, words.front());
    if (monoid.Rank(monoid.Product(xw, x)) == rank) {
      return monoid.Product(words.front(), monoid.GroupInverse(xw));
    }
    for (const Value& y : generators) {
      RETURN_IF_ERROR(progress.Check());
      const Value xwy = monoid.Product(xw, y);
      if (monoid.Rank(xwy) != rank || !images.insert(monoid.Image(xwy)).second) continue;
      RETURN_IF_ERROR(lease.Grow(3 * monoid.Bytes(x)));
      words.push_back(monoid.Product(words.front(), y));
    }
  }
  return HasNoInverse(monoid.Decode(x));
}

// The inverse of each generator: `supplied`, checked, or else found in the semigroup.
template <typename Monoid, typename Value>
absl::StatusOr<std::vector<Value>> InversesOf(const Monoid& monoid,
                                              const std::vector<Value>& generators,
                                              std::vector<Value> supplied, Progress& progress) {
  for (size_t i = 0; i < generators.size(); ++i) {
    RETURN_IF_ERROR(progress.Check());
    const Value& x = generators[i];
    if (i == supplied.size()) {
      ASSIGN_OR_RETURN(supplied.emplace_back(), FindInverse(monoid, x, generators, progress));
    }
    const Value& y = supplied[i];
    const Value xy = monoid.Product(x, y);
    if (monoid.Product(xy, x) != x || monoid.Product(y, xy) != y) {
      return absl::InvalidArgumentError(absl::StrCat(
          Excerpt(monoid.Decode(y)), " is not an inverse of ", Excerpt(monoid.Decode(x))));
    }
  }
  return supplied;
}

// Goes through the orbit of the x' x under e -> x' e x, where x runs over the generators and their
// inverses and x' is its partner, and calls `visit` on what the Span takes. If each of these
// commutes with every x x', then by induction on the length of words they all commute with each
// other, and so S is inverse, with these as its idempotents.
template <typename Monoid, typename Value>
absl::Status CheckIdempotentsCommute(const Monoid& monoid, const std::vector<Value>& generators,
                                     const std::vector<Value>& inverses,
                                     absl::FunctionRef<absl::Status(const Value&)> visit,
                                     Progress& progress) {
  absl::flat_hash_set<std::pair<Value, Value>> seen;
  std::vector<std::pair<const Value*, const Value*>> letters;
  std::vector<Value> domains;
  for (size_t i = 0; i < 2 * generators.size(); ++i) {
    RETURN_IF_ERROR(progress.Check());
    const Value* x = &(i % 2 == 0 ? generators : inverses)[i / 2];
    const Value* partner = &(i % 2 == 0 ? inverses : generators)[i / 2];
    if (!seen.emplace(*x, *partner).second) continue;
    letters.emplace_back(x, partner);
    domains.push_back(monoid.Product(*x, *partner));
  }
  typename Monoid::Span span(monoid);
  MemoryLease lease = progress.NewLease();
  std::deque<Value> pending;
  const auto add = [&](Value e) {
    RETURN_IF_ERROR(progress.Check());
    if (!span.Add(e)) return absl::OkStatus();
    RETURN_IF_ERROR(lease.Grow(2 * monoid.Bytes(e)));
    RETURN_IF_ERROR(visit(e));
    pending.push_back(std::move(e));
    return absl::OkStatus();
  };
  for (const Value& domain : domains) RETURN_IF_ERROR(add(domain));
  for (; !pending.empty(); pending.pop_front()) {
    const Value& e = pending.front();
    for (size_t i = 0; i < letters.size(); ++i) {
      RETURN_IF_ERROR(progress.Check());
      if (monoid.Product(e, domains[i]) != monoid.Product(domains[i], e)) {
        return DoNotCommute(monoid.Decode(e), monoid.Decode(domains[i]));
      }
      RETURN_IF_ERROR(
          add(monoid.Product(monoid.Product(*letters[i].second, e), *letters[i].first)));
    }
  }
  return absl::OkStatus();
}

}  // namespace invcong

#endif  // CORE_KINDS_INVERSES_H_
