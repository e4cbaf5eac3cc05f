#include "core/derived/quotient.h"

#include <memory>
#include <utility>
#include <vector>

#include "common/status_macros.h"
#include "core/derived/part_table.h"
#include "core/group/factor_group.h"
#include "core/group/group_memo.h"

namespace invcong {
namespace {

// An element of a quotient is the representative of its class. A quotient is never explored from
// its generators, so the methods that only exploring calls are just those of the parent's kind.
class QuotientKind final : public Kind {
 public:
  explicit QuotientKind(CongruencePtr rho)
      : rho_(std::move(rho)), kind_(rho_->semigroup().kind()) {}

  const CongruencePtr& congruence() const { return rho_; }

  Element Identity() const override { return kind_.Identity(); }
  Element Product(const Element& a, const Element& b) const override {
    return rho_->Representative(kind_.Product(a, b));
  }
  Element Inverse(const Element& a) const override {
    return rho_->Representative(kind_.Inverse(a));
  }
  size_t num_points() const override { return kind_.num_points(); }
  TwoSides Split(const Element& a) const override { return kind_.Split(a); }
  void Assemble(const Labelling& from, const Perm* g, const Labelling& to,
                Element& out) const override {
    kind_.Assemble(from, g, to, out);
  }
  std::optional<Element> Encode(const Literal& x) const override {
    const std::optional<Element> s = rho_->semigroup().Member(x);
    return s ? std::optional(rho_->Representative(*s)) : std::nullopt;
  }
  void DecodeInto(const Element& a, Literal& out) const override { kind_.DecodeInto(a, out); }
  bool NamesClasses() const override { return true; }

 private:
  CongruencePtr rho_;
  const Kind& kind_;
};

using FactorPtr = std::shared_ptr<const FactorGroup>;

class QuotientTable final : public PartTable {
 public:
  QuotientTable(const CongruencePtr& rho, Progress& progress)
      : PartTable(rho->shared_semigroup(), progress), rho_(rho) {}

  absl::Status Add(DClassId d, FactorPtr factor) {
    return AddWhole(d, factors_.emplace_back(std::move(factor))->group());
  }

  bool GroupPart(const IdempotentId& e, const Element& s, const IdempotentId& f,
                 Perm& out) const override {
    Perm g = parent().IdentityPerm(ParentOf(e.d_class));
    if (!PartTable::GroupPart(e, s, f, g)) return false;
    factors_[Index(e.d_class)]->Project(g, out);
    return true;
  }

  void Assemble(const IdempotentId& e, const Perm& g, const IdempotentId& f,
                Element& out) const override {
    PartTable::Assemble(e, factors_[Index(e.d_class)]->Lift(g), f, out);
  }

  Origin origin() const override { return Quotient{}; }

 private:
  IdempotentId Normalised(IdempotentId e) const override {
    return rho_->trace().IsLeast(e.d_class) ? e : rho_->trace().Least(e);
  }

  CongruencePtr rho_;
  std::vector<FactorPtr> factors_;  // By D-class.
};

}  // namespace

absl::StatusOr<SemigroupPtr> QuotientBy(const CongruencePtr& rho, Progress& progress) {
  const Semigroup& semigroup = rho->semigroup();
  progress.Begin(Phase::kGroups, rho->least_d_classes().size());
  auto table = std::make_unique<QuotientTable>(rho, progress);
  GroupMemo<FactorPtr> factors(progress);
  for (const DClassId d : rho->least_d_classes()) {
    const GroupPtr& group = semigroup.group(d);
    const GroupPtr& normal = rho->normal_subgroup(d);
    const auto divide = [&]() -> absl::StatusOr<FactorPtr> {
      ASSIGN_OR_RETURN(FactorGroup factor, FactorGroup::Of(group, normal, progress));
      return std::make_shared<const FactorGroup>(std::move(factor));
    };
    ASSIGN_OR_RETURN(FactorPtr factor, factors.Get(GroupKey({group.get(), normal.get()}), divide));
    RETURN_IF_ERROR(table->Add(d, std::move(factor)));
    RETURN_IF_ERROR(progress.Advance(1));
  }
  const auto kind = std::make_shared<QuotientKind>(rho);
  const auto image = [&](size_t i) {
    return Letter{.whole = rho->Representative(semigroup.letters()[i])};
  };
  ASSIGN_OR_RETURN(Alphabet alphabet,
                   Alphabet::Of(*kind, semigroup.letters().size(), image, progress));
  return PartTable::Finish(std::move(table), kind, std::move(alphabet), progress);
}

CongruencePtr CongruenceOfKind(const Kind& kind) {
  const auto* quotient = dynamic_cast<const QuotientKind*>(&kind);
  return quotient == nullptr ? nullptr : quotient->congruence();
}

}  // namespace invcong
