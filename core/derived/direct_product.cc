#include "core/derived/direct_product.h"

#include <algorithm>
#include <iterator>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "core/derived/faithful_action.h"
#include "core/semigroup/generating_set.h"

namespace invcong {
namespace {

// Each element of a product is a product of generators of one factor, beside maximal idempotents of
// the others.
struct FactorParts {
  std::vector<Literal> generators;
  std::vector<Literal> tops;
  size_t num_points = 0;
};

// The points of `x`, and for a kind that has a degree, all up to that.
void AddPoints(const Literal& x, std::set<uint32_t>& points) {
  if (const auto* map = std::get_if<PartialPerm>(&x)) {
    points.insert(map->domain.begin(), map->domain.end());
    points.insert(map->images.begin(), map->images.end());
  } else if (const auto* permutation = std::get_if<Permutation>(&x)) {
    points.insert(permutation->moved.domain.begin(), permutation->moved.domain.end());
  } else if (const auto* total = std::get_if<Transformation>(&x)) {
    points.insert(static_cast<uint32_t>(total->images.size()));
    points.insert(total->images.begin(), total->images.end());
  } else {
    points.insert(static_cast<uint32_t>(std::get<Bipartition>(x).degree()));
  }
}

// Puts elements of the factors side by side.
class Juxtaposer {
 public:
  static absl::StatusOr<Juxtaposer> For(absl::Span<const FactorParts> factors) {
    Juxtaposer layout;
    uint64_t start = 0;
    for (const FactorParts& factor : factors) {
      std::set<uint32_t> points;
      for (const Literal& x : factor.generators) AddPoints(x, points);
      layout.starts_.push_back(static_cast<uint32_t>(start));
      const auto& sorted = layout.points_.emplace_back(points.begin(), points.end());
      // The points of groups are numbered anew, as in GAP.
      const bool is_group = std::holds_alternative<Permutation>(factor.generators[0]);
      start += is_group || sorted.empty() ? sorted.size() : sorted.back();
      if (start > kLargestPoint) {
        return absl::InvalidArgumentError(
            absl::StrCat("side by side, the factors would have points past ", kLargestPoint));
      }
    }
    layout.starts_.push_back(static_cast<uint32_t>(start));
    return layout;
  }

  Literal Join(absl::Span<const Literal* const> parts) const {
    if (std::holds_alternative<Bipartition>(*parts[0])) return JoinBipartitions(parts);
    PartialPerm all;
    for (size_t i = 0; i < parts.size(); ++i) Append(*parts[i], i, all);
    if (std::holds_alternative<Transformation>(*parts[0])) {
      return Transformation::Make(all.images).value();
    }
    if (std::holds_alternative<Permutation>(*parts[0])) return Permutation::Extending(all).value();
    return all;
  }

 private:
  void Append(const Literal& x, size_t factor, PartialPerm& all) const {
    const uint32_t start = starts_[factor];
    if (const auto* total = std::get_if<Transformation>(&x)) {
      for (uint32_t point = 1; start + point <= starts_[factor + 1]; ++point) {
        all.images.push_back(start +
                             (point > total->images.size() ? point : total->images[point - 1]));
      }
      return;
    }
    const auto* permutation = std::get_if<Permutation>(&x);
    const PartialPerm& map = permutation != nullptr ? permutation->moved : std::get<PartialPerm>(x);
    const auto moved = [&](uint32_t point) {
      if (permutation == nullptr) return start + point;
      const std::vector<uint32_t>& points = points_[factor];
      return start + 1 +
             static_cast<uint32_t>(std::ranges::lower_bound(points, point) - points.begin());
    };
    std::ranges::transform(map.domain, std::back_inserter(all.domain), moved);
    std::ranges::transform(map.images, std::back_inserter(all.images), moved);
  }

  Literal JoinBipartitions(absl::Span<const Literal* const> parts) const {
    std::vector<Bipartition::Block> blocks;
    for (size_t i = 0; i < parts.size(); ++i) {
      const auto start = static_cast<int32_t>(starts_[i]);
      for (Bipartition::Block& block : std::get<Bipartition>(*parts[i]).Blocks()) {
        for (int32_t& point : block) point += point > 0 ? start : -start;
        blocks.push_back(std::move(block));
      }
    }
    return Bipartition::Make(blocks).value();
  }

