// An inverse semigroup of bipartitions of degree n is held as one of block bijections of degree
// n + 1. Join the upper and the lower partition of an idempotent: each part has at most one block
// that reaches both sides. Those parts that have none are merged with the extra point. An element
// then joins the part of each of its blocks above to the part of it below. See docs/algorithms.md.

#include "core/kinds/bipartitions.h"

#include <algorithm>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "common/status_macros.h"
#include "core/kinds/block_bijections.h"
#include "core/kinds/inverses.h"
#include "core/kinds/partial_perms.h"

namespace invcong {
namespace {

using Words = std::vector<uint32_t>;

// Bipartitions with at most one point of each block on a side.
class MatchingKind final : public PartialPermKind {
 public:
  using PartialPermKind::PartialPermKind;

  std::optional<Element> Encode(const Literal& literal) const override {
    const auto* x = std::get_if<Bipartition>(&literal);
    if (x == nullptr || x->degree() != sink() || !x->IsPartialPerm()) return std::nullopt;
    Element a = Empty();
    for (Point image = 0; image < sink(); ++image) {
      if (const Point point = x->labels[sink() + image]; point < sink()) a.Set(point, image);
    }
    return a;
  }

  void DecodeInto(const Element& a, Literal& literal) const override {
    Words labels(2 * num_points());
    std::iota(labels.begin(), labels.end(), 0);
    for (Point point = 0; point < sink(); ++point) {
      if (a[point] != sink()) labels[sink() + a[point]] = point;
    }
    literal = Bipartition::FromLabels(std::move(labels), 2 * num_points());
  }
};

// All bipartitions of one degree, as a Monoid for inverses.h.
class PartitionMonoid {
 public:
  class Span {
   public:
    explicit Span(const PartitionMonoid& /*monoid*/) {}
    bool Add(const Bipartition& e) { return members_.insert(e).second; }

   private:
    absl::flat_hash_set<Bipartition> members_;
  };

  explicit PartitionMonoid(const Bipartition& any) : one_(any.One()) {}

  Bipartition Identity() const { return one_; }
  static Literal Decode(const Bipartition& a) { return a; }
  static size_t Bytes(const Bipartition& a) { return 2 * sizeof(a) + 4 * a.labels.size(); }
  static Bipartition Product(const Bipartition& a, const Bipartition& b) { return a.Times(b); }
  static size_t Rank(const Bipartition& a) { return a.Rank(); }
  static Bipartition Image(const Bipartition& a) { return a.Star().Times(a); }
  static Bipartition GroupInverse(const Bipartition& a) {
    return a.Times(a.Times(a).Times(a).Star()).Times(a);
  }

 private:
  Bipartition one_;
};

// One side of a bipartition. Each point has twice the first point of its block on that side, plus 1
// if the block reaches the other side.
Words SideOf(const Bipartition& x, bool lower) {
  const size_t n = x.degree();
  const uint32_t* const near = x.labels.data() + (lower ? n : 0);
  const uint32_t* const far = x.labels.data() + (lower ? 0 : n);
  Words words(2 * n);
  for (size_t point = n; point-- > 0;) words[near[point]] = 2 * point;
  for (size_t point = 0; point < n; ++point) words[far[point]] |= 1;
  Words side(n);
  for (size_t point = 0; point < n; ++point) side[point] = words[near[point]];
  return side;
}

bool GoesThrough(uint32_t word) { return word % 2 == 1; }

class PartConversion final : public BlockConversion {
 public:
  explicit PartConversion(size_t degree) : n_(degree) {}

  absl::Status AddIdempotent(const Bipartition& e, MemoryLease& lease) {
    Sides sides = {.upper = SideOf(e, false), .lower = SideOf(e, true), .parts = Words(n_ + 1)};
    Words& parts = sides.parts;
    std::iota(parts.begin(), parts.end(), 0);
    const auto root = [&](uint32_t point) {
      while (parts[point] != point) point = parts[point] = parts[parts[point]];
      return point;
    };
    const auto merge = [&](uint32_t a, uint32_t b) {
      const uint32_t first = root(a);
      const uint32_t second = root(b);
      parts[std::max(first, second)] = std::min(first, second);
    };
    for (uint32_t point = 0; point < n_; ++point) {
      merge(point, sides.upper[point] / 2);
      merge(point, sides.lower[point] / 2);
    }
    std::vector<bool> is_crossed(n_);
    for (uint32_t point = 0; point < n_; ++point) {
      if (GoesThrough(sides.upper[point])) is_crossed[root(point)] = true;
    }
    for (uint32_t point = 0; point < n_; ++point) {
      if (!is_crossed[root(point)]) merge(point, n_);
    }
    for (uint32_t& part : parts) part = parts[part];
    if (!by_parts_.try_emplace(parts, idempotents_.size()).second) return absl::OkStatus();
    by_upper_.try_emplace(sides.upper, idempotents_.size());
    by_lower_.try_emplace(sides.lower, idempotents_.size());
    idempotents_.push_back(std::move(sides));
    return lease.Grow(6 * (4 * n_ + 3 * sizeof(Words)));
  }

