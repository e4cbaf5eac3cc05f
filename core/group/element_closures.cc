#include "core/group/element_closures.h"

#include <algorithm>
#include <map>
#include <memory>
#include <set>
#include <utility>

#include "common/status_macros.h"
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
absl::StatusOr<std::set<uint32_t>> PossibleClosures(const GroupPtr& group, SubgroupTable& table,
                                                    Progress& progress) {
  ASSIGN_OR_RETURN(size_t alternating, NumAlternatingFactors(group, progress));
  std::map<std::pair<size_t, size_t>, std::set<uint32_t>> families;
  const auto add = [&](const Perm& g) -> absl::StatusOr<bool> {
    auto closure = std::make_shared<PermGroup>(PermGroup::SubgroupOf(*group));
    RETURN_IF_ERROR(closure->AddConjugates(g, *group, progress));
    families[{alternating, PrimeOfOrder(g)}].insert(table.NumberOf(closure));
    if (alternating > 0) --alternating;
    return true;
  };
  RETURN_IF_ERROR(ForEachNormalGenerator(group, add, progress));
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
                                                            SubgroupTable& table,
                                                            Progress& progress) {
  ASSIGN_OR_RETURN(const std::set<uint32_t> possible, PossibleClosures(group, table, progress));
  MemoryLease lease = progress.NewLease();
  RETURN_IF_ERROR(lease.Grow(4 * possible.size() *
                             (sizeof(ElementClosure) + Perm(group->degree()).num_bytes())));
  std::set<std::pair<BigInt, uint32_t>> by_order;
  for (const uint32_t number : possible) by_order.emplace(table.Order(number), number);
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
  }
  return closures;
}

}  // namespace invcong
