#include "tests/support/defined.h"

#include <cstdint>

#include "core/congruence/special.h"
#include "core/derived/generated.h"
#include "core/kinds/arithmetic.h"
#include "tests/support/matchers.h"

namespace invcong::testing {

void ExpectIsDefinedAs(const SemigroupPtr& made, const Defined& defined, Random& random) {
  ASSERT_EQ(made->size(), defined.size());
  Progress progress;
  std::vector<Map> maps;
  for (int a = 0; a < defined.size(); ++a) {
    const Literal& x = defined.literals[a];
    const int inverse = defined.InverseOf(a);
    ASSERT_GE(inverse, 0);
    ASSERT_TRUE(made->Member(x)) << ToString(x);
    ASSERT_EQ(made->kind().Decode(*made->Member(x)), x) << ToString(x);
    ASSERT_EQ(Must(Multiply({{x, -1}}, made.get(), progress)), defined.literals[inverse]);
    Map& action = maps.emplace_back();
    for (int b = 0; b < defined.size(); ++b) {
      const int product = defined.table[b][a];
      action.push_back(defined.table[product][inverse] == b ? product : -1);
      ASSERT_EQ(made->kind().Product(*made->Member(defined.literals[b]), *made->Member(x)),
                made->Member(defined.literals[product]));
    }
  }
  Sample sample = Sample::Of(maps);
  const Listed& listed = sample.listed;
  std::vector<Literal> literals(maps.size());
  for (size_t a = 0; a < maps.size(); ++a) literals[listed.IndexOf(maps[a])] = defined.literals[a];
  sample.Adopt(made, literals);
  EXPECT_EQ(made->num_d_classes(), NumClasses(listed.JClasses()));
  const IndexPairs pairs = sample.RandomPairs(random);
  ExpectCongruenceIs(sample, sample.Generate(pairs), listed.Congruence(pairs), random);
  std::vector<std::vector<int>> conjugates(listed.size());
  for (int a = 0; a < listed.size(); ++a) {
    for (const int e : listed.idempotents()) {
      conjugates[a].push_back(listed.Product(listed.Product(a, e), listed.Inverse(a)));
    }
  }
  EXPECT_EQ(sample.PartitionOf(*Must(MaximumIdempotentSeparatingCongruence(made, progress))),
            PartitionBy(conjugates));
  const int a = random.Below(listed.size());
  EXPECT_EQ(Must(SubsemigroupOf(made, {sample.elements[a]}, progress))->size(),
            Listed::InverseClosure({listed[a]}, SIZE_MAX)->size());
  if (listed.size() <= 16) ExpectLatticeIsRight(sample);
}

Permutation PermutationOfMap(const Map& g) {
  return Permutation::Extending(std::get<PartialPerm>(ToLiteral(g))).value();
}

std::vector<Map> MembersOf(const Listed& listed) {
  std::vector<Map> members(listed.size());
  for (int a = 0; a < listed.size(); ++a) members[a] = listed[a];
  return members;
}

}  // namespace invcong::testing
