#include "core/group/chief_series.h"

#include <optional>
#include <random>
#include <utility>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "core/group/normal_closure.h"
#include "core/group/random_member.h"

namespace invcong {
namespace {

// Of random elements, for each factor.
constexpr int kNumTrials = 4;

absl::Status Require(bool holds, absl::string_view otherwise) {
  if (holds) return absl::OkStatus();
  return absl::InternalError(absl::StrCat("the chief series that was found is wrong: ", otherwise));
}

class SeriesCheck {
 public:
  SeriesCheck(const PermGroup& group, Progress& progress)
      : group_(group), progress_(progress), random_(group.degree()) {}

  absl::StatusOr<ChiefFactor> Factor(const ClaimedFactor& claimed, GroupPtr lower, bool is_first) {
    ChiefFactor factor = {.upper = nullptr, .lower = std::move(lower), .centraliser = nullptr};
    ASSIGN_OR_RETURN(factor.upper, NormalSubgroup(claimed.upper, *factor.lower));
    const std::vector<Perm>& generators = claimed.upper.generators;
    const std::vector<uint32_t> primes = PrimesOf(factor.upper->Order() / factor.lower->Order());
    RETURN_IF_ERROR(Require(!primes.empty(), "a term is repeated"));
    ASSIGN_OR_RETURN(const std::optional<Perm> commutator,
                     CommutatorOutside(generators, generators, *factor.lower));
    if (!commutator) {
      factor.prime = primes[0];
      for (const Perm& g : generators) {
        RETURN_IF_ERROR(Require(factor.lower->Contains(PowerOf(g, factor.prime)),
                                "an abelian factor is not elementary"));
      }
    } else {
      RETURN_IF_ERROR(RequireGenerates(*commutator, factor));
    }
    if (factor.upper->Order() != factor.lower->Order() * factor.prime) {
      for (int trial = 0; trial < kNumTrials; ++trial) {
        for (const Perm& g : PowersOfPrimeOrder(*factor.upper, *factor.lower)) {
          RETURN_IF_ERROR(RequireGenerates(g, factor));
        }
      }
    }
    if (factor.prime == 0 && !is_first) {
      ASSIGN_OR_RETURN(factor.centraliser, Centraliser(claimed, *factor.lower));
    }
    return factor;
  }

 private:
  absl::StatusOr<GroupPtr> NormalSubgroup(const ClaimedSubgroup& claimed, const PermGroup& lower) {
    RETURN_IF_ERROR(Require(group_.ContainsAll(claimed.generators), "it leaves the group"));
    std::vector<Perm> generators = claimed.generators;
    generators.insert(generators.end(), lower.generators().begin(), lower.generators().end());
    ASSIGN_OR_RETURN(GroupPtr subgroup, GenerateSubgroup(group_, generators, progress_));
    RETURN_IF_ERROR(Require(subgroup->Order() == claimed.order, "a subgroup has another order"));
    ASSIGN_OR_RETURN(const std::optional<Perm> outside,
                     CommutatorOutside(claimed.generators, group_.generators(), *subgroup));
    RETURN_IF_ERROR(Require(!outside, "a subgroup is not normal"));
    return subgroup;
  }

  absl::StatusOr<GroupPtr> Centraliser(const ClaimedFactor& claimed, const PermGroup& lower) {
    ASSIGN_OR_RETURN(GroupPtr centraliser, NormalSubgroup(claimed.centraliser, lower));
    const std::vector<Perm>& upper = claimed.upper.generators;
    ASSIGN_OR_RETURN(auto outside, CommutatorOutside(claimed.centraliser.generators, upper, lower));
    RETURN_IF_ERROR(Require(!outside, "a centraliser is too large"));
    for (int trial = 0; trial < 8 * kNumTrials; ++trial) {
      for (const Perm& g : PowersOfPrimeOrder(group_, *centraliser)) {
        ASSIGN_OR_RETURN(outside, CommutatorOutside({g}, upper, lower));
        RETURN_IF_ERROR(Require(outside.has_value(), "a centraliser is too small"));
      }
    }
    return centraliser;
  }

  // The first commutator that is not in `subgroup`, if there is one.
  absl::StatusOr<std::optional<Perm>> CommutatorOutside(absl::Span<const Perm> as,
                                                        absl::Span<const Perm> bs,
                                                        const PermGroup& subgroup) {
    for (const Perm& a : as) {
      for (const Perm& b : bs) {
        RETURN_IF_ERROR(progress_.Check());
        if (!subgroup.Contains(Commutator(a, b))) return Commutator(a, b);
      }
    }
    return std::nullopt;
  }

  absl::Status RequireGenerates(const Perm& g, const ChiefFactor& factor) {
    ASSIGN_OR_RETURN(const auto closure,
                     NormalClosureOver(group_, factor.lower->generators(), {g}, progress_));
    return Require(closure->Order() == factor.upper->Order(), "a factor can be refined");
  }

  // The powers of a random member of `upper` that have prime order modulo `lower`. These lie in
  // small normal subgroups far more often than the member itself.
  std::vector<Perm> PowersOfPrimeOrder(const PermGroup& upper, const PermGroup& lower) {
    const Perm g = RandomMember(upper, random_);
    BigInt order = 1;
    std::vector<bool> seen(g.degree());
    for (Point start = 0; start < g.degree(); ++start) {
      uint32_t length = 0;
      for (Point point = start; !seen[point]; point = g[point], ++length) seen[point] = true;
      if (length > 0) mpz_lcm_ui(order.get_mpz_t(), order.get_mpz_t(), length);
    }
    std::vector<Perm> powers;
    for (const uint32_t p : PrimesOf(order)) {
      while (order % p == 0 && lower.Contains(PowerOf(g, order / p))) order /= p;
      if (order % p == 0) powers.push_back(PowerOf(g, order / p));
    }
    return powers;
  }

  const PermGroup& group_;
  Progress& progress_;
  std::mt19937_64 random_;
};

}  // namespace

absl::StatusOr<std::vector<ChiefFactor>> CheckChiefSeries(const GroupPtr& group,
                                                          const ClaimedSeries& claimed,
                                                          Progress& progress) {
  SeriesCheck check(*group, progress);
  std::vector<ChiefFactor> factors(claimed.size());
  GroupPtr term = std::make_shared<PermGroup>(PermGroup::SubgroupOf(*group));
  for (size_t i = claimed.size(); i-- > 0;) {
    ASSIGN_OR_RETURN(factors[i], check.Factor(claimed[i], term, i == 0));
    term = factors[i].upper;
  }
  RETURN_IF_ERROR(Require(term->Order() == group->Order(), "it does not start at the group"));
  return factors;
}

}  // namespace invcong
