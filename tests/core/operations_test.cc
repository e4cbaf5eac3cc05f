// Holds joins, meets, the named congruences and the properties to brute force.

#include "core/congruence/operations.h"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/congruence/kernel_trace.h"
#include "core/congruence/properties.h"
#include "core/congruence/special.h"
#include "core/semigroup/order.h"
#include "tests/support/groups.h"

namespace invcong::testing {
namespace {

template <typename Check>
void ForSamples(int first_seed, int count, size_t max_size, Check check) {
  for (int seed = first_seed; seed < first_seed + count && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    check(Sample::Draw(random, max_size, seed % 20 == 0 ? 70 : 0), random);
  }
}

bool Equal(const CongruencePtr& a, const CongruencePtr& b) {
  Progress progress;
  return Must(IsContained(*a, *b, progress)) && Must(IsContained(*b, *a, progress));
}

TEST(Operations, JoinMeetAndContainmentEqualBruteForce) {
  ForSamples(10'000, 1000, 200, [](const Sample& sample, Random& random) {
    const IndexPairs first = sample.RandomPairs(random);
    const IndexPairs second = sample.RandomPairs(random);
    const Partition a = sample.listed.Congruence(first);
    const Partition b = sample.listed.Congruence(second);
    IndexPairs both = first;
    both.insert(both.end(), second.begin(), second.end());
    IndexPairs classes;
    for (size_t i = 0; i < a.size(); ++i) classes.emplace_back(a[i], b[i]);

    Progress progress;
    const CongruencePtr rho = sample.Generate(first);
    const CongruencePtr sigma = sample.Generate(second);
    ExpectCongruenceIs(sample, Must(Join(*rho, *sigma, progress)), sample.listed.Congruence(both),
                       random);
    ExpectCongruenceIs(sample, Must(Meet(*rho, *sigma, progress)), PartitionBy(classes), random);
    EXPECT_EQ(Must(IsContained(*rho, *sigma, progress)), Refines(a, b));
  });
}

TEST(Operations, ObeyTheLatticeLawsAndGeneratingPairsGiveTheCongruenceBack) {
  ForSamples(20'000, 400, 600, [](const Sample& sample, Random& random) {
    Progress progress;
    const auto join = [&](const auto& x, const auto& y) { return Must(Join(*x, *y, progress)); };
    const auto meet = [&](const auto& x, const auto& y) { return Must(Meet(*x, *y, progress)); };
    const CongruencePtr a = sample.Generate(sample.RandomPairs(random));
    const CongruencePtr b = sample.Generate(sample.RandomPairs(random));
    const CongruencePtr c = Must(MaximumIdempotentSeparatingCongruence(sample.semigroup, progress));
    EXPECT_TRUE(Equal(join(a, b), join(b, a)) && Equal(meet(a, b), meet(b, a)));
    EXPECT_TRUE(Equal(join(join(a, b), c), join(a, join(b, c))));
    EXPECT_TRUE(Equal(meet(meet(a, b), c), meet(a, meet(b, c))));
    EXPECT_TRUE(Equal(join(a, meet(a, b)), a) && Equal(meet(a, join(a, b)), a));
    for (const CongruencePtr& rho : {c, meet(a, b), join(meet(a, c), b)}) {
      IndexPairs pairs;
      for (const DClassId d : sample.semigroup->d_class_ids()) {
        for (const Pair& pair : GeneratingPairsAt(*rho, d)) {
          pairs.emplace_back(sample.IndexOf(pair.a), sample.IndexOf(pair.b));
        }
      }
      EXPECT_EQ(sample.listed.Congruence(pairs), sample.PartitionOf(*rho));
      const Element& s = sample.elements[random.Below(sample.elements.size())];
      EXPECT_TRUE(sample.Generate(pairs)->Representative(s) == rho->Representative(s));
    }
  });
}

// The ideal that `a` generates.
std::set<int> Ideal(const Listed& listed, int a) {
  std::set<int> left;
  std::set<int> ideal;
  for (int s = 0; s < listed.size(); ++s) left.insert(listed.Product(s, a));
  for (const int b : left) {
    for (int s = 0; s < listed.size(); ++s) ideal.insert(listed.Product(b, s));
  }
  return ideal;
}

