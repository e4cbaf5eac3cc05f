#include "core/group/element_closures.h"

#include <algorithm>
#include <map>
#include <memory>
#include <set>
#include <utility>

#include "common/status_macros.h"
#include "core/group/normal_closure.h"
#include "core/group/normal_generators.h"
#include "core/group/random_member.h"

namespace invcong {
namespace {

// Requires that the order of `g` is a power of a prime.
size_t PrimeOfOrder(const Perm& g) {
  for (Point start = 0; start < g.degree(); ++start) {
    size_t length = 1;
    for (Point point = g[start]; point != start; point = g[point]) ++length;
    for (size_t prime = 2; prime <= length; ++prime) {
      if (length % prime == 0) return prime;
    }
  }
  return 1;
}

// An element is a product of powers of itself, one for each prime. So its closure is a product of
// some alternating factors and of at most one closure for each prime.
absl::StatusOr<std::set<uint32_t>> PossibleClosures(const GroupPtr& group, size_t alternating,
                                                    SubgroupTable& table, Progress& progress) {
  std::map<std::pair<size_t, size_t>, std::set<uint32_t>> families;
  const auto add = [&](const Perm& g) -> absl::StatusOr<bool> {
    auto closure = std::make_shared<PermGroup>(PermGroup::SubgroupOf(*group));
    RETURN_IF_ERROR(closure->AddConjugates(g, *group, progress));
    families[{alternating, PrimeOfOrder(g)}].insert(table.NumberOf(closure));
    if (alternating > 0) --alternating;
    return true;
  };
  RETURN_IF_ERROR(ForEachNormalGenerator(group, {}, SIZE_MAX, add, progress));
  std::set<uint32_t> products = {SubgroupTable::kTrivial};
  for (const auto& [unused, family] : families) {
    for (const uint32_t a : std::vector(products.begin(), products.end())) {
      for (const uint32_t b : family) {
        RETURN_IF_ERROR(progress.Check());
        ASSIGN_OR_RETURN(const uint32_t product, table.Product(a, b, progress));
        products.insert(product);
      }
    }
  }
  return products;
}

absl::StatusOr<std::set<uint32_t>> ClosuresOfGenerators(const GroupPtr& group,
                                                        const ChiefSeriesSource& source,
                                                        size_t limit, SubgroupTable& table,
                                                        Progress& progress) {
  std::set<uint32_t> closures;
  const auto add = [&](const Perm& g) -> absl::StatusOr<bool> {
    ASSIGN_OR_RETURN(const GroupPtr closure, NormalClosureOver(*group, {}, {g}, progress));
    closures.insert(table.NumberOf(closure));
    return true;
  };
  RETURN_IF_ERROR(ForEachNormalGenerator(group, source, limit, add, progress));
  return closures;
}

}  // namespace

absl::StatusOr<BigInt> ClosureCounts::Exactly(const PermGroup& subgroup, BigInt inside,
                                              Progress& progress) const {
  const BigInt order = subgroup.Order();
  for (const Counted& smaller : counted_) {
    if (smaller.order >= order) break;
    RETURN_IF_ERROR(progress.Check());
    if (subgroup.Contains(smaller.element)) inside -= smaller.count;
  }
  return inside;
}

void ClosureCounts::Add(const PermGroup& subgroup, Perm element, BigInt count) {
  counted_.push_back({subgroup.Order(), std::move(element), std::move(count)});
}

absl::StatusOr<bool> ClosureIs(const PermGroup& target, const Perm& g, const PermGroup& normal,
                               const PermGroup& group, Progress& progress) {
  RETURN_IF_ERROR(progress.Check());
  PermGroup closure = PermGroup::SubgroupOf(group);
  RETURN_IF_ERROR(closure.AddAll(normal.generators(), progress));
  RETURN_IF_ERROR(closure.AddConjugates(g, group, progress));
  return closure.Order() == target.Order();
}

absl::StatusOr<std::vector<ElementClosure>> ElementClosures(const GroupPtr& group,
                                                            const ChiefSeriesSource& source,
                                                            size_t limit, SubgroupTable& table,
                                                            Progress& progress) {
  // Without a sweep the candidates are found on the way, and lie ahead of it: the closure of an
  // element is the product of a smaller one and a join-irreducible subgroup.
  std::set<uint32_t> possible = {SubgroupTable::kTrivial};
  std::set<uint32_t> irreducibles;
  ASSIGN_OR_RETURN(const std::optional<size_t> alternating, NumFactorsBeforeSweep(group, progress));
  if (alternating) {
    ASSIGN_OR_RETURN(possible, PossibleClosures(group, *alternating, table, progress));
  } else {
    ASSIGN_OR_RETURN(irreducibles, ClosuresOfGenerators(group, source, limit, table, progress));
  }
  MemoryLease lease = progress.NewLease();
  const size_t bytes_each = 4 * (sizeof(ElementClosure) + Perm(group->degree()).num_bytes());
  std::set<std::pair<BigInt, uint32_t>> by_order;
  const auto add_candidate = [&](uint32_t number) {
    return lease.Grow(by_order.emplace(table.Order(number), number).second ? bytes_each : 0);
  };
  for (const uint32_t number : possible) RETURN_IF_ERROR(add_candidate(number));
  std::vector<ElementClosure> closures;
  ClosureCounts counts;
  std::mt19937_64 random(group->degree());
  for (const auto& [order, number] : by_order) {
    const PermGroup& subgroup = table[number];
    ASSIGN_OR_RETURN(BigInt count, counts.Exactly(subgroup, order, progress));
    if (count == 0) continue;
    Perm g;
    for (bool found = false; !found;) {
      g = RandomMember(subgroup, random);
      ASSIGN_OR_RETURN(found,
                       ClosureIs(subgroup, g, table[SubgroupTable::kTrivial], *group, progress));
    }
    counts.Add(subgroup, g, std::move(count));
    closures.push_back({number, std::move(g)});
    if (closures.size() - 1 > limit) return absl::OutOfRangeError("too many closures");
    for (const uint32_t irreducible : irreducibles) {
      RETURN_IF_ERROR(progress.Check());
      ASSIGN_OR_RETURN(const uint32_t product, table.Product(number, irreducible, progress));
      RETURN_IF_ERROR(add_candidate(product));
    }
  }
  return closures;
}

}  // namespace invcong
