// Lists the idempotents of an inverse semigroup from its generators, in O(|E| |X|) steps and at
// most one sift for every two edges of the word graph. See layered_table.h for what an Action is.
//
// An edge e -> x^-1 e x that lowers the rank leads into the D-class of e x x^-1. So the layers are
// scanned from the top for such products that are not known yet, and each starts a DClassSearch.
//
// Of a large alphabet, letters are chosen as their layer is reached, and the redundant ones are
// dropped. A layer need not be scanned with letters of lower rank: a word is D-related to an
// idempotent below the domain of its lowest letter, and so is found from there. Until the letters
// of a layer are chosen, the idempotents that are met in it are only noted, as seeds.
//
// Searches in different layers touch different memory and can run at once. To have several to run,
// a large semigroup is first scouted by multiplying letters in a fixed pseudo-random order, which
// gives an idempotent of each rank that it passes. What is found, and in which order, never depends
// on the number of threads.

#ifndef CORE_SEMIGROUP_LISTING_EXPLORER_H_
#define CORE_SEMIGROUP_LISTING_EXPLORER_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <numeric>
#include <optional>
#include <random>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "common/status_macros.h"
#include "core/base/parallel.h"
#include "core/base/progress.h"
#include "core/semigroup/listing/active_letters.h"
#include "core/semigroup/listing/d_class_search.h"
#include "core/semigroup/listing/layered_table.h"
#include "core/semigroup/listing/letter_choice.h"
#include "core/semigroup/listing/listing_watch.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

template <typename Action>
class Explorer {
 public:
  // Requires at least one letter. If it succeeds, the redundant letters are dropped from
  // `alphabet`. If it fails, the alphabet is as it was.
  static absl::StatusOr<std::unique_ptr<LayeredTable<Action>>> Run(const Kind& kind,
                                                                   Alphabet& alphabet,
                                                                   Action action,
                                                                   ListingWatch& watch,
                                                                   Progress& progress) {
    Explorer explorer(kind, alphabet, action, watch, progress);
    RETURN_IF_ERROR(explorer.FindAll());
    action.ForgetLetters();
    alphabet.KeepOnly(explorer.letters_.is_kept());
    return std::make_unique<LayeredTable<Action>>(std::move(action), std::move(explorer.strata_),
                                                  explorer.domains_);
  }

 private:
  static constexpr size_t kWords = Action::kWords;
  using Key = std::vector<uint64_t>;

  // With so few letters, choosing among them could cost more than it saves.
  static constexpr size_t kFewLetters = 12;

  // Scouting starts once this many idempotents are known, and takes so many products for each rank.
  static constexpr uint64_t kScoutAfter = 1024;
  static constexpr size_t kScoutSteps = 128;

  // A scan takes about so many products at a time on one thread, and so many such parts at once.
  static constexpr size_t kScanPart = 4096;
  static constexpr size_t kScanParts = 32;

  Explorer(const Kind& kind, const Alphabet& alphabet, Action& action, ListingWatch& watch,
           Progress& progress)
      : kind_(kind),
        alphabet_(alphabet),
        action_(action),
        watch_(watch),
        progress_(progress),
        letters_(kind, alphabet, action, progress),
        domains_(letters_.domains()),
        search_(action, letters_, watch, progress) {}

  // A layer is complete once every layer above it has been scanned and its letters are chosen.
  absl::Status FindAll() {
    RETURN_IF_ERROR(letters_.FindDomains());
    for (uint32_t letter = 0; letter < alphabet_.size(); ++letter) {
      if (letter > alphabet_.inverse(letter)) continue;
      candidates_[action_.Rank(letters_.DomainOf(letter))].push_back(letter);
    }
    strata_.resize(FirstSettledRank());
    seeds_.resize(strata_.size());
    if (alphabet_.size() <= kFewLetters || alphabet_.is_fixed()) RETURN_IF_ERROR(KeepAllLetters());
    for (auto rank = static_cast<uint32_t>(strata_.size()); rank-- > 0;) {
      RETURN_IF_ERROR(CompleteLayer(rank));
      if (strata_[rank] == nullptr) continue;
      const Layer& layer = strata_[rank]->layer;
      const size_t part = 1 + kScanPart / domains_.size();
      const bool indexed = letters_.domain_index().is_built();
      for (size_t begin = 0; begin < layer.size() && !IsFullBelow(rank);
           begin += kScanParts * part) {
        RETURN_IF_ERROR(indexed ? ScanByIndex(layer, begin, kScanParts * part)
                                : Scan(layer, begin, part));
      }
    }
    return absl::OkStatus();
  }

