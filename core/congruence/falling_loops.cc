#include "core/congruence/falling_loops.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "absl/container/node_hash_set.h"
#include "common/status_macros.h"
#include "core/semigroup/order.h"

namespace invcong {
namespace {

// Elements below a base that are congruent to it, without repeats.
struct LoopsAtBase {
  absl::node_hash_set<Element> known;
  std::vector<const Element*> in_order;
  MemoryLease lease;
};

class LoopFall {
 public:
  LoopFall(const Semigroup& semigroup, Progress& progress)
      : semigroup_(semigroup),
        kind_(semigroup.kind()),
        table_(semigroup.table()),
        progress_(progress),
        least_(semigroup.Idempotent(BaseOf(semigroup.bottom()))),
        lease_(progress.NewLease()) {}

  absl::StatusOr<std::vector<FateOfBase>> Run(absl::Span<const Pair> pairs) {
    RETURN_IF_ERROR(
        lease_.Grow(semigroup_.num_d_classes() *
                    (sizeof(LoopsAtBase) + sizeof(FateOfBase) + 2 * least_.num_bytes())));
    loops_.resize(semigroup_.num_d_classes());
    for (const Pair& pair : pairs) {
      if (pair.a == pair.b) continue;
      const Element quotient = kind_.Product(pair.a, kind_.Inverse(pair.b));
      RETURN_IF_ERROR(Send(table_.LeftIdempotent(pair.a).value(), {quotient}));
      RETURN_IF_ERROR(Send(table_.LeftIdempotent(pair.b).value(), {quotient}));
    }
    std::vector<FateOfBase> fates;
    for (const DClassId d : semigroup_.d_class_ids()) {
      const LoopsAtBase loops = std::move(loops_[Index(d)]);
      ASSIGN_OR_RETURN(fates.emplace_back(), Settle(d, loops.in_order));
      RETURN_IF_ERROR(progress_.Advance(1));
    }
    return fates;
  }

 private:
  using Loops = absl::Span<const Element* const>;

  absl::Status Post(DClassId d, const Element& loop) {
    LoopsAtBase& loops = loops_[Index(d)];
    const auto [entry, is_new] = loops.known.insert(loop);
    if (!is_new) return absl::OkStatus();
    if (loops.in_order.empty()) loops.lease = progress_.NewLease();
    loops.in_order.push_back(&*entry);
    return loops.lease.Grow(2 * sizeof(Element) + loop.num_bytes());
  }

  // Each of `elements`, restricted to `e` on both sides, is congruent to `e`.
  absl::Status Send(const IdempotentId& e, absl::Span<const Element> elements) {
    const Element t = semigroup_.Multiplier(e);
    const Element back = kind_.Inverse(t);
    for (const Element& s : elements) {
      RETURN_IF_ERROR(progress_.Check());
      RETURN_IF_ERROR(Post(e.d_class, kind_.Product(kind_.Product(t, s), back)));
    }
    return absl::OkStatus();
  }

  // One cover of each orbit is enough, as the group of `d` permutes what `elements` generate.
  absl::Status PassToCovers(DClassId d, absl::Span<const Element> elements) {
    if (elements.empty()) return absl::OkStatus();
    const bool is_collapse = elements.size() == 1 && elements[0] == least_;
    ASSIGN_OR_RETURN(const auto covers, CoveredByBase(semigroup_, d, progress_));
    for (const IdempotentId& cover : covers) {
      RETURN_IF_ERROR(is_collapse ? Post(cover.d_class, least_) : Send(cover, elements));
    }
    return absl::OkStatus();
  }

  absl::StatusOr<FateOfBase> Settle(DClassId d, Loops loops) {
    const IdempotentId base = BaseOf(d);
    Perm g = semigroup_.IdentityPerm(d);
    const auto keeps_rank = [&](const Element* u) { return table_.GroupPart(base, *u, base, g); };
    if (!std::ranges::all_of(loops, keeps_rank)) return Lower(d, loops);
    const GroupPtr& group = semigroup_.group(d);
    if (group->IsTrivial()) return FateOfBase{base, group};
    auto closure = std::make_shared<PermGroup>(PermGroup::SubgroupOf(*group));
    for (size_t i = 0; i < loops.size() && !group->IsExhaustedBy(*closure); ++i) {
      keeps_rank(loops[i]);
      RETURN_IF_ERROR(progress_.Check());
      if (!closure->Sift(g)) RETURN_IF_ERROR(closure->AddConjugates(g, *group, progress_));
    }
    const GroupPtr normal = group->IsExhaustedBy(*closure) ? group : closure;
    std::vector<Element> generators;
    for (const Perm& n : normal->generators()) generators.push_back(semigroup_.GroupElement(d, n));
    RETURN_IF_ERROR(PassToCovers(d, generators));
    return FateOfBase{base, normal};
  }

  // The product of the idempotents of all loops and of their conjugates is congruent to the base.
  absl::StatusOr<FateOfBase> Lower(DClassId d, Loops loops) {
    Element lower = semigroup_.Idempotent(BaseOf(d));
    for (const Element* u : loops) {
      RETURN_IF_ERROR(progress_.Check());
      const Element inverse = kind_.Inverse(*u);
      lower = kind_.Product(lower,
                            kind_.Product(kind_.Product(*u, inverse), kind_.Product(inverse, *u)));
    }
    for (Element before; lower != least_ && std::exchange(before, lower) != lower;) {
      for (const Perm& x : semigroup_.group(d)->generators()) {
        RETURN_IF_ERROR(progress_.Check());
        const Element g = semigroup_.GroupElement(d, x);
        lower = kind_.Product(lower, kind_.Product(kind_.Product(kind_.Inverse(g), lower), g));
      }
    }
    const IdempotentId id = table_.LeftIdempotent(lower).value();
    for (const Element* u : loops) RETURN_IF_ERROR(Send(id, {u, 1}));
    RETURN_IF_ERROR(PassToCovers(d, {lower}));
    return FateOfBase{id, nullptr};
  }

  const Semigroup& semigroup_;
  const Kind& kind_;
  const IdempotentTable& table_;
  Progress& progress_;
  Element least_;                   // The least idempotent.
  std::vector<LoopsAtBase> loops_;  // By D-class, until it is settled.
  MemoryLease lease_;
};

}  // namespace

absl::StatusOr<std::vector<FateOfBase>> LetLoopsFall(const Semigroup& semigroup,
                                                     absl::Span<const Pair> pairs,
                                                     Progress& progress) {
  return LoopFall(semigroup, progress).Run(pairs);
}

}  // namespace invcong
