#include "tests/support/both_methods.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include "core/congruence/classes.h"
#include "core/congruence/operations.h"
#include "core/congruence/properties.h"
#include "core/congruence/special.h"
#include "core/semigroup/order.h"
#include "tests/support/matchers.h"
#include "tests/support/samples.h"

namespace invcong::testing {
namespace {

Map WithLosses(Map a, int losses, Random& random) {
  for (; losses > 0; --losses) a[random.Below(a.size())] = -1;
  return a;
}

// It keeps the order of the points, or their cyclic order.
Map MonotoneMap(int degree, bool cyclic, Random& random) {
  const int rank = std::max(0, degree - random.Below(3));
  Map from = random.Permutation(degree);
  Map to = random.Permutation(degree);
  std::sort(from.begin(), from.begin() + rank);
  std::sort(to.begin(), to.begin() + rank);
  const int turn = cyclic ? random.Below(degree) : 0;
  Map a(degree, -1);
  for (int i = 0; i < rank; ++i) a[from[i]] = to[(i + turn) % rank];
  return a;
}

// One to three orbits side by side. On some, all generators are permutations, so there is no zero.
std::vector<Map> MapsOnOrbits(Random& random) {
  std::vector<Map> generators(random.Between(1, 5));
  const int num_orbits = random.Between(1, 3);
  for (int orbit = 0; orbit < num_orbits; ++orbit) {
    const int degree = random.Between(1, num_orbits == 1 ? 10 : 12 / num_orbits);
    const int style = random.Below(6);
    for (Map& x : generators) {
      Map part(degree);
      std::iota(part.begin(), part.end(), 0);
      if (style <= 1) {
        part = MonotoneMap(degree, style == 1, random);
      } else if (style == 2 || random.Below(3) > 0) {
        part = random.Permutation(degree);
      }
      if (style > 2) part = WithLosses(part, random.Below(style - 1), random);
      const auto start = static_cast<int>(x.size());
      for (const int image : part) x.push_back(image < 0 ? -1 : start + image);
    }
  }
  return generators;
}

Literal RandomBlockBijection(int degree, Random& random) {
  const int rank = std::max(1, degree - random.Below(4) * random.Below(2));
  std::vector<Bipartition::Block> blocks(rank);
  const bool uniform = random.Below(2) == 0;
  const Map from = random.Permutation(degree);
  const Map to = random.Below(3) == 0 ? from : random.Permutation(degree);
  for (int i = 0; i < degree; ++i) {
    const int block = i < rank ? i : random.Below(rank);
    blocks[block].push_back(from[i] + 1);
    blocks[i < rank || uniform ? block : random.Below(rank)].push_back(-to[i] - 1);
  }
  return Must(Bipartition::Make(blocks));
}

Generators DrawGenerators(Random& random, Tally& tally) {
  Generators generators;
  const int style = random.Below(5);
  if (style == 0) {
    ++tally["block bijections"];
    const int degree = random.Between(2, 7);
    generators.elements.resize(random.Between(1, 4));
    for (Literal& x : generators.elements) x = RandomBlockBijection(degree, random);
    return generators;
  }
  const std::vector<Map> maps = style == 1 ? RandomGenerators(random) : MapsOnOrbits(random);
  const Map names = random.Permutation(maps[0].size());
  const bool renamed = random.Below(3) > 0;
  tally["renamed points"] += renamed ? 1 : 0;
  for (const Map& x : maps) {
    generators.elements.push_back(
        ToLiteral(renamed ? Compose(Compose(Invert(names), x), names) : x));
  }
  return generators;
}

// Whether the letters, as block bijections, join all points.
bool IsTransitive(const Semigroup& semigroup) {
  std::vector<size_t> orbit(semigroup.kind().num_points() + 1);
  std::iota(orbit.begin(), orbit.end(), 0);
  for (const Element& x : semigroup.letters()) {
    const TwoSides sides = semigroup.kind().Split(x);
    for (size_t from = 1; from < orbit.size(); ++from) {
      for (size_t to = 1; to < orbit.size() && sides.left[from] != 0; ++to) {
        if (sides.left[from] != sides.right[to]) continue;
        std::replace(orbit.begin(), orbit.end(), size_t{orbit[from]}, size_t{orbit[to]});
      }
    }
  }
  return std::all_of(orbit.begin() + 1, orbit.end(), [&](size_t i) { return i == orbit.back(); });
}

Element ElementAtRandom(const ElementSet& set, Random& random) {
  BigInt offset = 0;
  for (int i = 0; i < 3; ++i) offset = (offset << 30) + random.Below(1 << 30);
  return *ElementSet::Cursor(set, offset % set.size()).Next();
}

// The elements of both semigroups have equal bytes, as their kinds are equal.
class Comparison {
 public:
  Comparison(uint64_t seed, Tally& tally) : random_(seed), tally_(tally) {
    const Generators generators = DrawGenerators(random_, tally);
    listed_ = BuildBy(Method::kListing, generators);
    covered_ = BuildBy(Method::kCovers, generators);
  }

