#include "core/lattice/principal.h"

#include <algorithm>
#include <map>
#include <random>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/container/node_hash_set.h"
#include "common/status_macros.h"
#include "core/group/double_cosets.h"
#include "core/group/element_closures.h"
#include "core/semigroup/member_walk.h"
#include "core/semigroup/order.h"

namespace invcong {
namespace {

constexpr uint32_t kFewToList = 16;

// What a base generates with an idempotent that it covers.
struct CoverStep {
  IdempotentId covered;
  SparseSignature signature;
};

// What a base generates with a member of its group.
struct GroupStep {
  ElementClosure closure;
  SparseSignature signature;
};

// What a base generates with an idempotent below it, and the least member of its trace class.
struct Collapse {
  const Signature* signature;
  IdempotentId least;
};

struct StepsAtBase {
  std::vector<CoverStep> covers;
  std::vector<GroupStep> closures;    // The first is trivial.
  std::vector<Collapse> collapses;    // All of them, by falling rank.
  std::vector<IdempotentId> leaders;  // A member from each orbit of the units, once it is needed.
};

// Stands for t_e t_f^-1.
struct Link {
  IdempotentId e;
  IdempotentId f;
};

// The links between two D-classes whose e and f generate one congruence, one from each class of it.
struct LinkSort {
  Collapse collapse;  // Of the base of the first D-class.
  std::vector<Link> links;
};

// A congruence that differs from a given one by the closure of one element in one group.
struct Extension {
  const GroupStep* step;
  uint32_t subgroup;
  bool is_known;
};

class PrincipalSearch {
 public:
  PrincipalSearch(Signatures& signatures, const ChiefSeriesSource& source, size_t limit,
                  PrincipalVisitor visit, Progress& progress)
      : signatures_(signatures),
        semigroup_(signatures.semigroup()),
        table_(semigroup_.table()),
        source_(source),
        limit_(limit),
        visit_(visit),
        progress_(progress),
        lease_(progress.NewLease()) {}

  absl::Status Run() {
    const size_t count = semigroup_.num_d_classes();
    RETURN_IF_ERROR(lease_.Grow(count * sizeof(StepsAtBase)));
    steps_.resize(count);
    trivial_ = &*known_.emplace(count).first;
    units_ = Units();
    // From the bottom up, as a collapse uses the steps of the D-classes below it.
    for (size_t index = count; index-- > 0;) {
      const auto d = static_cast<DClassId>(index);
      RETURN_IF_ERROR(FindSteps(d));
      RETURN_IF_ERROR(FindCollapses(d));
    }
    // What small D-classes give may rule out the others, and a refusal comes before the long work.
    for (const Extent extent : {Extent::kSmall, Extent::kUnlistable, Extent::kLarge}) {
      for (const DClassId a : semigroup_.d_class_ids()) {
        const BigInt order = semigroup_.group(a)->Order();
        for (const DClassId b : DClassRange(Index(a) + 1)) {
          if (std::max(ExtentOf(a), ExtentOf(b)) != extent) continue;
          RETURN_IF_ERROR(order >= semigroup_.group(b)->Order() ? Search(a, b) : Search(b, a));
        }
      }
    }
    return absl::OkStatus();
  }

 private:
  enum class Extent { kSmall, kLarge, kUnlistable };

  Extent ExtentOf(DClassId d) const {
    const BigInt& size = semigroup_.d_class(d).num_idempotents();
    return size <= 1000         ? Extent::kSmall
           : size <= UINT32_MAX ? Extent::kLarge
                                : Extent::kUnlistable;
  }

  const StepsAtBase& At(DClassId d) const { return steps_[Index(d)]; }
  size_t SignatureBytes() const { return 2 * sizeof(Signature) + steps_.size() * sizeof(uint32_t); }

