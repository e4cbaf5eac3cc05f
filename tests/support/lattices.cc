#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "core/congruence/properties.h"
#include "core/lattice/lattice.h"
#include "tests/support/matchers.h"
#include "tests/support/samples.h"

namespace invcong::testing {
namespace {

// The joins of the congruences that single pairs generate. Nothing if there are more than `limit`.
std::optional<std::set<Partition>> ListedLattice(const Listed& listed, size_t limit) {
  std::map<Partition, std::pair<int, int>> principal;
  for (int a = 0; a < listed.size(); ++a) {
    // In a group, every pair is a multiple of one with the first element.
    for (int b = 0; b < (listed.idempotents().size() == 1 ? 1 : a); ++b) {
      principal[listed.Congruence({{a, b}})] = {a, b};
    }
  }
  std::set<Partition> all = {listed.Congruence({})};
  for (std::vector<IndexPairs> pending(1); !pending.empty();) {
    const IndexPairs pairs = pending.back();
    pending.pop_back();
    for (const auto& [unused, pair] : principal) {
      IndexPairs more = pairs;
      more.push_back(pair);
      if (all.insert(listed.Congruence(more)).second) pending.push_back(more);
    }
    if (all.size() > limit) return std::nullopt;
  }
  return all;
}

std::vector<Partition> Partitions(const Sample& sample, const Lattice& lattice) {
  std::vector<Partition> partitions;
  for (const Lattice::Member& member : lattice.members()) {
    IndexPairs pairs;
    for (const uint32_t number : member.pairs) {
      pairs.emplace_back(sample.IndexOf(lattice.pair(number).a),
                         sample.IndexOf(lattice.pair(number).b));
    }
    partitions.push_back(sample.listed.Congruence(pairs));
    EXPECT_EQ(member.num_classes, NumClasses(partitions.back()));
    EXPECT_EQ(member.num_trace_classes, sample.Generate(pairs)->trace().num_classes());
  }
  return partitions;
}

}  // namespace

void ExpectLatticeIsRight(const Sample& sample) {
  constexpr size_t kLimit = 80;
  Progress progress;
  const auto expected = ListedLattice(sample.listed, kLimit);
  if (!expected) {
    EXPECT_TRUE(Fails(Lattice::All(sample.semigroup, kLimit, progress),
                      absl::StatusCode::kResourceExhausted, "more than 80"));
    return;
  }
  const Lattice lattice = Must(Lattice::All(sample.semigroup, expected->size(), progress));
  const std::vector<Partition> all = Partitions(sample, lattice);
  ASSERT_EQ(all.size(), expected->size());
  ASSERT_EQ(std::set(all.begin(), all.end()), *expected);
  for (uint32_t a = 0; a < all.size(); ++a) {
    std::vector<uint32_t> covers;
    for (uint32_t b = a + 1; b < all.size(); ++b) {
      EXPECT_FALSE(Refines(all[b], all[a]));
      const auto between = [&](uint32_t c) { return Refines(all[c], all[b]); };
      if (between(a) && std::none_of(covers.begin(), covers.end(), between)) covers.push_back(b);
    }
    EXPECT_EQ(lattice.members()[a].covered_by, covers);
  }
  std::multiset<Partition> atoms;
  for (const uint32_t b : lattice.members()[0].covered_by) atoms.insert(all[b]);
  const auto minimal =
      Partitions(sample, Must(Lattice::Minimal(sample.semigroup, kLimit, progress)));
  EXPECT_EQ(std::multiset(minimal.begin(), minimal.end()), atoms);
  EXPECT_EQ(Must(IsCongruenceFree(*sample.semigroup, progress)), all.size() <= 2);
}

}  // namespace invcong::testing
