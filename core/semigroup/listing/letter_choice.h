// Chooses, of the letters of one rank, those that the letters before them do not generate, and
// completes the layer of that rank with them. See layered_table.h for what an Action is.
//
// In its own layer a letter x is a single edge, from x x^-1 to x^-1 x. It is needed if one of these
// is new, if it joins two D-classes, or if its loop is not in the group.

#ifndef CORE_SEMIGROUP_LISTING_LETTER_CHOICE_H_
#define CORE_SEMIGROUP_LISTING_LETTER_CHOICE_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "common/status_macros.h"
#include "core/base/progress.h"
#include "core/graph/union_find.h"
#include "core/group/group_builder.h"
#include "core/semigroup/listing/active_letters.h"
#include "core/semigroup/listing/d_class_search.h"
#include "core/semigroup/listing/layered_table.h"

namespace invcong {

template <typename Action>
class LetterChoice {
 public:
  // `stratum` holds all that the letters of higher ranks generate in its rank, and may be replaced.
  LetterChoice(const Alphabet& alphabet, const Action& action, ActiveLetters<Action>& letters,
               std::unique_ptr<Stratum>& stratum, ListingWatch& watch, Progress& progress)
      : alphabet_(alphabet),
        action_(action),
        letters_(letters),
        stratum_(stratum),
        progress_(progress),
        search_(action, letters, watch, progress) {}

  // `candidates` has one of each letter of the rank and its inverse.
  absl::Status Run(std::vector<uint32_t> candidates) {
    // An idempotent is often the domain of another letter.
    std::stable_partition(candidates.begin(), candidates.end(),
                          [&](uint32_t letter) { return !letters_.IsIdempotent(letter); });
    std::vector<bool> is_new;
    for (const uint32_t letter : candidates) {
      const size_t before = stratum_->starts.size();
      RETURN_IF_ERROR(Reach(letters_.DomainOf(letter), true));
      RETURN_IF_ERROR(Reach(letters_.DomainOf(alphabet_.inverse(letter)), true));
      is_new.push_back(stratum_->starts.size() > before);
    }
    UnionFind d_classes(stratum_->starts.size());
    bool any_joins = false;
    std::vector<uint32_t> needed;
    std::vector<uint32_t> loops;
    for (size_t i = 0; i < candidates.size(); ++i) {
      const uint32_t letter = candidates[i];
      const bool joins = d_classes.Merge(RunOf(letter), RunOf(alphabet_.inverse(letter)));
      any_joins |= joins;
      if (joins || is_new[i]) needed.push_back(letter);
      if (!joins && !letters_.IsIdempotent(letter)) loops.push_back(letter);
    }
    RETURN_IF_ERROR(letters_.Keep(needed));
    if (any_joins) RETURN_IF_ERROR(SearchAgain());

    std::map<uint32_t, std::vector<uint32_t>> loops_by_run;
    for (const uint32_t letter : loops) loops_by_run[RunOf(letter)].push_back(letter);
    needed.clear();
    for (const auto& [run, own] : loops_by_run) RETURN_IF_ERROR(ExtendGroup(run, own, needed));
    return letters_.Keep(needed);
  }

 private:
  static constexpr size_t kWords = Action::kWords;

  uint32_t Find(const uint64_t* key) const {
    const Layer& layer = stratum_->layer;
    return layer.size() == 0 ? Layer::kAbsent : layer.Find<kWords>(key, layer.Probe<kWords>(key));
  }

  uint32_t RunOf(uint32_t letter) const { return stratum_->RunAt(Find(letters_.DomainOf(letter))); }

  absl::Status Reach(const uint64_t* key, bool count_steps) {
    return Find(key) == Layer::kAbsent ? search_.Run(key, *stratum_, count_steps)
                                       : progress_.Check();
  }

  // Finds the same idempotents, in fewer D-classes.
  absl::Status SearchAgain() {
    const std::unique_ptr<Stratum> old =
        std::exchange(stratum_, std::make_unique<Stratum>(stratum_->layer.shape(), progress_));
    stratum_->pool = std::move(old->pool);
    for (const uint32_t start : old->starts) {
      RETURN_IF_ERROR(Reach(old->layer.Key<kWords>(start), false));
    }
    return absl::OkStatus();
  }

  // Adds the loops of these letters to the group of their D-class, and notes which were needed.
  absl::Status ExtendGroup(uint32_t run, const std::vector<uint32_t>& loops,
                           std::vector<uint32_t>& needed) {
    const Layer& layer = stratum_->layer;
    GroupPtr& group = stratum_->groups[run];
    std::vector<uint8_t> moved(layer.shape().ScratchBytes());
    Perm loop(layer.rank());
    std::optional<GroupBuilder> builder;
    for (const uint32_t letter : loops) {
      RETURN_IF_ERROR(progress_.Check());
      const uint32_t source = Find(letters_.DomainOf(letter));
      const uint32_t target = Find(letters_.DomainOf(alphabet_.inverse(letter)));
      action_.MoveFrame(layer.Frame(source), layer.rank(), alphabet_[letter], moved.data());
      action_.Divide(moved.data(), layer.Frame(target), layer.rank(), loop);
      if (!builder) {
        if (group->Contains(loop)) continue;
        RETURN_IF_ERROR(builder.emplace(layer.rank(), progress_).AddAll(group->generators()));
      }
      ASSIGN_OR_RETURN(const bool is_new, builder->Add(loop));
      if (is_new) needed.push_back(letter);
    }
    if (!builder) return absl::OkStatus();
    ASSIGN_OR_RETURN(group, stratum_->pool->Finish(*builder));
    return absl::OkStatus();
  }

  const Alphabet& alphabet_;
  const Action& action_;
  ActiveLetters<Action>& letters_;
  std::unique_ptr<Stratum>& stratum_;
  Progress& progress_;
  DClassSearch<Action> search_;
};

}  // namespace invcong

#endif  // CORE_SEMIGROUP_LISTING_LETTER_CHOICE_H_
