#include "core/derived/part_table.h"

#include <utility>

#include "absl/container/flat_hash_set.h"
#include "common/status_macros.h"
#include "core/semigroup/order.h"

namespace invcong {
namespace {

// Enough for the entries of one D-class, in this table and in its Semigroup.
constexpr size_t kBytesPerPart = 160;

}  // namespace

class PartTable::PartNumbering final : public Numbering {
 public:
  // For a D-class that is taken whole, from its numbering in the parent.
  PartNumbering(DClassId d, DClassId in_parent, std::unique_ptr<Numbering> whole)
      : d_(d), in_parent_(in_parent), whole_(std::move(whole)) {}

  IdempotentId At(const BigInt& number) override {
    IdempotentId e = whole_->At(number);
    e.d_class = d_;
    return e;
  }

  BigInt NumberOf(const IdempotentId& e) const override {
    return whole_->NumberOf({in_parent_, e.member, e.labelling});
  }

 private:
  DClassId d_;
  DClassId in_parent_;
  std::unique_ptr<Numbering> whole_;
};

PartTable::PartTable(SemigroupPtr parent, Progress& progress)
    : parent_(std::move(parent)), table_(parent_->table()), lease_(progress.NewLease()) {}

size_t PartTable::BytesPerMember(const Semigroup& parent) {
  return kBytesPerPart + parent.BytesPerId() + 4 * sizeof(Member);
}

absl::Status PartTable::AddWhole(DClassId d, GroupPtr group) {
  RETURN_IF_ERROR(lease_.Grow(kBytesPerPart));
  wholes_[d] = static_cast<DClassId>(parts_.size());
  parts_.push_back({d, kNone});
  const DClass& whole = parent_->d_class(d);
  d_classes_.push_back({.rank = whole.rank, .num_held = whole.num_held, .group = std::move(group)});
  return absl::OkStatus();
}

absl::Status PartTable::AddBase(const IdempotentId& e, GroupPtr subgroup) {
  RETURN_IF_ERROR(lease_.Grow(kBytesPerPart));
  parts_.push_back({e.d_class, static_cast<uint32_t>(members_.size())});
  d_classes_.push_back({.rank = parent_->d_class(e.d_class).rank, .group = std::move(subgroup)});
  return AddMember(e, Perm());
}

absl::Status PartTable::AddMember(const IdempotentId& f, const Perm& h) {
  const bool shifts = !h.IsIdentity();
  RETURN_IF_ERROR(lease_.Grow(BytesPerMember(*parent_) - kBytesPerPart +
                              (shifts ? 2 * sizeof(Perm) + h.num_bytes() : 0)));
  places_[f] = {static_cast<DClassId>(parts_.size() - 1), d_classes_.back().num_held++};
  members_.push_back({f, shifts ? static_cast<uint32_t>(shifts_.size()) : kNone});
  if (shifts) shifts_.push_back(h);
  return absl::OkStatus();
}

absl::StatusOr<SemigroupPtr> PartTable::Finish(std::unique_ptr<PartTable> table,
                                               std::shared_ptr<const Kind> kind, Alphabet alphabet,
                                               Progress& progress) {
  const Semigroup& parent = *table->parent_;
  std::vector<DClass> d_classes = std::move(table->d_classes_);
  std::vector<BigInt> counts;
  for (size_t i = 0; i < d_classes.size(); ++i) {
    RETURN_IF_ERROR(progress.Check());
    const auto [d, first_member] = table->parts_[i];
    if (first_member != kNone && i > 0 && table->parts_[i - 1].in_parent == d &&
        !table->covers_.contains(d)) {
      ASSIGN_OR_RETURN(std::vector<IdempotentId> covers, table->AllCovers(d, progress));
      RETURN_IF_ERROR(table->lease_.Grow(2 * covers.size() * parent.BytesPerId()));
      table->covers_[d] = std::move(covers);
    }
    if (parent.is_listed()) continue;
    counts.push_back(first_member == kNone ? parent.d_class(d).num_idempotents()
                                           : BigInt(d_classes[i].num_held));
    d_classes[i].num_held = 1;
  }
  return std::make_shared<Semigroup>(std::move(kind), std::move(alphabet), std::move(d_classes),
                                     std::move(counts), std::move(table), progress.NewLease());
}

const PartTable::Member* PartTable::MemberOf(const IdempotentId& e) const {
  const uint32_t first = parts_[Index(e.d_class)].first_member;
  return first == kNone ? nullptr : &members_[first + e.member];
}

const Perm* PartTable::ShiftOf(const IdempotentId& e) const {
  const Member* member = MemberOf(e);
  return member == nullptr || member->shift == kNone ? nullptr : &shifts_[member->shift];
}

IdempotentId PartTable::Up(const IdempotentId& e) const {
  if (const Member* member = MemberOf(e)) return member->in_parent;
  return {ParentOf(e.d_class), e.member, e.labelling};
}

std::optional<IdempotentId> PartTable::Down(std::optional<IdempotentId> e) const {
  if (!e) return std::nullopt;
  if (const auto whole = wholes_.find(e->d_class); whole != wholes_.end()) {
    e->d_class = whole->second;
    return e;
  }
  const auto place = places_.find(*e);
  if (place == places_.end()) return std::nullopt;
  return IdempotentId{.d_class = place->second.first, .member = place->second.second};
}

std::optional<IdempotentId> PartTable::LeftIdempotent(const Element& s) const {
  return Down(table_.LeftIdempotent(s));
}

std::optional<IdempotentId> PartTable::RightIdempotent(const Element& s) const {
  return Down(table_.RightIdempotent(s));
}

IdempotentId PartTable::Conjugate(const IdempotentId& e, const Element& s) const {
  return Down(Normalised(table_.Conjugate(Up(e), s))).value();
}

bool PartTable::Below(const IdempotentId& e, const IdempotentId& f) const {
  return table_.Below(Up(e), Up(f));
}

uint32_t PartTable::NextBelow(DClassId d, uint32_t begin, uint32_t end,
                              const IdempotentId& f) const {
  const IdempotentId bound = Up(f);
  const Member* members = MemberOf(BaseOf(d));
  if (members == nullptr) return table_.NextBelow(ParentOf(d), begin, end, bound);
  while (begin < end && !table_.Below(members[begin].in_parent, bound)) ++begin;
  return begin;
}

bool PartTable::GroupPart(const IdempotentId& e, const Element& s, const IdempotentId& f,
                          Perm& out) const {
  if (!table_.GroupPart(Up(e), s, Up(f), out)) return false;
  if (const Perm* h = ShiftOf(e)) out = *h * out;
  if (const Perm* h = ShiftOf(f)) out.SetProduct(out, h->Inverse());
  return true;
}

void PartTable::Assemble(const IdempotentId& e, const Perm& g, const IdempotentId& f,
                         Element& out) const {
  const Perm* left = ShiftOf(e);
  const Perm* right = ShiftOf(f);
  if (left == nullptr && right == nullptr) return table_.Assemble(Up(e), g, Up(f), out);
  const Perm start = left == nullptr ? g : left->Inverse() * g;
  table_.Assemble(Up(e), right == nullptr ? start : start * *right, Up(f), out);
}

void PartTable::Multiplier(const IdempotentId& e, Element& out) const {
  if (MemberOf(e) == nullptr) return table_.Multiplier(Up(e), out);
  PartTable::Assemble(BaseOf(e.d_class), parent_->IdentityPerm(ParentOf(e.d_class)), e, out);
}

absl::StatusOr<std::vector<IdempotentId>> PartTable::AllCovers(DClassId d,
                                                               Progress& progress) const {
  if (const auto known = covers_.find(d); known != covers_.end()) return known->second;
  ASSIGN_OR_RETURN(const auto leaders, CoveredByBase(*parent_, d, progress));
  std::vector<IdempotentId> all;
  for (const IdempotentId& leader : leaders) {
    ASSIGN_OR_RETURN(const auto orbit, OrbitUnderGroup(*parent_, d, leader, progress));
    all.insert(all.end(), orbit.begin(), orbit.end());
  }
  return all;
}

// A part of a D-class has a smaller group, and so needs all the covers that the parent has.
absl::StatusOr<std::vector<IdempotentId>> PartTable::Covers(DClassId d, Progress& progress) const {
  std::vector<IdempotentId> covers;
  if (Index(d) + 1 == parts_.size()) return covers;
  const Member* base = MemberOf(BaseOf(d));
  ASSIGN_OR_RETURN(const auto above, base == nullptr
                                         ? CoveredByBase(*parent_, ParentOf(d), progress)
                                         : AllCovers(ParentOf(d), progress));
  const Element t = base == nullptr ? Element() : parent_->Multiplier(base->in_parent);
  absl::flat_hash_set<IdempotentId> seen;
  for (const IdempotentId& c : above) {
    RETURN_IF_ERROR(progress.Check());
    IdempotentId cover = Down(Normalised(base == nullptr ? c : table_.Conjugate(c, t))).value();
    if (seen.insert(cover).second) covers.push_back(std::move(cover));
  }
  return covers;
}

std::unique_ptr<Numbering> PartTable::Number(DClassId d) const {
  if (MemberOf(BaseOf(d)) != nullptr) return std::make_unique<HeldNumbering>(d);
  return std::make_unique<PartNumbering>(d, ParentOf(d), table_.Number(ParentOf(d)));
}

}  // namespace invcong
