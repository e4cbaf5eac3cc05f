// Finds the structure of an inverse semigroup from its generators, in O(|E| |X|) steps and at most
// one sift for every two edges of the word graph. See layered_table.h for what an Action is.
//
// The edge e -> x^-1 e x stays in its strongly connected component exactly when e <= x x^-1, and
// x^-1 then leads back. So one breadth-first search over those edges finds a D-class with its
// multipliers, and by Schreier's lemma the edges outside the search tree generate its group. Any
// other edge leads to the D-class of e x x^-1, which is where a new search may start. The edges
// themselves are not stored: nothing later needs them.

#ifndef CORE_SEMIGROUP_EXPLORER_H_
#define CORE_SEMIGROUP_EXPLORER_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/status/statusor.h"
#include "common/status_macros.h"
#include "core/base/progress.h"
#include "core/semigroup/layered_table.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

template <typename Action>
class Explorer {
 public:
  // Requires at least one letter.
  static absl::StatusOr<SemigroupPtr> Run(std::shared_ptr<const Kind> kind, Alphabet alphabet,
                                          Action action, MemoryLease lease, Progress& progress) {
    progress.Begin(Phase::kSemigroup, 0);
    Explorer explorer(*kind, alphabet, action, lease, progress);
    RETURN_IF_ERROR(explorer.FindAll());
    std::vector<DClass> d_classes = std::move(explorer.d_classes_);
    std::stable_sort(d_classes.begin(), d_classes.end(),
                     [](const DClass& a, const DClass& b) { return a.rank > b.rank; });
    auto table =
        std::make_unique<LayeredTable<Action>>(std::move(action), std::move(explorer.strata_));
    return std::make_shared<Semigroup>(std::move(kind), std::move(alphabet), std::move(d_classes),
                                       std::move(table), std::move(lease));
  }

 private:
  static constexpr size_t kWords = Action::kWords;

  // How many look-ups wait for memory at once.
  static constexpr size_t kBatch = 128;

  // Covers the entries for one D-class here, in its stratum and in the table, with their slack.
  static constexpr size_t kBytesPerDClass = 3 * sizeof(DClass) + 32;

  struct Edge {
    uint32_t source;
    uint32_t letter;
    uint32_t probe;
  };

  // The search through one D-class.
  struct Search {
    Layer& layer;
    uint32_t source;                             // The next edge to follow is from this position,
    size_t letter = 0;                           // with this entry of moving_letters_.
    std::shared_ptr<PermGroup> group = nullptr;  // Null while it is trivial.
  };

  Explorer(const Kind& kind, const Alphabet& alphabet, const Action& action, MemoryLease& lease,
           Progress& progress)
      : alphabet_(alphabet),
        action_(action),
        lease_(lease),
        progress_(progress),
        domains_(alphabet.letters.size() * action.words()),
        keys_(kBatch * action.words()) {
    absl::flat_hash_set<std::vector<uint64_t>> seen;
    for (uint32_t letter = 0; letter < alphabet.letters.size(); ++letter) {
      const Element& x = alphabet.letters[letter];
      uint64_t* domain = &domains_[letter * action.words()];
      action.LeftKey(x, domain);
      if (seen.emplace(domain, domain + action.words()).second) domain_letters_.push_back(letter);
      if (kind.Product(x, x) != x) moving_letters_.push_back(letter);
      strata_.resize(std::max<size_t>(strata_.size(), action.Rank(domain) + 1));
    }
    trivial_groups_.resize(strata_.size());
  }

  const uint64_t* Domain(uint32_t letter) const { return &domains_[letter * action_.words()]; }
  uint64_t* BatchKey(size_t i) { return &keys_[i * action_.words()]; }

  // A layer is complete once every layer above it has been searched for ways down.
  absl::Status FindAll() {
    for (const uint32_t letter : domain_letters_) RETURN_IF_ERROR(Visit(Domain(letter)));
    std::vector<uint64_t> meet(action_.words());
    for (size_t rank = strata_.size(); rank-- > 0;) {
      if (strata_[rank] == nullptr) continue;
      const Layer& layer = strata_[rank]->layer;
      for (uint32_t position = 0; position < layer.size(); ++position) {
        RETURN_IF_ERROR(progress_.Check());
        const uint64_t* key = layer.Key<kWords>(position);
        for (const uint32_t letter : domain_letters_) {
          if (action_.Below(key, Domain(letter))) continue;
          action_.Meet(key, Domain(letter), meet.data());
          if (!IsKnown(meet.data())) RETURN_IF_ERROR(Visit(meet.data()));
        }
      }
    }
    return absl::OkStatus();
  }

  bool IsKnown(const uint64_t* key) const {
    const Stratum* stratum = strata_[action_.Rank(key)].get();
    return stratum != nullptr &&
           (stratum->layer.IsFull() ||
            stratum->layer.Find<kWords>(key, stratum->layer.Probe<kWords>(key)) != Layer::kAbsent);
  }