  // From this rank up, no letter is left to be chosen.
  size_t FirstSettledRank() const {
    return candidates_.empty() ? 0 : size_t{candidates_.rbegin()->first} + 1;
  }

  absl::Status KeepAllLetters() {
    candidates_.clear();
    std::vector<uint32_t> all(alphabet_.size());
    std::iota(all.begin(), all.end(), 0);
    RETURN_IF_ERROR(letters_.Keep(all));
    for (const uint64_t* domain : domains_) RETURN_IF_ERROR(Visit(domain));
    return absl::OkStatus();
  }

  absl::Status CompleteLayer(uint32_t rank) {
    if (const std::unique_ptr<Layer> seeds = std::move(seeds_[rank])) {
      for (uint32_t position = 0; position < seeds->size(); ++position) {
        const uint64_t* key = seeds->Key<kWords>(position);
        RETURN_IF_ERROR(IsKnown(key) ? progress_.Check() : search_.Run(key, StratumOf(rank)));
      }
    }
    auto candidates = candidates_.extract(rank);
    if (candidates.empty()) return absl::OkStatus();
    StratumOf(rank);
    return LetterChoice<Action>(alphabet_, action_, letters_, strata_[rank], watch_, progress_)
        .Run(std::move(candidates.mapped()));
  }

  bool IsFullBelow(size_t rank) const {
    while (rank-- > Action::kLeastRank) {
      const Layer* layer = KnownOfRank(rank);
      if (layer == nullptr || !layer->IsFull()) return false;
    }
    return true;
  }

  absl::Status ScanByIndex(const Layer& layer, size_t begin, size_t count) {
    Key meet(action_.words());
    std::vector<uint32_t> candidates;
    for (size_t i = begin; i < std::min<size_t>(layer.size(), begin + count); ++i) {
      const uint64_t* key = layer.Key<kWords>(i);
      letters_.domain_index().Meeting(key, candidates);
      for (const uint32_t candidate : candidates) {
        RETURN_IF_ERROR(progress_.Check());
        if (action_.Below(key, domains_[candidate])) continue;
        action_.Meet(key, domains_[candidate], meet.data());
        RETURN_IF_ERROR(Visit(meet.data()));
      }
    }
    return absl::OkStatus();
  }

  // Looks for unknown idempotents on all threads, which only read, and then visits them in order.
  absl::Status Scan(const Layer& layer, size_t begin, size_t part) {
    std::vector<Key> unknown(std::min(kScanParts, (layer.size() - begin + part - 1) / part));
    MemoryLease lease = progress_.NewLease();
    RETURN_IF_ERROR(lease.Grow(std::min<size_t>(unknown.size() * part, layer.size()) *
                               domains_.size() * action_.words() * sizeof(uint64_t)));
    const auto scan_part = [&](size_t i) {
      const size_t end = std::min<size_t>(layer.size(), begin + (i + 1) * part);
      return CollectUnknown(layer, begin + i * part, end, unknown[i]);
    };
    RETURN_IF_ERROR(ParallelFor(unknown.size(), true, scan_part));
    for (const Key& keys : unknown) {
      for (size_t i = 0; i < keys.size(); i += action_.words()) RETURN_IF_ERROR(Visit(&keys[i]));
    }
    return absl::OkStatus();
  }

  absl::Status CollectUnknown(const Layer& layer, size_t begin, size_t end, Key& out) const {
    const size_t words = action_.words();
    Key meets((end - begin) * domains_.size() * words);
    size_t size = 0;
    for (size_t position = begin; position < end; ++position) {
      RETURN_IF_ERROR(progress_.Check());
      const uint64_t* key = layer.Key<kWords>(position);
      for (const uint64_t* domain : domains_) {
        const bool falls = !action_.Below(key, domain);
        if (kWords == 1 || falls) action_.Meet(key, domain, &meets[size]);
        size += falls ? words : 0;
      }
    }
    for (size_t i = 0; i < size; i += words) {
      if (!IsKnown(&meets[i])) out.insert(out.end(), &meets[i], &meets[i] + words);
    }
    return absl::OkStatus();
  }

  // The layer, or until that is searched its seeds, or null.
  const Layer* KnownOfRank(size_t rank) const {
    return strata_[rank] != nullptr ? &strata_[rank]->layer : seeds_[rank].get();
  }

  bool IsKnown(const uint64_t* key) const {
    const Layer* layer = KnownOfRank(action_.Rank(key));
    return layer != nullptr &&
           (layer->IsFull() ||
            layer->Find<kWords>(key, layer->Probe<kWords>(key)) != Layer::kAbsent);
  }

