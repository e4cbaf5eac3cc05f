// A stream may resume on a replica of another architecture, or one from another compiler, so the
// order in which sets are read is pinned here. The fingerprints say nothing of what is right: other
// tests do. Whoever changes one must raise kOrderVersion.

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "core/congruence/classes.h"
#include "core/congruence/kernel_generators.h"
#include "core/derived/quotient.h"
#include "core/derived/subsemigroups.h"
#include "core/kinds/families.h"
#include "core/lattice/lattice.h"
#include "tests/support/both_methods.h"
#include "tests/support/matchers.h"
#include "tests/support/samples.h"

namespace invcong::testing {
namespace {

// FNV-1a of elements as they are printed. Abseil's hash differs from one run to the next.
class OrderFingerprint {
 public:
  uint64_t value() const { return value_; }

  // Its elements, its idempotents, and the sets of one congruence.
  void AddSemigroup(const SemigroupPtr& semigroup) {
    const ElementSet all = Must(AllElements(semigroup, progress_));
    AddSet(*semigroup, all);
    AddSet(*semigroup, Must(AllIdempotents(semigroup, progress_)));
    const Element a = *ElementSet::Cursor(all, all.size() / 2).Next();
    const Element b = *ElementSet::Cursor(all, all.size() * 4 / 7).Next();
    const CongruencePtr rho = Must(Congruence::Generate(semigroup, {{a, b}}, progress_));
    const ClassesPtr classes = Must(Classes::Of(rho, progress_));
    AddSet(*semigroup, Must(rho->Representatives(progress_)));
    AddSet(*semigroup, Must(classes->ClassOf(a, progress_)));
    AddSet(*semigroup, Must(classes->Kernel(progress_)));
    const auto add = [&](const Element& s) {
      AddElement(*semigroup, s);
      return absl::OkStatus();
    };
    Must(ForEachKernelGenerator(*classes, 0, kRun, add, progress_));
    for (const SemigroupPtr& derived :
         {Must(QuotientBy(rho, progress_)), Must(IdealOf(semigroup, {a}, progress_))}) {
      AddSet(*derived, Must(AllElements(derived, progress_)));
    }
  }

  void AddLattice(const SemigroupPtr& semigroup) {
    const Lattice lattice = Must(Lattice::All(semigroup, kMaxCongruences, progress_));
    for (const Lattice::Member& member : lattice.members()) {
      AddText(member.num_classes.get_str());
      for (const uint32_t number : member.pairs) {
        const auto& [a, b] = lattice.pair(number);
        AddElement(*semigroup, a);
        AddElement(*semigroup, b);
      }
    }
  }

 private:
  static constexpr int kRun = 20;
  static constexpr int kRuns = 7;

  void AddText(const std::string& text) {
    for (const char c : text + '\n') value_ = (value_ ^ static_cast<uint8_t>(c)) * 0x100000001B3;
  }

  void AddElement(const Semigroup& semigroup, const Element& s) {
    AddText(ToString(semigroup.kind().Decode(s)));
  }

  // Runs of elements from places that are spread evenly.
  void AddSet(const Semigroup& semigroup, const ElementSet& set) {
    AddText(set.size().get_str());
    for (int run = 0; run < kRuns; ++run) {
      ElementSet::Cursor cursor(set, set.size() * run / kRuns);
      for (int i = 0; i < kRun; ++i) {
        const Element* s = cursor.Next();
        if (s == nullptr) break;
        AddElement(semigroup, *s);
      }
    }
  }

  Progress progress_;
  uint64_t value_ = 0xCBF29CE484222325;
};

Generators GeneratorsOfMaps(const std::vector<Map>& maps) {
  Generators generators;
  for (const Map& x : maps) generators.elements.push_back(ToLiteral(x));
  return generators;
}

uint64_t FingerprintOfRandomSemigroups(Method method) {
  Random random(16);
  OrderFingerprint fingerprint;
  for (int round = 0; round < 60; ++round) {
    std::vector<Map> maps = RandomGenerators(random);
    if (round % 10 == 0) maps = Widen(maps, 20 << round / 12, random);  // Each width of kernel.
    fingerprint.AddSemigroup(BuildBy(method, GeneratorsOfMaps(maps)));
  }
  return fingerprint.value();
}

TEST(PinnedOrder, OfListedSemigroups) {
  EXPECT_EQ(FingerprintOfRandomSemigroups(Method::kListing), 7751739824901332702U);
}

TEST(PinnedOrder, OfSemigroupsByCovers) {
  EXPECT_EQ(FingerprintOfRandomSemigroups(Method::kCovers), 14256172890174831399U);
}

// The larger groups have random chains.
TEST(PinnedOrder, OfFamilies) {
  OrderFingerprint fingerprint;
  for (const auto& [family, degree] : {std::pair{Family::kSymmetric, 6},
                                       {Family::kSymmetric, 14},
                                       {Family::kOrderPreserving, 12},
                                       {Family::kOriented, 9},
                                       {Family::kDualSymmetric, 6},
                                       {Family::kUniformBlockBijections, 7},
                                       {Family::kAlternatingGroup, 70},
                                       {Family::kDihedralGroup, 600}}) {
    fingerprint.AddSemigroup(BuildBy(Method::kChosen, Must(GeneratorsOfFamily(family, degree))));
  }
  EXPECT_EQ(fingerprint.value(), 9214817250376936835U);
}

// The order depends on the method, so the degree at which the covers take over is pinned too.
TEST(PinnedOrder, OnBothSidesOfTheChoiceOfMethod) {
  OrderFingerprint fingerprint;
  for (const auto& [family, first_by_covers] : {std::pair{Family::kSymmetric, 16},
                                                {Family::kOrderPreserving, 14},
                                                {Family::kOriented, 16},
                                                {Family::kDualSymmetric, 10},
                                                {Family::kUniformBlockBijections, 10}}) {
    for (const int degree : {first_by_covers - 1, first_by_covers}) {
      const SemigroupPtr semigroup =
          BuildBy(Method::kChosen, Must(GeneratorsOfFamily(family, degree)));
      EXPECT_EQ(semigroup->is_listed(), degree < first_by_covers)
          << "family " << static_cast<int>(family) << ", degree " << degree;
      fingerprint.AddSemigroup(semigroup);
    }
  }
  EXPECT_EQ(fingerprint.value(), 16479732983780719698U);
}

// Each is generated by two random members of the wreath product of two symmetric groups.
TEST(PinnedOrder, OfImprimitiveGroups) {
  Random random(17);
  OrderFingerprint fingerprint;
  for (int size = 2; size <= 7; ++size) {
    std::vector<Map> maps(2);
    for (Map& x : maps) {
      for (const int block : random.Permutation(12 - size)) {
        for (const int image : random.Permutation(size)) x.push_back(block * size + image);
      }
    }
    fingerprint.AddSemigroup(BuildBy(Method::kChosen, GeneratorsOfMaps(maps)));
  }
  EXPECT_EQ(fingerprint.value(), 7137234859894463990U);
}

TEST(PinnedOrder, OfLattices) {
  OrderFingerprint fingerprint;
  for (const Family family : {Family::kSymmetric, Family::kOriented, Family::kDualSymmetric}) {
    fingerprint.AddLattice(BuildBy(Method::kChosen, Must(GeneratorsOfFamily(family, 5))));
  }
  EXPECT_EQ(fingerprint.value(), 9057610775483206408U);
}

}  // namespace
}  // namespace invcong::testing