  absl::StatusOr<const Signature*> Record(const Signature& signature, const Pair& pair) {
    const auto [entry, is_new] = known_.insert(signature);
    if (is_new) {
      RETURN_IF_ERROR(lease_.Grow(SignatureBytes()));
      RETURN_IF_ERROR(visit_(signature, pair));
    }
    return &*entry;
  }

  absl::StatusOr<SparseSignature> GenerateWithBase(DClassId d, const Element& s) {
    ASSIGN_OR_RETURN(SparseSignature signature,
                     signatures_.Generate({semigroup_.Idempotent(BaseOf(d)), s}, progress_));
    RETURN_IF_ERROR(lease_.Grow(2 * sizeof(GroupStep) + s.num_bytes() +
                                signature.capacity() * sizeof(signature[0])));
    return signature;
  }

  absl::Status FindSteps(DClassId d) {
    StepsAtBase& steps = steps_[Index(d)];
    ASSIGN_OR_RETURN(const auto covered, CoveredByBase(semigroup_, d, progress_));
    for (const IdempotentId& f : covered) {
      ASSIGN_OR_RETURN(SparseSignature signature, GenerateWithBase(d, semigroup_.Idempotent(f)));
      steps.covers.push_back({f, std::move(signature)});
    }
    ASSIGN_OR_RETURN(auto closures, ElementClosures(semigroup_.group(d), source_, limit_,
                                                    signatures_.subgroups(d), progress_));
    for (ElementClosure& closure : closures) {
      ASSIGN_OR_RETURN(SparseSignature signature,
                       GenerateWithBase(d, semigroup_.GroupElement(d, closure.element)));
      steps.closures.push_back({std::move(closure), std::move(signature)});
    }
    // Generating a congruence has begun other phases.
    progress_.Begin(Phase::kLattice, 0);
    return progress_.Advance(known_.size() - 1);
  }

  // m(e). An idempotent that is not least is related to one that it covers.
  absl::StatusOr<IdempotentId> Least(const Signature& signature, IdempotentId e) {
    while (signature[Index(e.d_class)] == kNotLeast) {
      RETURN_IF_ERROR(progress_.Check());
      for (const CoverStep& step : At(e.d_class).covers) {
        if (!signatures_.IsBelow(step.signature, signature)) continue;
        e = table_.Conjugate(step.covered, semigroup_.Multiplier(e));
        break;
      }
    }
    return e;
  }

  // Records what the base z of `d` generates with each member of z S z.
  absl::Status FindCollapses(DClassId d) {
    const Element base = semigroup_.Idempotent(BaseOf(d));
    std::vector<Collapse>& collapses = steps_[Index(d)].collapses;
    collapses = {{trivial_, BaseOf(d)}};
    absl::flat_hash_set<IdempotentId> seen;
    for (size_t next = 0; next < collapses.size(); ++next) {
      RETURN_IF_ERROR(lease_.Grow(4 * sizeof(Collapse)));
      const auto [from, m] = collapses[next];
      for (const GroupStep& step : At(m.d_class).closures) {
        ASSIGN_OR_RETURN(const Signature join, Joined(*from, step.signature));
        const Element g = semigroup_.ElementAt({.left = m, .g = step.closure.element, .right = m});
        RETURN_IF_ERROR(Record(join, {base, g}).status());
      }
      for (const CoverStep& step : At(m.d_class).covers) {
        ASSIGN_OR_RETURN(const Signature join, Joined(*from, step.signature));
        ASSIGN_OR_RETURN(const IdempotentId least, Least(join, m));
        if (!seen.insert(least).second) continue;
        ASSIGN_OR_RETURN(const Signature* kept, Record(join, {base, semigroup_.Idempotent(least)}));
        collapses.push_back({kept, least});
      }
    }
    std::stable_sort(collapses.begin(), collapses.end(), [](const Collapse& a, const Collapse& b) {
      return a.least.d_class < b.least.d_class;
    });
    return absl::OkStatus();
  }