  std::optional<Bipartition> ToBlockBijection(const Bipartition& x) const override {
    if (x.degree() != n_) return std::nullopt;
    const auto left = by_upper_.find(SideOf(x, false));
    const auto right = by_lower_.find(SideOf(x, true));
    if (left == by_upper_.end() || right == by_lower_.end()) return std::nullopt;
    const Sides& above = idempotents_[left->second];
    const Sides& below = idempotents_[right->second];
    Words part_of_block(2 * n_);
    for (size_t point = 0; point < n_; ++point) part_of_block[x.labels[point]] = above.parts[point];
    Words joined_to(n_ + 1, above.parts[n_]);
    for (size_t point = 0; point < n_; ++point) {
      if (!GoesThrough(below.lower[point])) continue;
      joined_to[below.parts[point]] = part_of_block[x.labels[n_ + point]];
    }
    Words labels = above.parts;
    for (const uint32_t part : below.parts) labels.push_back(joined_to[part]);
    return Bipartition::FromLabels(std::move(labels), n_ + 1);
  }

  Bipartition FromBlockBijection(const Bipartition& held) const override {
    const auto sides_at = [&](bool lower) -> const Sides& {
      Words parts = SideOf(held, lower);
      for (uint32_t& part : parts) part /= 2;
      return idempotents_[by_parts_.at(parts)];
    };
    const Words& upper = sides_at(false).upper;
    const Words& lower = sides_at(true).lower;
    Words labels(2 * n_);
    Words block_of_part(n_ + 1);
    for (size_t point = 0; point < n_; ++point) {
      labels[point] = upper[point] / 2;
      if (GoesThrough(upper[point])) block_of_part[held.labels[point]] = labels[point];
    }
    for (size_t point = 0; point < n_; ++point) {
      labels[n_ + point] = GoesThrough(lower[point]) ? block_of_part[held.labels[n_ + 1 + point]]
                                                     : n_ + lower[point] / 2;
    }
    return Bipartition::FromLabels(std::move(labels), 2 * n_);
  }

 private:
  struct Sides {
    Words upper;
    Words lower;
    Words parts;  // For each point, with the extra one, the first of its part.
  };

  size_t n_;
  std::vector<Sides> idempotents_;
  absl::flat_hash_map<Words, size_t> by_upper_;
  absl::flat_hash_map<Words, size_t> by_lower_;
  absl::flat_hash_map<Words, size_t> by_parts_;
};

absl::StatusOr<SemigroupPtr> GenerateByParts(const Generators& generators, Progress& progress) {
  const auto& first = std::get<Bipartition>(generators.elements[0]);
  const PartitionMonoid monoid(first);
  MemoryLease temporary = progress.NewLease();
  RETURN_IF_ERROR(temporary.Grow(12 * generators.elements.size() * PartitionMonoid::Bytes(first)));
  const auto unwrap = [](const std::vector<Literal>& literals) {
    std::vector<Bipartition> all;
    all.reserve(literals.size());
    for (const Literal& x : literals) all.push_back(std::get<Bipartition>(x));
    return all;
  };
  const std::vector<Bipartition> given = unwrap(generators.elements);
  absl::StatusOr<std::vector<Bipartition>> inverses =
      InversesOf(monoid, given, unwrap(generators.inverses), progress);
  if (IsNotInverse(inverses.status()) && !generators.products_only) {
    inverses = given;
    for (Bipartition& x : *inverses) x = x.Star();
  }
  RETURN_IF_ERROR(inverses.status());

  MemoryLease lease = progress.NewLease();
  const auto conversion = std::make_shared<PartConversion>(first.degree());
  const auto record = [&](const Bipartition& e) { return conversion->AddIdempotent(e, lease); };
  RETURN_IF_ERROR(record(monoid.Identity()));
  RETURN_IF_ERROR((CheckIdempotentsCommute<PartitionMonoid, Bipartition>(monoid, given, *inverses,
                                                                         record, progress)));
  return GenerateBlockBijections(first.degree() + 1, conversion,
                                 {.elements = generators.elements, .monoid = generators.monoid},
                                 std::move(lease), progress);
}

}  // namespace

absl::Status Rules<Bipartition>::Check(absl::Span<const Literal> elements) {
  return CheckPoints(std::get<Bipartition>(elements[0]).degree());
}

absl::StatusOr<SemigroupPtr> Rules<Bipartition>::Generate(const Generators& generators,
                                                          Progress& progress) {
  const auto all_are = [&](bool (Bipartition::*test)() const) {
    return std::ranges::all_of(
        generators.elements, [&](const Literal& x) { return (std::get<Bipartition>(x).*test)(); });
  };
  const size_t degree = std::get<Bipartition>(generators.elements[0]).degree();
  if (all_are(&Bipartition::IsBlockBijection)) {
    return GenerateBlockBijections(degree, nullptr, generators, progress.NewLease(), progress);
  }
  if (all_are(&Bipartition::IsPartialPerm)) {
    return GenerateInPartialPerms(std::make_shared<MatchingKind>(degree), generators, progress);
  }
  return GenerateByParts(generators, progress);
}

}  // namespace invcong