  void CompareSemigroups() {
    ASSERT_TRUE(listed_->is_listed());
    ASSERT_FALSE(covered_->is_listed());
    ASSERT_EQ(covered_->size(), listed_->size());
    ASSERT_EQ(covered_->num_d_classes(), listed_->num_d_classes());
    std::vector<DClassId> names;
    for (const DClassId d : covered_->d_class_ids()) {
      names.push_back(listed_->Locate(covered_->Idempotent(BaseOf(d))).value().left.d_class);
      const DClass& same = listed_->d_class(names.back());
      EXPECT_EQ(covered_->d_class(d).num_idempotents(), same.num_idempotents());
      EXPECT_EQ(covered_->group(d)->Order(), same.group->Order());
    }
    const auto lower = Must(DClassCovers(*covered_, progress_));
    const auto expected = Must(DClassCovers(*listed_, progress_));
    for (const DClassId d : covered_->d_class_ids()) {
      std::vector<DClassId> renamed;
      for (const DClassId c : lower[Index(d)]) renamed.push_back(names[Index(c)]);
      EXPECT_TRUE(std::ranges::is_permutation(renamed, expected[Index(names[Index(d)])]));
    }
    const bool is_e_unitary = Must(IsEUnitary(listed_, progress_));
    EXPECT_EQ(Must(IsEUnitary(covered_, progress_)), is_e_unitary);
    last_ = {Must(MaximumIdempotentSeparatingCongruence(listed_, progress_)),
             Must(MaximumIdempotentSeparatingCongruence(covered_, progress_))};
    CompareSignatures(last_);

    ++tally_["semigroups"];
    tally_["E-unitary"] += is_e_unitary ? 1 : 0;
    tally_["no identity"] += listed_->Contains(listed_->kind().Identity()) ? 0 : 1;
    tally_["no zero"] += listed_->group(listed_->bottom())->IsTrivial() ? 0 : 1;
    tally_["intransitive"] += IsTransitive(*listed_) ? 0 : 1;
    tally_["over 200 idempotents"] += listed_->num_idempotents() > 200 ? 1 : 0;
  }

  void CompareNextCongruence() {
    std::vector<Pair> pairs(random_.Below(4) == 0 ? 2 : 1);
    for (Pair& pair : pairs) pair = DrawPair();
    const Both rho = {Must(Congruence::Generate(listed_, pairs, progress_)),
                      Must(Congruence::Generate(covered_, pairs, progress_))};
    CompareSignatures(rho);
    CompareSets(rho);
    for (const auto operation : {Join, Meet}) {
      CompareSignatures({Must(operation(*rho[0], *last_[0], progress_)),
                         Must(operation(*rho[1], *last_[1], progress_))});
    }
    last_ = rho;
    ++tally_["congruences"];
    const BigInt& classes = rho[0]->num_classes();
    tally_["neither trivial nor universal"] += classes > 1 && classes < listed_->size() ? 1 : 0;
  }

 private:
  using Both = std::array<CongruencePtr, 2>;  // By listing, and by covers.