  template <typename Part>
  absl::StatusOr<Signature> Joined(Signature signature, const Part& part) {
    RETURN_IF_ERROR(progress_.Check());
    RETURN_IF_ERROR(signatures_.JoinInto(part, signature, progress_).status());
    return signature;
  }

  // The letters in the group of the identity, if there is one.
  std::vector<Element> Units() const {
    std::vector<Element> units;
    const IdempotentId top = BaseOf(DClassId{0});
    for (const Element& x : semigroup_.letters()) {
      const IdempotentId domain = table_.LeftIdempotent(x).value();
      if (!table_.Below(domain, top)) return {};
      if (domain == top) units.push_back(x);
    }
    return units;
  }

  // Records what a member of `a` generates with one of `b`.
  absl::Status Search(DClassId a, DClassId b) {
    // Where there are few links, it is quicker to go through them than to rule them out.
    const BigInt& side = semigroup_.d_class(b).num_idempotents();
    if (At(a).collapses.size() * At(b).collapses.size() < side ||
        semigroup_.d_class(a).num_idempotents() > kFewToList) {
      ASSIGN_OR_RETURN(const bool may_be_new, MayGiveMore(a, b));
      if (!may_be_new) return absl::OkStatus();
    }
    RETURN_IF_ERROR(CheckListable(semigroup_,
                                  std::max(side, semigroup_.d_class(a).num_idempotents()),
                                  "the principal congruences"));
    if (At(a).leaders.empty()) {
      ASSIGN_OR_RETURN(steps_[Index(a)].leaders, OrbitLeaders(semigroup_, a, units_, progress_));
      RETURN_IF_ERROR(lease_.Grow(2 * At(a).leaders.size() * semigroup_.BytesPerId()));
    }
    MemoryLease lease = progress_.NewLease();
    ASSIGN_OR_RETURN(const std::vector<LinkSort> sorts, SortLinks(a, b, lease));
    for (size_t i = 0; i < sorts.size(); ++i) {
      for (size_t j = 0; j <= i; ++j) RETURN_IF_ERROR(SearchSorts(sorts[i], sorts[j]));
    }
    return absl::OkStatus();
  }

  // Each is an extension of a join of two collapses that takes both bases into one D-class.
  absl::StatusOr<bool> MayGiveMore(DClassId a, DClassId b) {
    for (const Collapse& first : At(a).collapses) {
      for (const Collapse& second : At(b).collapses) {
        ASSIGN_OR_RETURN(const Signature join, Joined(*first.signature, *second.signature));
        ASSIGN_OR_RETURN(const IdempotentId p, Least(join, first.least));
        ASSIGN_OR_RETURN(const IdempotentId q, Least(join, second.least));
        if (p.d_class != q.d_class) continue;
        ASSIGN_OR_RETURN(const auto extensions, ExtensionsToLastUnknown(join, p.d_class));
        if (!extensions.empty()) return true;
      }
    }
    return false;
  }

  // At the least D-class `d`, by rising order, up to the last that is not known to be principal.
  absl::StatusOr<std::vector<Extension>> ExtensionsToLastUnknown(const Signature& signature,
                                                                 DClassId d) {
    std::map<std::pair<BigInt, uint32_t>, Extension> by_order;
    for (const GroupStep& step : At(d).closures) {
      ASSIGN_OR_RETURN(const Signature join, Joined(signature, step.signature));
      const uint32_t subgroup = join[Index(d)];
      by_order.try_emplace({signatures_.subgroups(d).Order(subgroup), subgroup},
                           Extension{&step, subgroup, known_.contains(join)});
    }
    std::vector<Extension> extensions;
    extensions.reserve(by_order.size());
    for (const auto& [unused, extension] : by_order) extensions.push_back(extension);
    while (!extensions.empty() && extensions.back().is_known) extensions.pop_back();
    return extensions;
  }

