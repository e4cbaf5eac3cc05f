#include "core/semigroup/choice/effort_estimate.h"

#include <algorithm>
#include <random>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "common/status_macros.h"

namespace invcong {
namespace {

// With so many idempotents drawn, the estimate is as large as it need ever be.
constexpr uint64_t kMostDrawn = 1 << 20;
constexpr uint64_t kLeastDrawn = 1000;

// How many covers of `node` it finds that each tie a place which the others leave alone. All their
// meets differ. Covers that are alone in their D-class do not count.
uint32_t NumIndependentCovers(const CoverNode& node) {
  absl::flat_hash_map<uint32_t, uint32_t> sizes;
  for (const Cover& cover : node.covers) ++sizes[cover.node];
  enum class Use : uint8_t { kNone, kShared, kOwn };
  std::vector<Use> uses(size_t{node.rank} + 1);
  uint32_t count = 0;
  for (const Cover& cover : node.covers) {
    Label own = 0;
    bool clashes = sizes[cover.node] == 1;
    for (const auto& [place, least] : cover.ties) {
      clashes = clashes || uses[place] == Use::kOwn || uses[least] == Use::kOwn;
      if (uses[place] == Use::kNone) own = place;
    }
    if (clashes || own == 0) continue;
    for (const auto& [place, least] : cover.ties) uses[place] = uses[least] = Use::kShared;
    uses[own] = Use::kOwn;
    ++count;
  }
  return count;
}

// The same for the same partition, whatever its labels, and on every machine.
uint64_t Fingerprint(const Labels& labels, uint32_t rank) {
  const Labels firsts = FirstPlaces(labels, rank);
  uint64_t print = 0;
  for (const Label label : labels)
    print = (print + firsts[label] + 1) * 0x9e3779b97f4a7c15 + (print >> 32);
  return print;
}

}  // namespace

absl::StatusOr<BigInt> EffortByIndependentCovers(const CoverGraph& graph, ListingEffort effort,
                                                 Progress& progress) {
  BigInt most = 0;
  for (const CoverNode& node : graph.nodes) {
    RETURN_IF_ERROR(progress.Check());
    most = std::max<BigInt>(most, BigInt(effort.At(node.rank / 2)) << NumIndependentCovers(node));
  }
  return most;
}

absl::StatusOr<BigInt> EffortByRandomDescents(const CoverGraph& graph, ListingEffort effort,
                                              uint64_t steps, Progress& progress) {
  struct Draws {
    uint64_t count = 0;
    uint64_t equal_pairs = 0;
  };
  const std::vector<CoverNode>& nodes = graph.nodes;
  const Labels& top = nodes[CoverGraph::kTop].points;
  const uint64_t most = std::min(kMostDrawn, steps / (100 + 4 * top.size()));
  MemoryLease lease = progress.NewLease();
  RETURN_IF_ERROR(lease.Grow(nodes.size() * sizeof(Draws) + most * 40));
  std::vector<Draws> draws(nodes.size());
  absl::flat_hash_map<uint64_t, uint32_t> times;
  std::minstd_rand random;  // NOLINT(cert-msc51-cpp): the draws must be the same every time.
  uint32_t node = CoverGraph::kTop;
  Labels labels = top;
  // Once most draws are repeats, more would show nothing new.
  for (uint64_t i = 0; i < most && i < kLeastDrawn + 8 * times.size(); ++i) {
    RETURN_IF_ERROR(progress.Check());
    const std::vector<Cover>& covers = nodes[node].covers;
    const Cover* cover = covers.empty() ? nullptr : &covers[random() % covers.size()];
    if (cover == nullptr || cover->node >= nodes.size()) {
      node = CoverGraph::kTop;
      labels = top;
      continue;
    }
    node = cover->node;
    labels = Composite(labels, cover->map.labels);
    ++draws[node].count;
    draws[node].equal_pairs += times[Fingerprint(labels, nodes[node].rank)]++;
  }
  BigInt sum = 0;
  for (node = 0; node < nodes.size(); ++node) {
    const auto [count, equal_pairs] = draws[node];
    sum += BigInt(count * (count - 1) / 2 / (equal_pairs + 1)) * effort.At(nodes[node].rank);
  }
  return sum;
}

}  // namespace invcong
