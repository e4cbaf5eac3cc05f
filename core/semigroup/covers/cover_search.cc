#include "core/semigroup/covers/cover_search.h"

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "common/status_macros.h"
#include "core/graph/union_find.h"
#include "core/group/group_builder.h"
#include "core/group/random_elements.h"

namespace invcong {
namespace {

// So many random members stand for the stabiliser of a cover. If they generate less, there are only
// more links.
constexpr size_t kStabiliserSamples = 3;

// What allocating and hashing add to the steps for the places.
constexpr uint64_t kStepsPerObject = 60;

// The element that leads from one cover of a node to another, or at the top, a letter.
struct CoverLink {
  static constexpr uint32_t kLetter = UINT32_MAX;

  uint32_t node;
  uint32_t first;   // A cover, or the number of the letter.
  uint32_t second;  // A cover, or kLetter.
};

// A D-class of the present rank as far as it is known. It may yet turn out to be an earlier one.
struct Provisional {
  Labels points;
  uint32_t same_as;
  Labels renaming{};            // To the places of that one, unless it is itself.
  std::vector<Labels> loops{};  // Members of its group.
};

// Covers that were added to `node` together. The first is the leader.
struct CoverOrbit {
  uint32_t node;
  uint32_t begin;
  uint32_t end;
  std::vector<Labels> stabiliser{};  // Some members of that of the leader.
};

// How the search of an orbit came to a cover.
struct OrbitEdge {
  uint32_t from;
  uint32_t generator;
};

bool IsIdentityMap(const Labels& bijection) { return std::ranges::is_sorted(bijection); }

size_t BytesOfLabels(const Labels& labels) {
  return 3 * sizeof(Labels) + labels.size() * sizeof(Label);
}

class CoverSearch {
 public:
  CoverSearch(const Kind& kind, const Alphabet& alphabet, Spend spend, CoverGraph& graph,
              Progress& progress)
      : kind_(kind),
        alphabet_(alphabet),
        spend_(spend),
        nodes_(graph.nodes),
        graph_(graph),
        progress_(progress),
        mapper_(kind.num_points() + 1),
        lease_(progress.NewLease()) {}

  absl::Status Run() {
    Labels all(kind_.num_points() + 1);
    std::iota(all.begin(), all.end(), 0);
    nodes_.push_back({.rank = static_cast<uint32_t>(kind_.num_points()),
                      .points = std::move(all),
                      .group = std::make_shared<PermGroup>(0),
                      .covers = {}});
    numbers_.emplace_back();
    for (uint32_t letter = 0; letter < alphabet_.size(); ++letter) {
      if (letter > alphabet_.inverse(letter)) continue;
      RETURN_IF_ERROR(spend_(kStepsPerObject + 4 * kind_.num_points()));
      RETURN_IF_ERROR(Post(kind_.Split(alphabet_[letter]).rank,
                           {CoverGraph::kTop, letter, CoverLink::kLetter}));
    }
    while (!links_.empty()) {
      const auto of_rank = links_.extract(links_.begin());
      rank_ = of_rank.key();
      rank_lease_ = progress_.NewLease();
      for (const CoverLink& link : of_rank.mapped()) RETURN_IF_ERROR(Follow(link));
      lease_.Shrink(2 * sizeof(CoverLink) * of_rank.mapped().size());
      RETURN_IF_ERROR(SettleNodes());
      for (const CoverOrbit& orbit : orbits_) RETURN_IF_ERROR(PostLinks(orbit));
      provisional_.clear();
      orbits_.clear();
    }
    return absl::OkStatus();
  }

 private:
  absl::Status Post(uint32_t rank, CoverLink link) {
    RETURN_IF_ERROR(lease_.Grow(2 * sizeof(CoverLink)));
    links_[rank].push_back(link);
    return absl::OkStatus();
  }