  // What the base of `d` generates with `e`, which is below it.
  const Collapse& CollapseTo(DClassId d, const IdempotentId& e) const {
    return *std::find_if(At(d).collapses.begin(), At(d).collapses.end(),
                         [&](const Collapse& c) { return table_.Below(c.least, e); });
  }

  Element ElementOf(const Link& link) const {
    const Kind& kind = semigroup_.kind();
    return kind.Product(semigroup_.Multiplier(link.e), kind.Inverse(semigroup_.Multiplier(link.f)));
  }

  // psi(s), where `least` is m(s s^-1).
  Perm Psi(const IdempotentId& least, const Element& s) const {
    Perm g = semigroup_.IdentityPerm(least.d_class);
    table_.GroupPart(least, s, table_.Conjugate(least, s), g);
    return g;
  }

  // With u the link, e and f generate the join of the collapses to u u^-1 and to u^-1 u.
  absl::StatusOr<std::vector<LinkSort>> SortLinks(DClassId a, DClassId b, MemoryLease& lease) {
    std::vector<LinkSort> sorts;
    absl::flat_hash_map<std::pair<const Collapse*, const Collapse*>, size_t> by_collapses;
    absl::flat_hash_map<const Signature*, size_t> by_signature;
    absl::flat_hash_set<std::pair<size_t, Perm>> classes;
    const auto sort_of = [&](const Link& link, const Element& u) -> absl::StatusOr<size_t> {
      const Collapse& first = CollapseTo(a, table_.LeftIdempotent(u).value());
      const Collapse& second = CollapseTo(b, table_.RightIdempotent(u).value());
      const auto [entry, is_new] = by_collapses.try_emplace({&first, &second});
      if (!is_new) return entry->second;
      RETURN_IF_ERROR(lease.Grow(4 * sizeof(LinkSort)));
      ASSIGN_OR_RETURN(const Signature join, Joined(*first.signature, *second.signature));
      ASSIGN_OR_RETURN(const IdempotentId least, Least(join, first.least));
      ASSIGN_OR_RETURN(const Signature* kept, Record(join, {semigroup_.Idempotent(link.e),
                                                            semigroup_.Idempotent(link.f)}));
      entry->second = by_signature.try_emplace(kept, sorts.size()).first->second;
      if (entry->second == sorts.size()) sorts.push_back({.collapse = {kept, least}, .links = {}});
      return entry->second;
    };
    for (const IdempotentId& leader : At(a).leaders) {
      const auto add_link = [&](const IdempotentId& f) {
        const Link link = {leader, f};
        const Element u = ElementOf(link);
        ASSIGN_OR_RETURN(const size_t sort, sort_of(link, u));
        const auto& [signature, least] = sorts[sort].collapse;
        Perm coset = Psi(least, u);
        Perm scratch = coset;
        NormalSubgroup(*signature, least.d_class).Canonicalise(coset, scratch);
        if (!classes.emplace(sort, coset).second) return absl::OkStatus();
        sorts[sort].links.push_back(link);
        return lease.Grow(3 * (2 * semigroup_.BytesPerId() + sizeof(Perm)) + coset.num_bytes());
      };
      RETURN_IF_ERROR(ForEachMember(semigroup_, b, add_link, progress_));
    }
    return sorts;
  }

  const PermGroup& NormalSubgroup(const Signature& signature, DClassId d) {
    return signatures_.subgroups(d)[signature[Index(d)]];
  }

  // `least` is m of the base of `d`.
  Quotients::Side SideOf(DClassId d, const IdempotentId& least) const {
    return {semigroup_.group(d),
            [this, d, least](const Perm& h) { return Psi(least, semigroup_.GroupElement(d, h)); }};
  }