  std::vector<uint32_t> starts_;               // What is added to the points of each, and the end.
  std::vector<std::vector<uint32_t>> points_;  // Of each.
};

bool StandSideBySide(absl::Span<const SemigroupPtr> factors) {
  const Literal first = factors[0]->AnyLiteral();
  const bool has_points =
      std::holds_alternative<PartialPerm>(first) || std::holds_alternative<Permutation>(first) ||
      std::holds_alternative<Transformation>(first) || std::holds_alternative<Bipartition>(first);
  return has_points && std::ranges::all_of(factors, [&](const SemigroupPtr& factor) {
           return !factor->kind().NamesClasses() && factor->AnyLiteral().index() == first.index();
         });
}

absl::StatusOr<FactorParts> PartsOf(const SemigroupPtr& factor, bool as_they_are,
                                    bool with_inverses, MemoryLease& lease, Progress& progress) {
  const Kind& kind = factor->kind();
  ASSIGN_OR_RETURN(const GeneratingSet found, FindGenerators(*factor, with_inverses, progress));
  auto maps = std::dynamic_pointer_cast<const PartialPermKind>(factor->shared_kind());
  const bool acts = !as_they_are && maps == nullptr;
  if (acts) {
    ASSIGN_OR_RETURN(maps, FaithfulAction(factor, progress));
  }
  FactorParts parts;
  parts.num_points = acts ? maps->num_points() : kind.num_points();
  const auto append = [&](const Element& s, std::vector<Literal>& out) {
    RETURN_IF_ERROR(lease.Grow(2 * sizeof(Literal) + 8 * parts.num_points));
    if (as_they_are) {
      out.push_back(kind.Decode(s));
    } else {
      maps->PartialPermKind::DecodeInto(acts ? maps->Encode(kind.Decode(s)).value() : s,
                                        out.emplace_back());
    }
    return progress.Check();
  };
  const IdempotentTable& table = factor->table();
  std::vector<IdempotentId> domains;
  absl::flat_hash_set<IdempotentId> seen;
  for (const Element& s : found.elements) {
    RETURN_IF_ERROR(append(s, parts.generators));
    for (const auto& e : {table.LeftIdempotent(s), table.RightIdempotent(s)}) {
      if (seen.insert(e.value()).second) domains.push_back(e.value());
    }
  }
  for (const IdempotentId& e : domains) {
    RETURN_IF_ERROR(progress.Check());
    const auto is_above = [&](const IdempotentId& f) { return e != f && table.Below(e, f); };
    if (std::ranges::none_of(domains, is_above)) {
      RETURN_IF_ERROR(append(factor->Idempotent(e), parts.tops));
    }
  }
  return parts;
}

}  // namespace

absl::StatusOr<Generators> GeneratorsOfDirectProduct(absl::Span<const SemigroupPtr> factors,
                                                     size_t limit, MemoryLease& lease,
                                                     Progress& progress) {
  const bool as_they_are = StandSideBySide(factors);
  // If one factor has inverses only among its own elements, so has the product.
  const bool with_inverses = as_they_are && std::ranges::any_of(factors, [](const SemigroupPtr& s) {
                               return ArithmeticNeeds(s->AnyLiteral()) != Needs::kNothing;
                             });
  std::vector<FactorParts> parts;
  BigInt tops = 1;
  BigInt count = 0;
  size_t num_points = 0;
  for (const SemigroupPtr& factor : factors) {
    ASSIGN_OR_RETURN(parts.emplace_back(),
                     PartsOf(factor, as_they_are, with_inverses, lease, progress));
    count = count * parts.back().tops.size() + tops * parts.back().generators.size();
    tops *= parts.back().tops.size();
    num_points += parts.back().num_points;
  }
  if (count > limit) {
    return absl::ResourceExhaustedError(absl::StrCat("the product would have ", count.get_str(),
                                                     " generators, and the limit is ", limit));
  }
  ASSIGN_OR_RETURN(const Juxtaposer layout, Juxtaposer::For(parts));
  Generators product;
  std::vector<const Literal*> chosen(parts.size());
  for (size_t active = 0; active < parts.size(); ++active) {
    const auto choices = [&](size_t i) -> const std::vector<Literal>& {
      return i == active ? parts[i].generators : parts[i].tops;
    };
    size_t num_choices = 1;
    for (size_t i = 0; i < parts.size(); ++i) num_choices *= choices(i).size();
    for (size_t number = 0; number < num_choices; ++number) {
      RETURN_IF_ERROR(progress.Check());
      RETURN_IF_ERROR(lease.Grow(2 * sizeof(Literal) + 8 * num_points));
      for (size_t i = parts.size(), rest = number; i-- > 0; rest /= choices(i).size()) {
        chosen[i] = &choices(i)[rest % choices(i).size()];
      }
      product.elements.push_back(layout.Join(chosen));
    }
  }
  return product;
}

}  // namespace invcong