  // Makes the link a loop of one D-class, or the reason why two are the same.
  absl::Status Follow(const CoverLink& link) {
    uint32_t from = CoverGraph::kTop;
    uint32_t to = CoverGraph::kTop;
    TwoSides s;
    if (link.second == CoverLink::kLetter) {
      s = kind_.Split(alphabet_[link.first]);
    } else {
      const Cover& a = nodes_[link.node].covers[link.first];
      const Cover& b = nodes_[link.node].covers[link.second];
      s = Pushout(a.map.labels, a.map.rank(), b.map.labels, b.map.rank());
      from = a.node;
      to = b.node;
    }
    RETURN_IF_ERROR(spend_(4 * kStepsPerObject + uint64_t{6} * nodes_[link.node].rank));
    ASSIGN_OR_RETURN(from, Land(from, s.left));
    ASSIGN_OR_RETURN(to, Land(to, s.right));
    if (from < to) {
      std::swap(from, to);
      s.left.swap(s.right);
    }
    Labels across = Composite(s.left, FirstPlaces(s.right, rank_));
    if (from == to) return AddLoop(from, std::move(across));
    provisional_[from].same_as = to;
    provisional_[from].renaming = std::move(across);
    return absl::OkStatus();
  }

  // Takes one side of a link down to a provisional D-class that is not known to be another.
  absl::StatusOr<uint32_t> Land(uint32_t node, Labels& side) {
    const CoverGraph::Stop stop = graph_.Descend(node, side, rank_);
    RETURN_IF_ERROR(spend_(stop.steps));
    if (!stop.is_base) {
      RETURN_IF_ERROR(AddOrbit(stop.node, std::move(side)));
      side.assign(size_t{rank_} + 1, 0);
      std::iota(side.begin(), side.end(), 0);
      return static_cast<uint32_t>(provisional_.size() - 1);
    }
    const auto met = static_cast<uint32_t>(stop.node - nodes_.size());
    const uint32_t root = Root(met);
    if (root != met) side = Composite(FirstPlaces(provisional_[met].renaming, rank_), side);
    return root;
  }

  // Afterwards the renaming of `start` leads straight to the root.
  uint32_t Root(uint32_t start) {
    std::vector<uint32_t> path;
    uint32_t root = start;
    for (; provisional_[root].same_as != root; root = provisional_[root].same_as) {
      path.push_back(root);
    }
    for (size_t i = path.size(); i-- > 1;) {
      Provisional& lower = provisional_[path[i - 1]];
      lower.renaming = Composite(lower.renaming, provisional_[path[i]].renaming);
      lower.same_as = root;
    }
    return root;
  }

  absl::Status AddLoop(uint32_t provisional, Labels loop) {
    if (IsIdentityMap(loop)) return absl::OkStatus();
    RETURN_IF_ERROR(rank_lease_.Grow(BytesOfLabels(loop)));
    provisional_[provisional].loops.push_back(std::move(loop));
    return absl::OkStatus();
  }

  // The new cover leads to the last provisional D-class.
  absl::Status AddCover(uint32_t node, Labels map) {
    std::vector<Cover>& covers = nodes_[node].covers;
    // Counting will take far more for each two covers. Spending some now ends a long orbit early.
    RETURN_IF_ERROR(spend_(12 * covers.size()));
    Cover cover(static_cast<uint32_t>(nodes_.size() + provisional_.size() - 1), std::move(map),
                rank_);
    RETURN_IF_ERROR(graph_.lease.Grow(cover.Bytes()));
    RETURN_IF_ERROR(lease_.Grow(4 * sizeof(Ties) + cover.ties.size() * sizeof(cover.ties[0])));
    numbers_[node].emplace(cover.ties, covers.size());
    covers.push_back(std::move(cover));
    return progress_.Advance(1);
  }