  // Finds the D-class of the idempotent `key`, with that as its base, unless it is known.
  absl::Status Visit(const uint64_t* key) {
    if (IsKnown(key)) return absl::OkStatus();
    const uint32_t rank = action_.Rank(key);
    const LayerShape shape = action_.Shape(rank);
    if (strata_[rank] == nullptr) {
      RETURN_IF_ERROR(lease_.Grow(sizeof(Stratum) + sizeof(PermGroup)));
      strata_[rank] = std::make_unique<Stratum>(shape, progress_);
      trivial_groups_[rank] = std::make_shared<PermGroup>(rank);
    }
    RETURN_IF_ERROR(lease_.Grow(kBytesPerDClass));
    Layer& layer = strata_[rank]->layer;
    RETURN_IF_ERROR(layer.Reserve(1, progress_));
    const uint32_t base = layer.FindOrAppend<kWords>(key, layer.Probe<kWords>(key));
    action_.BaseFrame(key, layer.Frame(base));
    strata_[rank]->starts.push_back(base);
    RETURN_IF_ERROR(progress_.Advance(1));

    moved_.resize(std::max(moved_.size(), shape.frame_bytes + shape.frame_slack + 1));
    if (loop_.degree() != rank) loop_ = Perm(rank);
    Search search = {.layer = layer, .source = base};
    while (search.source < layer.size() && !moving_letters_.empty()) {
      const uint32_t known = layer.size();
      RETURN_IF_ERROR(FollowEdges(search, CollectEdges(search)));
      RETURN_IF_ERROR(progress_.Advance(layer.size() - known));
    }
    d_classes_.push_back({.rank = rank,
                          .num_idempotents = layer.size() - base,
                          .group = search.group != nullptr ? search.group : trivial_groups_[rank]});
    return absl::OkStatus();
  }

  // Fills the batch with the next edges that keep the rank, and returns their number.
  size_t CollectEdges(Search& search) {
    const Layer& layer = search.layer;
    size_t count = 0;
    for (size_t tries = 0; tries < kBatch && search.source < layer.size(); ++tries) {
      const uint32_t letter = moving_letters_[search.letter];
      const uint64_t* key = layer.Key<kWords>(search.source);
      if (action_.Below(key, Domain(letter))) {
        action_.LetterKey(key, layer.Frame(search.source), layer.rank(), letter, BatchKey(count));
        edges_[count++] = {.source = search.source, .letter = letter, .probe = 0};
      }
      if (++search.letter == moving_letters_.size()) {
        search.letter = 0;
        ++search.source;
      }
    }
    return count;
  }

  absl::Status FollowEdges(Search& search, size_t count) {
    Layer& layer = search.layer;
    RETURN_IF_ERROR(layer.Reserve(count, progress_));
    for (size_t i = 0; i < count; ++i) edges_[i].probe = layer.Probe<kWords>(BatchKey(i));
    const bool group_is_known = search.group != nullptr && search.group->IsSymmetric();
    for (size_t i = 0; i < count; ++i) {
      const Edge& edge = edges_[i];
      const uint32_t known = layer.size();
      const uint32_t target = layer.FindOrAppend<kWords>(BatchKey(i), edge.probe);
      if (target == known) {
        action_.MoveFrame(layer.Frame(edge.source), layer.rank(), alphabet_.letters[edge.letter],
                          layer.Frame(target));
      } else if (!group_is_known && IsBeforeItsReverse(edge, target)) {
        RETURN_IF_ERROR(AddLoop(search, edge, target));
      }
    }
    return absl::OkStatus();
  }

  // An edge and its reverse give inverse elements of the group, so one of them is enough.
  bool IsBeforeItsReverse(const Edge& edge, uint32_t target) const {
    return edge.source < target ||
           (edge.source == target && edge.letter <= alphabet_.inverses[edge.letter]);
  }

  // Adds the Schreier generator t_source x t_target^-1 to the group.
  absl::Status AddLoop(Search& search, const Edge& edge, uint32_t target) {
    const Layer& layer = search.layer;
    action_.MoveFrame(layer.Frame(edge.source), layer.rank(), alphabet_.letters[edge.letter],
                      moved_.data());
    if (std::memcmp(moved_.data(), layer.Frame(target), layer.frame_bytes()) == 0) {
      return absl::OkStatus();
    }
    if (search.group == nullptr) search.group = std::make_shared<PermGroup>(layer.rank());
    action_.Divide(moved_.data(), layer.Frame(target), layer.rank(), loop_);
    // What a failed sift leaves generates the same group as the loop did.
    return search.group->Sift(loop_) ? absl::OkStatus() : search.group->Add(loop_, progress_);
  }

  const Alphabet& alphabet_;
  const Action& action_;
  MemoryLease& lease_;
  Progress& progress_;

  std::vector<uint64_t> domains_;         // The key of x x^-1 for each letter x.
  std::vector<uint32_t> domain_letters_;  // One letter for each distinct domain.
  std::vector<uint32_t> moving_letters_;  // Those that are not idempotent.
  std::vector<GroupPtr> trivial_groups_;  // By rank.
  Strata strata_;
  std::vector<DClass> d_classes_;  // In the order found.

  std::array<Edge, kBatch> edges_{};
  std::vector<uint64_t> keys_;  // The targets of edges_.
  std::vector<uint8_t> moved_;
  Perm loop_;
};

}  // namespace invcong

#endif  // CORE_SEMIGROUP_EXPLORER_H_