  // `least` is m of the base of the first D-class.
  absl::StatusOr<Quotients> QuotientsOf(const LinkSort& rows, const LinkSort& columns,
                                        const IdempotentId& least, MemoryLease& lease) const {
    const Link& any = rows.links[0];
    Quotients quotients = {.group = semigroup_.group(least.d_class),
                           .left = SideOf(any.e.d_class, least),
                           .right = SideOf(any.f.d_class, table_.Conjugate(least, ElementOf(any))),
                           .xs = {},
                           .ys = {}};
    RETURN_IF_ERROR(
        lease.Grow((rows.links.size() + columns.links.size()) *
                   (2 * sizeof(Perm) + semigroup_.IdentityPerm(least.d_class).num_bytes())));
    for (const auto& [sort, images] :
         {std::pair(&rows, &quotients.xs), {&columns, &quotients.ys}}) {
      for (const Link& link : sort->links) {
        RETURN_IF_ERROR(progress_.Check());
        images->push_back(Psi(least, ElementOf(link)));
      }
    }
    return quotients;
  }

  // For (e, f) in `rows` and (p, q) in `columns`, t_e^-1 h t_p and t_f^-1 k^-1 t_q generate the
  // join of the two sorts, extended by the quotient x^-1 h y k, where x and y are psi of the two
  // links.
  absl::Status SearchSorts(const LinkSort& rows, const LinkSort& columns) {
    ASSIGN_OR_RETURN(const Signature join,
                     Joined(*rows.collapse.signature, *columns.collapse.signature));
    ASSIGN_OR_RETURN(const IdempotentId least, Least(join, rows.collapse.least));
    ASSIGN_OR_RETURN(const auto extensions, ExtensionsToLastUnknown(join, least.d_class));
    if (extensions.empty()) return absl::OkStatus();
    MemoryLease lease = progress_.NewLease();
    ASSIGN_OR_RETURN(const Quotients quotients, QuotientsOf(rows, columns, least, lease));
    const PermGroup& normal = NormalSubgroup(join, least.d_class);
    ClosureCounts counts;
    for (const Extension& extension : extensions) {
      const PermGroup& target = signatures_.subgroups(least.d_class)[extension.subgroup];
      ASSIGN_OR_RETURN(const DoubleCosets cosets, DoubleCosets::Make(quotients, target, progress_));
      ASSIGN_OR_RETURN(BigInt count, counts.Exactly(target, cosets.count(), progress_));
      if (count == 0) continue;
      counts.Add(target, extension.step->closure.element, std::move(count));
      for (bool found = extension.is_known; !found;) {
        ASSIGN_OR_RETURN(const Quotients::Choice choice, cosets.Draw(random_, progress_));
        ASSIGN_OR_RETURN(
            found, ClosureIs(target, quotients.Value(choice), normal, *quotients.group, progress_));
        if (!found) continue;
        const Link& row = rows.links[choice.x];
        const Link& column = columns.links[choice.y];
        const Pair pair = {semigroup_.ElementAt({row.e, choice.h, column.e}),
                           semigroup_.ElementAt({row.f, choice.k.Inverse(), column.f})};
        ASSIGN_OR_RETURN(const Signature extended, Joined(join, extension.step->signature));
        RETURN_IF_ERROR(Record(extended, pair).status());
      }
    }
    return absl::OkStatus();
  }

  Signatures& signatures_;
  const Semigroup& semigroup_;
  const IdempotentTable& table_;
  const ChiefSeriesSource& source_;
  size_t limit_;
  PrincipalVisitor visit_;
  Progress& progress_;
  MemoryLease lease_;
  std::vector<Element> units_;
  std::vector<StepsAtBase> steps_;        // For each D-class.
  absl::node_hash_set<Signature> known_;  // The trivial congruence, and those visited.
  const Signature* trivial_ = nullptr;
  std::mt19937_64 random_{semigroup_.num_idempotents().get_ui()};
};

}  // namespace

absl::Status ForEachPrincipalCongruence(Signatures& signatures, const ChiefSeriesSource& source,
                                        size_t limit, PrincipalVisitor visit, Progress& progress) {
  return PrincipalSearch(signatures, source, limit, visit, progress).Run();
}

}  // namespace invcong