Partition Collapse(const Listed& listed, const std::set<int>& ideal) {
  Partition rho = Interval(0, listed.size());
  for (const int a : ideal) rho[a] = *ideal.begin();
  return rho;
}

TEST(Special, NamedCongruencesAndPropertiesEqualTheirDefinitions) {
  std::map<std::string, std::set<bool>> outcomes;
  ForSamples(30'000, 600, 120, [&](const Sample& sample, Random& random) {
    const Listed& listed = sample.listed;
    const SemigroupPtr& s = sample.semigroup;
    std::vector<std::vector<int>> conjugates(listed.size());
    std::vector<int> lowest = Interval(0, listed.size());
    bool unitary = true;
    bool clifford = true;
    for (int a = 0; a < listed.size(); ++a) {
      for (const int e : listed.idempotents()) {
        conjugates[a].push_back(listed.Product(listed.Product(a, e), listed.Inverse(a)));
        lowest[a] = listed.Product(lowest[a], e);
        unitary = unitary && (listed.Product(e, a) != e || listed.Product(a, a) == a);
        clifford = clifford && listed.Product(e, a) == listed.Product(a, e);
      }
    }
    Progress progress;
    const Partition mu = PartitionBy(conjugates);
    ExpectCongruenceIs(sample, Must(MaximumIdempotentSeparatingCongruence(s, progress)), mu,
                       random);
    ExpectCongruenceIs(sample, Must(MinimumGroupCongruence(s, progress)), PartitionBy(lowest),
                       random);
    ExpectCongruenceIs(sample, Must(TrivialCongruence(s, progress)), listed.Congruence({}), random);
    ExpectCongruenceIs(sample, Must(UniversalCongruence(s, progress)), Partition(listed.size()),
                       random);
    const int a = random.Below(listed.size());
    const CongruencePtr rees = Must(ReesCongruence(s, {sample.elements[a]}, progress));
    ExpectCongruenceIs(sample, rees, Collapse(listed, Ideal(listed, a)), random);
    EXPECT_TRUE(IsReesCongruence(*rees));

    const IndexPairs pairs = sample.RandomPairs(random);
    const Partition rho = listed.Congruence(pairs);
    std::set<int> zero_class = Ideal(listed, lowest[0]);
    for (int b = 0; b < listed.size(); ++b) {
      if (rho[b] == rho[lowest[0]]) zero_class.insert(b);
    }
    const auto expect = [&](const std::string& name, bool actual, bool expected) {
      EXPECT_EQ(actual, expected) << name;
      outcomes[name].insert(expected);
    };
    expect("Rees", IsReesCongruence(*sample.Generate(pairs)), rho == Collapse(listed, zero_class));
    expect("E-unitary", Must(IsEUnitary(s, progress)), unitary);
    expect("Clifford", IsClifford(*s), clifford);
    expect("fundamental", Must(IsFundamental(s, progress)), mu == listed.Congruence({}));
  });
  for (const auto& [name, seen] : outcomes) EXPECT_EQ(seen.size(), 2) << name;
}

TEST(Order, CoversOfDClassesEqualThoseOfPrincipalIdeals) {
  ForSamples(40'000, 200, 100, [](const Sample& sample, Random& /*random*/) {
    const Semigroup& s = *sample.semigroup;
    std::vector<int> bases;
    std::vector<std::set<int>> ideals;
    for (const DClassId d : s.d_class_ids()) {
      bases.push_back(sample.IndexOf(s.Idempotent(BaseOf(d))));
      ideals.push_back(Ideal(sample.listed, bases.back()));
    }
    const auto above = [&](DClassId a, DClassId b) {
      return a != b && ideals[Index(a)].contains(bases[Index(b)]);
    };
    std::vector<std::vector<DClassId>> expected(s.num_d_classes());
    for (const DClassId a : s.d_class_ids()) {
      for (const DClassId b : s.d_class_ids()) {
        bool covers = above(a, b);
        for (const DClassId c : s.d_class_ids()) covers = covers && !(above(a, c) && above(c, b));
        if (covers) expected[Index(a)].push_back(b);
      }
    }
    Progress progress;
    EXPECT_EQ(Must(DClassCovers(s, progress)), expected);
  });
}

