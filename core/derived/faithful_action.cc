#include "core/derived/faithful_action.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "core/congruence/folding.h"
#include "core/kinds/kinds.h"

namespace invcong {
namespace {

// A trivial group needs only one.
size_t PointsPerIdempotent(const Semigroup& semigroup, DClassId d) {
  return semigroup.group(d)->IsTrivial() ? 1 : semigroup.group(d)->degree();
}

// s takes (e, i) to (s^-1 e s, i g), where g is its part in the group, if e is below s s^-1.
class ActionOnIdempotents final : public PartialPermKind {
 public:
  ActionOnIdempotents(SemigroupPtr semigroup, size_t count, MemoryLease lease)
      : PartialPermKind(count),
        semigroup_(std::move(semigroup)),
        list_(*semigroup_),
        lease_(std::move(lease)) {
    for (const IdempotentId& e : list_.all()) {
      starts_.push_back(starts_.back() +
                        static_cast<Point>(PointsPerIdempotent(*semigroup_, e.d_class)));
    }
  }

  std::optional<Element> Encode(const Literal& x) const override {
    const std::optional<Element> s = semigroup_->Member(x);
    if (!s) return std::nullopt;
    const IdempotentTable& table = semigroup_->table();
    const IdempotentId domain = table.LeftIdempotent(*s).value();
    Element a = Empty();
    for (size_t from = 0; from < list_.all().size(); ++from) {
      const IdempotentId& e = list_.all()[from];
      if (!table.Below(e, domain)) continue;
      const IdempotentId f = table.Conjugate(e, *s);
      Perm g = semigroup_->IdentityPerm(e.d_class);
      table.GroupPart(e, *s, f, g);
      const Point to = starts_[list_.NodeOf(f)];
      const Point count = starts_[from + 1] - starts_[from];
      for (Point i = 0; i < count; ++i) a.Set(starts_[from] + i, to + (count == 1 ? 0 : g[i]));
    }
    return a;
  }

  void DecodeInto(const Element& a, Literal& out) const override {
    semigroup_->kind().DecodeInto(OnlyCandidateFor(a).value(), out);
  }

  // The only member that may act as `a`. The first idempotent on which a member is defined is its
  // left one, and the points of that idempotent show the rest.
  std::optional<Element> OnlyCandidateFor(const Element& a) const {
    size_t from = 0;
    while (from < list_.all().size() && a[starts_[from]] == sink()) ++from;
    if (from == list_.all().size()) return std::nullopt;
    const size_t to = std::ranges::upper_bound(starts_, a[starts_[from]]) - starts_.begin() - 1;
    Coordinates x = {.left = list_.all()[from], .g = Perm(), .right = list_.all()[to]};
    if (x.left.d_class != x.right.d_class) return std::nullopt;
    x.g = semigroup_->IdentityPerm(x.left.d_class);
    const Point count = starts_[from + 1] - starts_[from];
    for (Point i = 0; count > 1 && i < count; ++i) {
      const Point image = a[starts_[from] + i];
      if (image < starts_[to] || image >= starts_[to + 1]) return std::nullopt;
      x.g.Set(i, image - starts_[to]);
    }
    if (!semigroup_->group(x.left.d_class)->Contains(x.g)) return std::nullopt;
    return semigroup_->ElementAt(x);
  }

  const Semigroup& semigroup() const { return *semigroup_; }

  bool NamesClasses() const override { return semigroup_->kind().NamesClasses(); }

 private:
  SemigroupPtr semigroup_;
  IdempotentList list_;
  std::vector<Point> starts_ = {0};  // The first point of each idempotent, and the end.
  MemoryLease lease_;
};

}  // namespace

absl::StatusOr<std::shared_ptr<const PartialPermKind>> FaithfulAction(const SemigroupPtr& semigroup,
                                                                      Progress& progress) {
  BigInt count = 0;
  for (const DClassId d : semigroup->d_class_ids()) {
    count += semigroup->d_class(d).num_idempotents() * PointsPerIdempotent(*semigroup, d);
  }
  if (count > kMaxPoints) {
    return absl::ResourceExhaustedError(
        absl::StrCat("as partial permutations, the semigroup would need ", count.get_str(),
                     " points, and the limit is ", kMaxPoints));
  }
  MemoryLease lease = progress.NewLease();
  RETURN_IF_ERROR(lease.Grow(count.get_ui() * sizeof(uint32_t) +
                             semigroup->num_idempotents().get_ui() *
                                 (semigroup->BytesPerId() + 4 * sizeof(IdempotentId))));
  return std::make_shared<ActionOnIdempotents>(semigroup, count.get_ui(), std::move(lease));
}

std::optional<Element> MemberThatActsAs(const PartialPermKind& action, const Element& a) {
  const auto& faithful = dynamic_cast<const ActionOnIdempotents&>(action);
  const std::optional<Element> s = faithful.OnlyCandidateFor(a);
  return s && faithful.Encode(faithful.semigroup().kind().Decode(*s)) == a ? s : std::nullopt;
}

}  // namespace invcong
