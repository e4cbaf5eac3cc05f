#include <cstdint>
#include <vector>

#include "core/element/shuffle.h"
#include "core/kinds/arithmetic.h"
#include "tests/support/matchers.h"
#include "tests/support/samples.h"

namespace invcong::testing {
namespace {

template <typename Entry>
void ExpectKernelsAgree(size_t degree, Random& random) {
  const size_t size = PaddedDegree(degree);
  std::vector<Entry> indices(size);
  std::vector<Entry> table(size);
  std::vector<Entry> expected(size);
  for (size_t i = 0; i < size; ++i) {
    indices[i] = random.Below(size);
    table[i] = random.Below(size);
  }
  for (size_t i = 0; i < size; ++i) expected[i] = table[indices[i]];
  for (int set = 0; set <= static_cast<int>(BestInstructionSet()); ++set) {
    const ShuffleKernel kernel = ShuffleFor(degree, static_cast<InstructionSet>(set));
    std::vector<Entry> out(size);
    kernel(indices.data(), table.data(), out.data(), size);
    EXPECT_EQ(out, expected) << "degree " << degree << ", instruction set " << set;
    out = indices;
    kernel(out.data(), table.data(), out.data(), size);
    EXPECT_EQ(out, expected) << "in place, degree " << degree << ", instruction set " << set;
  }
}

TEST(Shuffle, EveryKernelEqualsTheDefinition) {
  Random random(1);
  for (size_t degree = 0; degree <= kMaxNarrowDegree; ++degree) {
    ExpectKernelsAgree<uint8_t>(degree, random);
  }
  for (size_t degree = kMaxNarrowDegree + 1; degree < 300; ++degree) {
    ExpectKernelsAgree<uint32_t>(degree, random);
  }
}

#if defined(__aarch64__)
// Otherwise the test above would hold only the plain kernels to the definition.
TEST(Shuffle, NeonIsChosenOnArm64) {
  ASSERT_EQ(BestInstructionSet(), InstructionSet::kNeon);
  for (size_t degree = 16; degree <= kMaxNarrowDegree; degree *= 2) {
    EXPECT_EQ(ShuffleFor(degree), ShuffleFor(degree, InstructionSet::kNeon));
    EXPECT_NE(ShuffleFor(degree), ShuffleFor(degree, InstructionSet::kPlain));
  }
}
#endif

TEST(PartialPerm, NamesWhyListsAreNoMap) {
  constexpr auto kInvalid = absl::StatusCode::kInvalidArgument;
  EXPECT_TRUE(Fails(PartialPerm::Make({1, 2}, {3, 3}), kInvalid, "1 and 2 both go to 3"));
  EXPECT_TRUE(Fails(PartialPerm::Make({2, 2}, {3, 4}), kInvalid, "2 is in the domain twice"));
  EXPECT_TRUE(Fails(PartialPerm::Make({1, 2}, {3}), kInvalid, "lengths 2 and 1"));
  EXPECT_TRUE(Fails(PartialPerm::Make({0}, {3}), kInvalid, "0 is not a point"));
  EXPECT_TRUE(Fails(PartialPerm::Make({1}, {kLargestPoint + 1}), kInvalid, "is not a point"));
}

TEST(PartialPerm, PrintsAsGapDoes) {
  EXPECT_EQ(ToString(Must(PartialPerm::Make({3, 1, 2}, {3, 2, 4}))), "[1,2,4](3)");
  EXPECT_EQ(ToString(Must(PartialPerm::Make({1, 2, 9, 5}, {2, 1, 3, 7}))), "[5,7][9,3](1,2)");
  EXPECT_EQ(ToString(Must(PartialPerm::Make({1, 4}, {1, 4}))),
            "<identity partial perm on [ 1, 4 ]>");
  EXPECT_EQ(ToString(PartialPerm()), "<empty partial perm>");
}

Literal Multiplied(const std::vector<Factor>& factors) {
  Progress progress;
  return Must(Multiply(factors, nullptr, progress));
}

TEST(Multiply, EqualsComposition) {
  Random random(2);
  for (int round = 0; round < 300; ++round) {
    const size_t degree = random.Between(1, 300);
    const Map a = random.PartialPermutation(degree);
    const Map b = random.PartialPermutation(degree);
    const int exponent = random.Between(1, 9);
    Map expected = a;
    for (int i = 0; i < exponent; ++i) expected = Compose(expected, Invert(b));
    EXPECT_EQ(Multiplied({{ToLiteral(a), 1}, {ToLiteral(b), -exponent}}), ToLiteral(expected));
  }
}

TEST(Multiply, TakesZeroAndHugeExponents) {
  const Literal x = ToLiteral({1, 2, 0, 4, -1, -1});
  EXPECT_EQ(Multiplied({{x, 0}}), ToLiteral({0, 1, 2, 3, 4, -1}));
  EXPECT_EQ(Multiplied({{x, BigInt("1000000000000000000000000000000")}}), ToLiteral({1, 2, 0}));
}

}  // namespace
}  // namespace invcong::testing