// The first condition for a congruence pair that fails, in the order in which the core tries them.
std::string FailedCondition(const Listed& listed, const std::set<int>& kernel,
                            const Partition& tau) {
  const auto conjugate = [&](int a, int s) {
    return listed.Product(listed.Product(listed.Inverse(s), a), s);
  };
  std::set<int> failures;
  for (int a = 0; a < listed.size(); ++a) {
    const int right = listed.Product(listed.Inverse(a), a);
    const bool inside = kernel.contains(a);
    if (right == a && !inside) failures.insert(0);
    for (const int t : kernel) {
      if (!kernel.contains(conjugate(t, a))) failures.insert(1);
    }
    if (inside && tau[right] != tau[listed.Product(a, listed.Inverse(a))]) failures.insert(3);
    for (const int e : listed.idempotents()) {
      if (tau[conjugate(e, a)] != tau[conjugate(tau[e], a)]) failures.insert(2);
      if (!inside && tau[e] == tau[right] && kernel.contains(listed.Product(a, e))) {
        failures.insert(4);
      }
    }
  }
  const std::vector<std::string> names = {"not full", "kernel is not normal",
                                          "not a normal congruence", "CP2", "CP1"};
  return failures.empty() ? "" : names[*failures.begin()];
}

TEST(KernelTrace, AcceptsExactlyTheCongruencePairsAndNamesWhatFails) {
  std::set<std::string> outcomes;
  ForSamples(50'000, 900, 70, [&](const Sample& sample, Random& random) {
    const Listed& listed = sample.listed;
    Progress progress;
    const IndexPairs pairs = sample.RandomPairs(random);
    std::vector<int> members = listed.Kernel(listed.Congruence(pairs));
    KernelSource kernel = Must(Classes::Of(sample.Generate(pairs), progress));
    if (const int style = random.Below(4); style > 0) {
      if (style == 2) members = listed.idempotents();
      if (style == 3) members.resize(members.size() - 1);
      if (style > 1) members.push_back(random.Below(listed.size()));
      std::vector<Map> generators;
      generators.reserve(members.size());
      for (const int a : members) generators.push_back(listed[a]);
      kernel = Build(generators);
      const Listed closure = Listed::InverseClosure(generators, SIZE_MAX).value();
      for (int a = 0; a < closure.size(); ++a) members.push_back(listed.IndexOf(closure[a]));
    }

    const IndexPairs other = random.Below(2) == 0 ? pairs : sample.RandomPairs(random);
    const Partition rho = listed.Congruence(other);
    std::map<int, std::vector<int>> blocks;
    const int style = random.Below(4);
    for (const int e : listed.idempotents())
      blocks[style == 0 ? random.Below(3) : rho[e]].push_back(e);
    Partition tau(listed.size());
    std::vector<std::vector<Element>> lists;
    for (const auto& [key, block] : blocks) {
      lists.emplace_back();
      for (const int e : block) {
        tau[e] = block[0];
        lists.back().push_back(sample.elements[e]);
      }
    }
    const TraceSource trace = style == 1 ? TraceSource(sample.Generate(other)) : lists;

    const std::set<int> wanted(members.begin(), members.end());
    const std::string failed = FailedCondition(listed, wanted, tau);
    outcomes.insert(failed);
    const auto result = FromKernelAndTrace(sample.semigroup, kernel, trace, progress);
    if (!failed.empty()) {
      EXPECT_TRUE(Fails(result, absl::StatusCode::kInvalidArgument, failed));
      return;
    }
    Partition expected;
    for (int a = 0; a < listed.size(); ++a) {
      int b = 0;
      while (tau[listed.Product(listed.Inverse(a), a)] !=
                 tau[listed.Product(listed.Inverse(b), b)] ||
             !wanted.contains(listed.Product(a, listed.Inverse(b)))) {
        ++b;
      }
      expected.push_back(b);
    }
    ExpectCongruenceIs(sample, Must(result), expected, random);
  });
  EXPECT_EQ(outcomes.size(), 6);
}

}  // namespace
}  // namespace invcong::testing
