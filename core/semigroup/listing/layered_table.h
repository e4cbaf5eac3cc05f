// The table that lists the idempotents, for any kind of element, given that kind's action on keys
// and frames.
//
// An Action is a value with these members, all const and thread-safe but the last two. A key is
// `const uint64_t*`, a frame `const uint8_t*`, and a letter a number, in the order of AddLetter.
//
//   kWords, words()                      the words in a key: at compile time (or 0), at run time
//   kLeastRank                           no idempotent has a smaller rank
//   kEdgeCost                            of LetterKey, about, against that of partial permutations
//   Shape(rank)                          the LayerShape for a rank
//   Rank(key), Below(key, key), Meet(key, key, out)      the semilattice of idempotents
//   num_points(), ForEachMark(key, visit)    some points, which get fewer exactly as the rank falls
//   LetterDomain(x, out)                 the key of x x^-1 for a Letter
//   LeftKey(s, out), RightKey(s, out)    the keys of s s^-1 and s^-1 s
//   ConjugateKey(frame, rank, s, out)    the key of s^-1 e s, given the frame of e
//   LetterKey(key, frame, rank, letter, out)   the same for a letter that keeps the rank
//   BaseFrame(key, out)                  the frame of a base
//   LetterFrame(frame, rank, letter, out)      t_e x, for a letter that keeps the rank
//   MoveFrame(frame, rank, s, out)       t_e s; if the rank falls, this or Divide returns false
//   Divide(frame, frame, rank, perm)     whether a b^-1 keeps the rank, and then that permutation
//   Assemble(frame, perm, frame, rank, out)    t_e^-1 g t_f; a null perm is the identity
//   Points(frame, rank)                  the points on which the group of a base acts
//   RenameFrame(frame, rank, perm, out)  the frame once the group calls each point p perm[p]
//   AddLetter(x, lease), ForgetLetters()       the Letter must stay where it is in between

#ifndef CORE_SEMIGROUP_LISTING_LAYERED_TABLE_H_
#define CORE_SEMIGROUP_LISTING_LAYERED_TABLE_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "core/group/group_pool.h"
#include "core/semigroup/idempotent_table.h"
#include "core/semigroup/listing/layer.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

// A "stratum" is all that the listing knows about one rank: the idempotents of that rank, which are
// its layer, how they fall into D-classes, and the groups of those. The idempotents of a D-class
// have consecutive positions in the layer, and its base has the first.
struct Stratum {
  Stratum(const LayerShape& shape, Progress& progress)
      : layer(shape, progress),
        pool(std::make_unique<GroupPool>(shape.rank, progress)),
        lease(progress.NewLease()) {}

  // The number, within the layer, of the D-class with this position.
  uint32_t RunAt(uint32_t position) const {
    if (starts.size() == layer.size()) return position;
    const auto after = std::upper_bound(starts.begin(), starts.end(), position);
    return static_cast<uint32_t>(after - starts.begin() - 1);
  }

  Layer layer;
  std::vector<uint32_t> starts;     // The position of the base of each D-class.
  std::vector<GroupPtr> groups;     // The group of each D-class.
  std::unique_ptr<GroupPool> pool;  // Only while D-classes are added.
  uint32_t first_d_class = 0;
  MemoryLease lease;
};

// Indexed by rank; null where there is no idempotent.
using Strata = std::vector<std::unique_ptr<Stratum>>;

template <typename Action>
class LayeredTable final : public IdempotentTable, private BasePoints {
 public:
  // Numbers the D-classes by falling rank, and within a rank as they stand.
  LayeredTable(Action action, Strata strata, absl::Span<const uint64_t* const> domains)
      : action_(std::move(action)), strata_(std::move(strata)) {
    for (size_t rank = strata_.size(); rank-- > 0;) {
      if (strata_[rank] == nullptr) continue;
      Stratum& stratum = *strata_[rank];
      stratum.pool = nullptr;
      stratum.first_d_class = static_cast<uint32_t>(runs_.size());
      for (const uint32_t start : stratum.starts) runs_.push_back({&stratum.layer, start});
    }
    for (const uint64_t* domain : domains) domains_.push_back(Find(domain).value());
  }