  absl::Status Sow(const uint64_t* key, uint32_t rank) {
    if (seeds_[rank] == nullptr) {
      LayerShape shape = action_.Shape(rank);
      shape.frame_bytes = 0;
      seeds_[rank] = std::make_unique<Layer>(shape, progress_);
    }
    RETURN_IF_ERROR(seeds_[rank]->Reserve(1, progress_));
    seeds_[rank]->FindOrAppend<kWords>(key, seeds_[rank]->Probe<kWords>(key));
    return absl::OkStatus();
  }

  Stratum& StratumOf(uint32_t rank) {
    if (strata_[rank] == nullptr) {
      strata_[rank] = std::make_unique<Stratum>(action_.Shape(rank), progress_);
    }
    return *strata_[rank];
  }

  // Finds the D-class of the idempotent `key`, with that as its base, unless it is known.
  absl::Status Visit(const uint64_t* key) {
    if (IsKnown(key)) return absl::OkStatus();
    const uint32_t rank = action_.Rank(key);
    if (rank < FirstSettledRank()) return Sow(key, rank);
    RETURN_IF_ERROR(search_.Run(key, StratumOf(rank)));
    if (scouted_ || progress_.done() < kScoutAfter) return absl::OkStatus();
    // Products of small letters fall to the bottom at once, and unsettled layers are out of reach.
    if (letters_.domain_index().is_built() || 2 * FirstSettledRank() > strata_.size()) {
      return absl::OkStatus();
    }
    scouted_ = true;
    return SearchFromScouts();
  }

  absl::Status SearchFromScouts() {
    MemoryLease lease = progress_.NewLease();
    ASSIGN_OR_RETURN(const auto found, Scout(lease));
    std::vector<std::pair<const Key*, Stratum*>> searches;
    searches.reserve(found.size());
    for (const auto& [rank, key] : found) searches.emplace_back(&key, &StratumOf(rank));
    // The middle layers tend to be the largest, and the work is shared best if they start first.
    const auto from_middle = [&](const auto& search) {
      return std::abs(2 * int64_t{search.second->layer.rank()} - std::ssize(strata_));
    };
    std::stable_sort(searches.begin(), searches.end(),
                     [&](const auto& a, const auto& b) { return from_middle(a) < from_middle(b); });
    return ParallelFor(searches.size(), true, [&](size_t i) {
      return DClassSearch<Action>(action_, letters_, watch_, progress_)
          .Run(searches[i].first->data(), *searches[i].second);
    });
  }

  // At most one unknown idempotent of each rank.
  absl::StatusOr<std::map<uint32_t, Key>> Scout(MemoryLease& lease) const {
    std::map<uint32_t, Key> found;
    std::minstd_rand random;  // NOLINT(cert-msc51-cpp): the order must be the same every time.
    Key key(action_.words());
    Element s = kind_.Identity();
    uint32_t rank = UINT32_MAX;
    size_t steps_at_rank = 0;
    for (size_t step = 0; step < kScoutSteps * std::min<size_t>(strata_.size(), 64); ++step) {
      RETURN_IF_ERROR(progress_.Check());
      s = kind_.Product(s, alphabet_[letters_.kept()[random() % letters_.kept().size()]]);
      action_.RightKey(s, key.data());
      if (std::exchange(rank, action_.Rank(key.data())) != action_.Rank(key.data())) {
        steps_at_rank = 0;
        if (rank >= FirstSettledRank() && !found.contains(rank) && !IsKnown(key.data())) {
          RETURN_IF_ERROR(lease.Grow(key.size() * sizeof(uint64_t)));
          found[rank] = key;
        }
      }
      if (rank == Action::kLeastRank || ++steps_at_rank > 4 * kScoutSteps) s = kind_.Identity();
      if (steps_at_rank > 4 * kScoutSteps) steps_at_rank = 0;
    }
    return found;
  }

  const Kind& kind_;
  const Alphabet& alphabet_;
  const Action& action_;
  ListingWatch& watch_;
  Progress& progress_;

  ActiveLetters<Action> letters_;
  const std::vector<const uint64_t*>& domains_;           // Of the active letters.
  std::map<uint32_t, std::vector<uint32_t>> candidates_;  // The letters to choose from, by rank.
  DClassSearch<Action> search_;
  Strata strata_;
  std::vector<std::unique_ptr<Layer>> seeds_;  // By rank.
  bool scouted_ = false;
};

}  // namespace invcong

#endif  // CORE_SEMIGROUP_LISTING_EXPLORER_H_