  // Makes `map` and its images under the group covers of `node`, and gives them a D-class of their
  // own. By Schreier's lemma, the edges outside the search tree give it the stabiliser.
  absl::Status AddOrbit(uint32_t node, Labels map) {
    const auto fresh = static_cast<uint32_t>(provisional_.size());
    provisional_.push_back({.points = Composite(nodes_[node].points, map), .same_as = fresh});
    RETURN_IF_ERROR(spend_(kStepsPerObject + kind_.num_points()));
    RETURN_IF_ERROR(
        rank_lease_.Grow(2 * (sizeof(Provisional) + BytesOfLabels(provisional_[fresh].points))));
    std::vector<Cover>& covers = nodes_[node].covers;
    const auto begin = static_cast<uint32_t>(covers.size());
    RETURN_IF_ERROR(AddCover(node, std::move(map)));
    covers[begin].is_leader = true;

    std::vector<Labelling> generators;
    for (const Perm& g : nodes_[node].group->generators()) {
      generators.emplace_back(LabelsOf(g), nodes_[node].rank);
    }
    std::vector<OrbitEdge> tree(1);
    for (uint32_t i = begin; i < covers.size(); ++i) {
      for (uint32_t x = 0; x < generators.size(); ++x) {
        RETURN_IF_ERROR(
            spend_(3 * kStepsPerObject + uint64_t{4} * rank_ + 16 * covers[i].ties.size()));
        const Labelling& g = generators[x];
        const auto known = numbers_[node].find(mapper_.Image(covers[i].ties, g.labels));
        if (known == numbers_[node].end()) {
          tree.push_back({i - begin, x});
          RETURN_IF_ERROR(AddCover(node, Composite(g.firsts, covers[i].map.labels)));
        } else {
          RETURN_IF_ERROR(AddLoop(fresh, Composite(Composite(covers[i].map.firsts, g.labels),
                                                   covers[known->second].map.labels)));
        }
      }
    }
    orbits_.push_back({.node = node, .begin = begin, .end = static_cast<uint32_t>(covers.size())});
    return covers.size() == 1 ? absl::OkStatus() : SampleStabiliser(tree, orbits_.back());
  }

  absl::Status SampleStabiliser(const std::vector<OrbitEdge>& tree, CoverOrbit& orbit) {
    const CoverNode& node = nodes_[orbit.node];
    const absl::Span<const Perm> generators = node.group->generators();
    if (generators.empty()) return absl::OkStatus();
    RETURN_IF_ERROR(spend_(50 * kStepsPerObject + 3 * tree.size() * node.rank));
    ASSIGN_OR_RETURN(RandomElements random, RandomElements::Of(generators, progress_));
    const Cover& leader = node.covers[orbit.begin];
    std::vector<Labels> loops;
    for (size_t sample = 0; sample < kStabiliserSamples; ++sample) {
      Perm g = random.Next();
      uint32_t at = numbers_[orbit.node].at(mapper_.Image(leader.ties, LabelsOf(g))) - orbit.begin;
      for (; at != 0; at = tree[at].from) {
        RETURN_IF_ERROR(progress_.Check());
        g.SetProduct(g, generators[tree[at].generator].Inverse());
      }
      const Labels& member = orbit.stabiliser.emplace_back(LabelsOf(g));
      RETURN_IF_ERROR(rank_lease_.Grow(2 * BytesOfLabels(member)));
      Labels loop = Composite(Composite(leader.map.firsts, member), leader.map.labels);
      if (!IsIdentityMap(loop)) loops.push_back(std::move(loop));
    }
    // These come first, as a few of them are likely to give the whole group at once.
    std::vector<Labels>& all = provisional_.back().loops;
    all.insert(all.begin(), loops.begin(), loops.end());
    return absl::OkStatus();
  }

  // The group of the provisional D-classes `members`, on the places of the first.
  absl::StatusOr<GroupPtr> GroupOf(const std::vector<uint32_t>& members, const GroupPtr& trivial) {
    const auto has_loops = [&](uint32_t i) { return !provisional_[i].loops.empty(); };
    if (std::ranges::none_of(members, has_loops)) return trivial;
    RETURN_IF_ERROR(spend_(StepsForGroup(rank_)));
    GroupBuilder builder(rank_, progress_);
    for (const uint32_t i : members) {
      const Labels& renaming = provisional_[i].renaming;
      const Labels back = renaming.empty() ? Labels() : FirstPlaces(renaming, rank_);
      for (const Labels& loop : provisional_[i].loops) {
        if (builder.IsSymmetric()) break;
        RETURN_IF_ERROR(spend_(kStepsPerObject + uint64_t{8} * rank_));
        Perm g = PermOf(renaming.empty() ? loop : Composite(Composite(back, loop), renaming));
        RETURN_IF_ERROR(builder.Add(g).status());
      }
    }
    return builder.Finish();
  }