  std::vector<DClass> DClasses() const {
    std::vector<DClass> d_classes;
    d_classes.reserve(runs_.size());
    for (size_t rank = strata_.size(); rank-- > 0;) {
      const Stratum* stratum = strata_[rank].get();
      for (size_t i = 0; stratum != nullptr && i < stratum->starts.size(); ++i) {
        const bool last = i + 1 == stratum->starts.size();
        const uint32_t end = last ? stratum->layer.size() : stratum->starts[i + 1];
        d_classes.push_back({.rank = stratum->layer.rank(),
                             .num_held = end - stratum->starts[i],
                             .group = stratum->groups[i]});
      }
    }
    return d_classes;
  }

  std::optional<IdempotentId> LeftIdempotent(const Element& s) const override {
    KeyBuffer key(action_.words());
    action_.LeftKey(s, key.data());
    return Find(key.data());
  }

  std::optional<IdempotentId> RightIdempotent(const Element& s) const override {
    KeyBuffer key(action_.words());
    action_.RightKey(s, key.data());
    return Find(key.data());
  }

  IdempotentId Conjugate(const IdempotentId& e, const Element& s) const override {
    KeyBuffer key(action_.words());
    action_.ConjugateKey(Frame(e), Rank(e), s, key.data());
    return Find(key.data()).value();
  }

  bool Below(const IdempotentId& e, const IdempotentId& f) const override {
    return action_.Below(Key(e), Key(f));
  }

  uint32_t NextBelow(DClassId d, uint32_t begin, uint32_t end,
                     const IdempotentId& f) const override {
    const uint64_t* bound = Key(f);
    const uint64_t* keys = Key(BaseOf(d));
    while (begin < end && !action_.Below(keys + begin * action_.words(), bound)) ++begin;
    return begin;
  }

  bool GroupPart(const IdempotentId& e, const Element& s, const IdempotentId& f,
                 Perm& out) const override {
    thread_local std::vector<uint8_t> moved;
    const Layer& layer = *runs_[Index(e.d_class)].layer;
    moved.resize(std::max(moved.size(), layer.shape().ScratchBytes()));
    return action_.MoveFrame(Frame(e), layer.rank(), s, moved.data()) &&
           action_.Divide(moved.data(), Frame(f), layer.rank(), out);
  }

  void Assemble(const IdempotentId& e, const Perm& g, const IdempotentId& f,
                Element& out) const override {
    action_.Assemble(Frame(e), &g, Frame(f), Rank(e), out);
  }

  void Multiplier(const IdempotentId& e, Element& out) const override {
    action_.Assemble(Frame(BaseOf(e.d_class)), nullptr, Frame(e), Rank(e), out);
  }

  std::vector<Point> PointsOf(DClassId d) const override {
    return action_.Points(Frame(BaseOf(d)), Rank(BaseOf(d)));
  }

  std::unique_ptr<Numbering> Number(DClassId d) const override {
    return std::make_unique<HeldNumbering>(d);
  }
  size_t NumberingBytes() const override { return 0; }

  WayDown way_down() const override { return ByLetters{domains_}; }
  Origin origin() const override { return Generated{this}; }

 private:
  static constexpr size_t kWords = Action::kWords;
  using KeyBuffer = absl::InlinedVector<uint64_t, kWords == 0 ? 64 : kWords>;

  struct Run {
    const Layer* layer;
    uint32_t start;
  };

  uint32_t Rank(const IdempotentId& e) const { return runs_[Index(e.d_class)].layer->rank(); }

  const uint64_t* Key(const IdempotentId& e) const {
    const Run& run = runs_[Index(e.d_class)];
    return run.layer->template Key<kWords>(run.start + e.member);
  }

  const uint8_t* Frame(const IdempotentId& e) const {
    const Run& run = runs_[Index(e.d_class)];
    return run.layer->Frame(run.start + e.member);
  }

  std::optional<IdempotentId> Find(const uint64_t* key) const {
    const uint32_t rank = action_.Rank(key);
    if (rank >= strata_.size() || strata_[rank] == nullptr) return std::nullopt;
    const Stratum& stratum = *strata_[rank];
    const uint32_t position = stratum.layer.Find<kWords>(key, stratum.layer.Probe<kWords>(key));
    if (position == Layer::kAbsent) return std::nullopt;
    const uint32_t run = stratum.RunAt(position);
    return IdempotentId{.d_class = static_cast<DClassId>(stratum.first_d_class + run),
                        .member = position - stratum.starts[run]};
  }

  Action action_;
  Strata strata_;
  std::vector<Run> runs_;  // One for each D-class.
  std::vector<IdempotentId> domains_;
};

}  // namespace invcong

#endif  // CORE_SEMIGROUP_LISTING_LAYERED_TABLE_H_