  // From any D-class, however small.
  Element DrawElement(const SemigroupPtr& semigroup) {
    ElementSet set(semigroup, nullptr, progress_);
    Must(set.Add(
        WholeDClass(*semigroup, static_cast<DClassId>(random_.Below(semigroup->num_d_classes())))));
    return ElementAtRandom(set, random_);
  }

  // Mostly of close elements, or nearly all congruences would be large.
  Pair DrawPair() {
    const Kind& kind = listed_->kind();
    const Element a = DrawElement(listed_);
    const Element s = DrawElement(listed_);
    Coordinates at = listed_->Locate(a).value();
    switch (random_.Below(4)) {
      case 0:
        return {a, s};
      case 1:
        return {a, kind.Product(a, kind.Product(s, kind.Inverse(s)))};
      case 2:
        for (const Perm& g : listed_->group(at.left.d_class)->generators()) {
          if (random_.Below(2) == 0) at.g = at.g * g;
        }
        return {a, listed_->ElementAt(at)};
      default: {
        const Element x = listed_->letters()[random_.Below(listed_->letters().size())];
        return {a, kind.Product(a, random_.Below(2) == 0 ? x : kind.Product(x, kind.Inverse(x)))};
      }
    }
  }

  // Equal floors of the bases and equal normal subgroups make equal congruences.
  void CompareSignatures(const Both& rho) {
    ASSERT_EQ(rho[1]->num_classes(), rho[0]->num_classes());
    ASSERT_EQ(rho[1]->trace().num_classes(), rho[0]->trace().num_classes());
    for (const DClassId d : covered_->d_class_ids()) {
      const Element base = covered_->Idempotent(BaseOf(d));
      ASSERT_TRUE(rho[0]->Representative(base) == rho[1]->Representative(base));
      for (const Pair& pair : GeneratingPairsAt(*rho[1], d)) {
        ASSERT_TRUE(rho[0]->Contains(pair.a, pair.b));
      }
    }
  }

  void CompareSets(const Both& rho) {
    const ClassesPtr listed = Must(Classes::Of(rho[0], progress_));
    const ElementSet kernel = Must(Must(Classes::Of(rho[1], progress_))->Kernel(progress_));
    ASSERT_EQ(kernel.size(), Must(listed->Kernel(progress_)).size());
    const Element in_kernel = ElementAtRandom(kernel, random_);
    ASSERT_TRUE(listed_->Contains(in_kernel) && rho[0]->KernelContains(in_kernel));

    const Element s = DrawElement(covered_);
    ASSERT_TRUE(listed_->Contains(s));
    const DClassId least = rho[1]->Descend(s).left.d_class;
    const ElementSet block =
        Must(Must(Classes::Over(rho[1], least, progress_))->ClassOf(s, progress_));
    const ElementSet expected = Must(listed->ClassOf(s, progress_));
    ASSERT_EQ(block.size(), expected.size());
    EXPECT_TRUE(rho[0]->Contains(ElementAtRandom(block, random_), s));
    EXPECT_TRUE(rho[1]->Contains(ElementAtRandom(expected, random_), s));
    const Element t = DrawElement(listed_);
    EXPECT_EQ(rho[1]->Contains(s, t), rho[0]->Contains(s, t));
  }

  Random random_;
  Tally& tally_;
  Progress progress_;
  SemigroupPtr listed_;
  SemigroupPtr covered_;
  Both last_;
};

}  // namespace

SemigroupPtr BuildBy(Method method, const Generators& generators) {
  const Method before = ForceMethod(method);
  Progress progress;
  absl::StatusOr<SemigroupPtr> semigroup = GenerateSemigroup(generators, progress);
  ForceMethod(before);
  return Must(std::move(semigroup));
}

void ExpectMethodsAgree(uint64_t seed, int count, Tally& tally) {
  SCOPED_TRACE(seed);
  Comparison comparison(seed, tally);
  comparison.CompareSemigroups();
  for (int i = 0; i < count && !::testing::Test::HasFailure(); ++i) {
    comparison.CompareNextCongruence();
  }
}

}  // namespace invcong::testing
