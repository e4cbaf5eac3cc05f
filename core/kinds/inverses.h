// Decides, without listing it, whether a semigroup S inside a monoid that is not itself inverse
// (transformations, matrices, bipartitions) is inverse. If not, the error has a witness.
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
#include <optional>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "common/literal.h"
#include "common/status_macros.h"
#include "core/base/progress.h"
#include "core/kinds/kinds.h"

namespace invcong {

inline absl::Status HasNoInverse(const Literal& x) {
  return NotInverse(absl::StrCat(Excerpt(x), " has no inverse in it"));
}

inline absl::Status DoNotCommute(const Literal& e, const Literal& f) {
  return NotInverse(
      absl::StrCat("its idempotents ", Excerpt(e), " and ", Excerpt(f), " do not commute"));
}

// x has an inverse in S exactly when x w x has the rank of x for some w in S or the identity. Only
// the image of x w matters, so the search is over the orbit of the image of x. Then x w lies in a
// group, and w (x w)^-1 is an inverse. One search serves all generators with one image, and goes
// only as far as they need.
template <typename Monoid, typename Value>
class InverseSearch {
 public:
  // For the elements with the image of `x`. `ranks` are those of the generators.
  InverseSearch(const Monoid& monoid, const Value& x, const std::vector<Value>& generators,
                const std::vector<size_t>& ranks, Progress& progress)
      : monoid_(monoid),
        generators_(generators),
        ranks_(ranks),
        progress_(progress),
        first_(x),
        previous_(x),
        rank_(monoid.Rank(x)),
        words_({monoid.Identity()}),
        images_({monoid.Image(x)}),
        lease_(progress.NewLease()) {}

  // Nothing if `x` has no inverse.
  absl::StatusOr<std::optional<Value>> InverseOf(const Value& x) {
    for (size_t i = 0;; ++i) {
      RETURN_IF_ERROR(i < words_.size() ? progress_.Check() : FindAnotherWord());
      if (i == words_.size()) return std::nullopt;
      const Value xw = monoid_.Product(x, words_[i]);
      if (monoid_.Rank(monoid_.Product(xw, x)) == rank_) {
        return monoid_.Product(words_[i], monoid_.GroupInverse(xw));
      }
    }
  }

 private:
  absl::Status FindAnotherWord() {
    for (; word_ < words_.size(); ++word_, generator_ = 0) {
      const Value xw = monoid_.Product(first_, words_[word_]);
      while (generator_ < generators_.size()) {
        if (ranks_[generator_++] < rank_) continue;
        RETURN_IF_ERROR(progress_.Check());
        const Value& y = generators_[generator_ - 1];
        const Value xwy = monoid_.Product(xw, y);
        // Small generators mostly give one product, which is cheaper to recognise than to rank.
        if (xwy == previous_) continue;
        previous_ = xwy;
        if (monoid_.Rank(xwy) != rank_ || !images_.insert(monoid_.Image(xwy)).second) continue;
        words_.push_back(monoid_.Product(words_[word_], y));
        return lease_.Grow(3 * monoid_.Bytes(y));
      }
    }
    return absl::OkStatus();
  }

  const Monoid& monoid_;
  const std::vector<Value>& generators_;
  const std::vector<size_t>& ranks_;
  Progress& progress_;
  Value first_;
  Value previous_;
  size_t rank_;
  std::vector<Value> words_;  // One for each image that was reached.
  absl::flat_hash_set<Value> images_;
  size_t word_ = 0;       // The next product to try is of this word
  size_t generator_ = 0;  // and this generator.
  MemoryLease lease_;
};

// The error names the first generator that has no inverse.
template <typename Monoid, typename Value>
absl::StatusOr<std::vector<Value>> FindInverses(const Monoid& monoid,
                                                const std::vector<Value>& generators,
                                                Progress& progress) {
  std::vector<size_t> ranks;
  absl::flat_hash_map<Value, size_t> numbers;
  std::vector<std::vector<size_t>> by_image;
  for (size_t i = 0; i < generators.size(); ++i) {
    RETURN_IF_ERROR(progress.Check());
    ranks.push_back(monoid.Rank(generators[i]));
    const auto [number, is_new] = numbers.try_emplace(monoid.Image(generators[i]), numbers.size());
    if (is_new) by_image.emplace_back();
    by_image[number->second].push_back(i);
  }
  std::vector<Value> inverses(generators.size());
  size_t witness = generators.size();
  for (const std::vector<size_t>& alike : by_image) {
    InverseSearch search(monoid, generators[alike[0]], generators, ranks, progress);
    for (const size_t i : alike) {
      if (i > witness) break;
      ASSIGN_OR_RETURN(std::optional<Value> inverse, search.InverseOf(generators[i]));
      if (inverse) {
        inverses[i] = *std::move(inverse);
      } else {
        witness = i;
      }
    }
  }
  if (witness < generators.size()) return HasNoInverse(monoid.Decode(generators[witness]));
  return inverses;
}

// The inverse of each generator: `supplied`, checked, or if that is empty found in the semigroup.
template <typename Monoid, typename Value>
absl::StatusOr<std::vector<Value>> InversesOf(const Monoid& monoid,
                                              const std::vector<Value>& generators,
                                              std::vector<Value> supplied, Progress& progress) {
  if (supplied.empty()) return FindInverses(monoid, generators, progress);
  for (size_t i = 0; i < generators.size(); ++i) {
    RETURN_IF_ERROR(progress.Check());
    const Value& x = generators[i];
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
  struct Partners {
    const Value* x;
    const Value* inverse;
    size_t domain;
  };
  std::vector<Partners> letters;
  absl::flat_hash_map<Value, size_t> domain_numbers;
  std::vector<Value> domains;
  for (size_t i = 0; i < 2 * generators.size(); ++i) {
    RETURN_IF_ERROR(progress.Check());
    const Value* x = &(i % 2 == 0 ? generators : inverses)[i / 2];
    const Value* partner = &(i % 2 == 0 ? inverses : generators)[i / 2];
    if (!seen.emplace(*x, *partner).second) continue;
    Value domain = monoid.Product(*x, *partner);
    const auto [number, is_new] = domain_numbers.try_emplace(domain, domains.size());
    if (is_new) domains.push_back(std::move(domain));
    letters.push_back({x, partner, number->second});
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
  // x' e x depends only on the meet of e and x x', so a meet that repeats brings nothing new.
  std::vector<std::optional<Value>> last_meets(domains.size());
  for (; !pending.empty(); pending.pop_front()) {
    const Value& e = pending.front();
    std::vector<bool> repeats;  // By domain, as far as the letters have come.
    for (const auto& [x, inverse, domain] : letters) {
      RETURN_IF_ERROR(progress.Check());
      if (domain == repeats.size()) {
        Value meet = monoid.Product(e, domains[domain]);
        if (meet != monoid.Product(domains[domain], e)) {
          return DoNotCommute(monoid.Decode(e), monoid.Decode(domains[domain]));
        }
        repeats.push_back(last_meets[domain] == meet);
        last_meets[domain] = std::move(meet);
      }
      if (!repeats[domain]) RETURN_IF_ERROR(add(monoid.Product(monoid.Product(*inverse, e), *x)));
    }
  }
  return absl::OkStatus();
}

}  // namespace invcong

#endif  // CORE_KINDS_INVERSES_H_