  // Makes nodes of the provisional D-classes that are left, and leads the new covers to them.
  absl::Status SettleNodes() {
    std::vector<std::vector<uint32_t>> families;
    std::vector<uint32_t> family_of(provisional_.size());
    for (uint32_t i = 0; i < provisional_.size(); ++i) {
      RETURN_IF_ERROR(spend_(kStepsPerObject + rank_));
      const uint32_t root = Root(i);  // It is no later than i.
      family_of[i] = root == i ? static_cast<uint32_t>(families.size()) : family_of[root];
      (root == i ? families.emplace_back() : families[family_of[i]]).push_back(i);
    }
    const GroupPtr trivial = std::make_shared<PermGroup>(rank_);
    std::vector<CoverNode> settled;
    for (const std::vector<uint32_t>& family : families) {
      Labels& points = provisional_[family[0]].points;
      RETURN_IF_ERROR(graph_.lease.Grow(4 * sizeof(CoverNode) + BytesOfLabels(points)));
      ASSIGN_OR_RETURN(GroupPtr group, GroupOf(family, trivial));
      settled.push_back(
          {.rank = rank_, .points = std::move(points), .group = std::move(group), .covers = {}});
    }
    // From here to the end the graph is not fit to be read, so nothing is spent.
    const auto first = static_cast<uint32_t>(nodes_.size());
    for (const CoverOrbit& orbit : orbits_) {
      for (uint32_t i = orbit.begin; i < orbit.end; ++i) {
        RETURN_IF_ERROR(progress_.Check());
        Cover& cover = nodes_[orbit.node].covers[i];
        const Labels& renaming = provisional_[cover.node - first].renaming;
        if (!renaming.empty()) cover.map = Labelling(Composite(cover.map.labels, renaming), rank_);
        cover.node = first + family_of[cover.node - first];
      }
    }
    std::move(settled.begin(), settled.end(), std::back_inserter(nodes_));
    numbers_.resize(nodes_.size());
    return absl::OkStatus();
  }

  // The ways down through the leader and through any other cover so far must come to agree.
  absl::Status PostLinks(const CoverOrbit& orbit) {
    const std::vector<Cover>& covers = nodes_[orbit.node].covers;
    UnionFind alike(orbit.end);
    for (const Labels& g : orbit.stabiliser) {
      for (uint32_t i = 0; i < orbit.end; ++i) {
        RETURN_IF_ERROR(spend_(kStepsPerObject + 16 * covers[i].ties.size()));
        alike.Merge(i, numbers_[orbit.node].at(mapper_.Image(covers[i].ties, g)));
      }
    }
    for (uint32_t i = 0; i < orbit.end; ++i) {
      if (i == orbit.begin || alike.Find(i) != i) continue;
      RETURN_IF_ERROR(spend_(kStepsPerObject + 4 * covers[i].ties.size()));
      const size_t fall = mapper_.Image(covers[i].ties, covers[orbit.begin].map.labels).size();
      RETURN_IF_ERROR(Post(rank_ - static_cast<uint32_t>(fall), {orbit.node, orbit.begin, i}));
    }
    return absl::OkStatus();
  }

  const Kind& kind_;
  const Alphabet& alphabet_;
  Spend spend_;
  std::vector<CoverNode>& nodes_;
  CoverGraph& graph_;
  Progress& progress_;
  TieMapper mapper_;

  std::map<uint32_t, std::vector<CoverLink>, std::greater<>> links_;  // By rank.
  std::vector<absl::flat_hash_map<Ties, uint32_t>> numbers_;          // Of the covers of each node.
  MemoryLease lease_;

  // The rank that is being dealt with. A cover calls provisional_[i] the node nodes_.size() + i.
  uint32_t rank_ = 0;
  std::vector<Provisional> provisional_;
  std::vector<CoverOrbit> orbits_;
  MemoryLease rank_lease_;
};

}  // namespace

absl::Status FindCovers(const Kind& kind, const Alphabet& alphabet, Spend spend, CoverGraph& graph,
                        Progress& progress) {
  graph.lease = progress.NewLease();
  return CoverSearch(kind, alphabet, spend, graph, progress).Run();
}

}  // namespace invcong
