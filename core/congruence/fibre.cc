#include "core/congruence/fibre.h"

#include <algorithm>

#include "common/status_macros.h"

namespace invcong {

Fibre::Fibre(const Congruence& rho, DClassId d, Homomorphism map, GroupPtr image,
             Progress& progress)
    : rho_(rho),
      d_(d),
      map_(std::move(map)),
      image_(std::move(image)),
      is_one_bucket_(image_ == nullptr && !HasSeveralFloors(rho, d)),
      lease_(progress.NewLease()) {}

absl::StatusOr<std::unique_ptr<Fibre>> Fibre::Make(const Congruence& rho, DClassId d,
                                                   Progress& progress, GroupMemo<Descent>* memo) {
  const DClassId below = rho.trace().LeastOfBase(d).d_class;
  const GroupPtr& source = rho.semigroup().group(d);
  const GroupPtr& group = rho.semigroup().group(below);
  const GroupPtr& normal = rho.normal_subgroup(below);
  std::vector<Perm> images = rho.DescendGenerators(d);
  const auto descend = [&]() -> absl::StatusOr<Descent> {
    ASSIGN_OR_RETURN(Homomorphism map, Homomorphism::Make(source, images, *normal, progress));
    GroupPtr image = normal;
    if (!map.IsTrivial()) {
      images.insert(images.end(), normal->generators().begin(), normal->generators().end());
      ASSIGN_OR_RETURN(image, GenerateSubgroup(*group, images, progress));
    }
    return Descent{std::move(map), group->IsExhaustedBy(*image) ? nullptr : image};
  };
  ASSIGN_OR_RETURN(
      Descent descent,
      memo != nullptr && rho.semigroup().SharesGroup(d)
          ? memo->Get(GroupKey({source.get(), group.get(), normal.get()}, images), descend)
          : descend());
  std::unique_ptr<Fibre> fibre(
      new Fibre(rho, d, std::move(descent.map), std::move(descent.image), progress));
  RETURN_IF_ERROR(fibre->lease_.Grow(sizeof(Fibre)));
  return fibre;
}

bool Fibre::HasSeveralFloors(const Congruence& rho, DClassId d) {
  return rho.semigroup().d_class(rho.trace().LeastOfBase(d).d_class).num_idempotents() > 1;
}

absl::StatusOr<Fibre::Tag> Fibre::TagOf(const IdempotentId& e, Workspace& work) {
  Tag tag;
  IdempotentId floor;
  if (image_ == nullptr) {
    floor = rho_.trace().Least(e, work.multiplier);
  } else {
    floor = DescendMultiplier(e, work.multiplier, work.first);
    image_->Canonicalise(work.first, work.second);
    const auto [coset, is_new] = coset_numbers_.try_emplace(work.first, coset_numbers_.size());
    if (is_new) RETURN_IF_ERROR(lease_.Grow(2 * sizeof(*coset) + work.first.num_bytes()));
    tag.second = coset->second;
  }
  tag.first = floor.member;
  if (floor_numbers_ != nullptr) {
    ASSIGN_OR_RETURN(tag.first, floor_numbers_->FindOrAdd(rho_.semigroup().Idempotent(floor)));
  }
  return tag;
}

std::optional<uint32_t> Fibre::NumberOfFloor(const IdempotentId& p) const {
  if (floor_numbers_ == nullptr) return p.member;
  return floor_numbers_->Find(rho_.semigroup().Idempotent(p));
}

// A counting sort, which unlike std::sort can be cancelled.
absl::Status Fibre::SortIntoBuckets(Progress& progress) {
  const Semigroup& semigroup = rho_.semigroup();
  const auto size = static_cast<uint32_t>(semigroup.d_class(d_).num_idempotents().get_ui());
  MemoryLease temporary = progress.NewLease();
  RETURN_IF_ERROR(temporary.Grow(size * sizeof(uint32_t)));
  RETURN_IF_ERROR(lease_.Grow(size * sizeof(uint32_t)));
  absl::flat_hash_map<Tag, uint32_t> bucket_numbers;
  Workspace work = NewWorkspace();
  const auto add_bucket = [&](Tag tag) {
    buckets_.push_back({.tag = tag, .run = {.begin = static_cast<uint32_t>(buckets_.size())}});
    return lease_.Grow(2 * sizeof(Bucket));
  };
  const auto find_bucket = [&](const IdempotentId& e) -> absl::StatusOr<uint32_t> {
    ASSIGN_OR_RETURN(const Tag tag, TagOf(e, work));
    const auto [bucket, is_new] = bucket_numbers.try_emplace(tag, buckets_.size());
    if (is_new) {
      RETURN_IF_ERROR(temporary.Grow(3 * sizeof(*bucket)));
      RETURN_IF_ERROR(add_bucket(tag));
    }
    return bucket->second;
  };
  // The bucket depends on m(z) t_e alone, and products cost far less than a descent.
  constexpr size_t kMostRemembered = 1 << 16;
  const Kind& kind = semigroup.kind();
  const Element floor = semigroup.Idempotent(rho_.trace().LeastOfBase(d_));
  if (!semigroup.is_listed()) floor_numbers_ = std::make_unique<ElementNumbers>(floor, progress);
  absl::flat_hash_map<Element, uint32_t> remembered;
  const auto recall_bucket = [&](const IdempotentId& e) -> absl::StatusOr<uint32_t> {
    semigroup.table().Multiplier(e, work.multiplier);
    Element key = kind.Product(floor, work.multiplier);
    if (image_ == nullptr) {
      ASSIGN_OR_RETURN(const uint32_t number,
                       floor_numbers_->FindOrAdd(kind.Product(kind.Inverse(key), key)));
      if (number == buckets_.size()) RETURN_IF_ERROR(add_bucket({number, 0}));
      return number;
    }
    if (const auto known = remembered.find(key); known != remembered.end()) return known->second;
    ASSIGN_OR_RETURN(const uint32_t bucket, find_bucket(e));
    if (remembered.size() == kMostRemembered) return bucket;
    RETURN_IF_ERROR(temporary.Grow(2 * sizeof(Element) + key.num_bytes()));
    return remembered[std::move(key)] = bucket;
  };
  std::vector<uint32_t> bucket_of;
  bucket_of.reserve(size);
  const auto place = [&](const IdempotentId& e) {
    ASSIGN_OR_RETURN(const uint32_t bucket,
                     semigroup.is_listed() ? find_bucket(e) : recall_bucket(e));
    bucket_of.push_back(bucket);
    ++buckets_[bucket].run.size;
    return progress.Advance(1);
  };
  RETURN_IF_ERROR(ForEachMember(semigroup, d_, place, progress));

  std::sort(buckets_.begin(), buckets_.end(),
            [](const Bucket& a, const Bucket& b) { return a.tag < b.tag; });
  std::vector<uint32_t> next_place(buckets_.size());
  uint32_t begin = 0;
  for (Bucket& bucket : buckets_) {
    // So far the start of the run has held the bucket's number.
    next_place[std::exchange(bucket.run.begin, begin)] = begin;
    begin += bucket.run.size;
  }
  members_.resize(size);
  for (uint32_t member = 0; member < size; ++member) {
    members_[next_place[bucket_of[member]]++] = member;
  }
  return absl::OkStatus();
}

Fibre::Workspace Fibre::NewWorkspace() const {
  const Perm identity = rho_.semigroup().IdentityPerm(rho_.trace().LeastOfBase(d_).d_class);
  return {.multiplier = rho_.semigroup().kind().Identity(),
          .first = identity,
          .second = identity,
          .third = identity,
          .both = Perm()};
}

IdempotentId Fibre::DescendMultiplier(const IdempotentId& e, Element& multiplier, Perm& out) const {
  const IdempotentTable& table = rho_.semigroup().table();
  const IdempotentId& from = rho_.trace().LeastOfBase(d_);
  table.Multiplier(e, multiplier);
  IdempotentId to = table.Conjugate(from, multiplier);
  table.GroupPart(from, multiplier, to, out);
  return to;
}

absl::Span<const Fibre::Bucket> Fibre::BucketsOver(const IdempotentId& p) const {
  const std::optional<uint32_t> floor = NumberOfFloor(p);
  if (!floor) return {};
  const auto begin = std::partition_point(buckets_.begin(), buckets_.end(),
                                          [&](const Bucket& b) { return b.tag.first < *floor; });
  const auto end = std::partition_point(begin, buckets_.end(),
                                        [&](const Bucket& b) { return b.tag.first == *floor; });
  return absl::MakeConstSpan(buckets_).subspan(begin - buckets_.begin(), end - begin);
}

Sheet Fibre::NewSheet(Sheet::Cells cells, const Perm& g) const {
  if (map_.IsTrivial()) {
    return {rho_.semigroup(), d_, std::move(cells), Sheet::Subgroup{map_.kernel()}};
  }
  // t_e^-1 h t_f is in the class when psi(h) is in N psi(t_e) g psi(t_f)^-1.
  auto shift = [this, g, work = NewWorkspace()](const IdempotentId& e, const IdempotentId& f,
                                                Perm& h) mutable {
    DescendMultiplier(e, work.multiplier, work.first);
    DescendMultiplier(f, work.multiplier, work.second);
    work.third.SetInverse(work.second);
    work.first.SetProduct(work.first, g);
    work.first.SetProduct(work.first, work.third);
    map_.Preimage(work.first, h, work.both);
  };
  return {rho_.semigroup(), d_, std::move(cells), Sheet::Coset{map_.kernel(), std::move(shift)}};
}

absl::StatusOr<Sheet> Fibre::ClassSheet(const Coordinates& x, Progress& progress) const {
  if (is_one_bucket_) return NewSheet(Sheet::EggBox{}, x.g);
  Sheet::Blocks cells = {.order = members_, .blocks = {}};
  const absl::Span<const Bucket> columns = BucketsOver(x.right);
  if (columns.empty()) return NewSheet(std::move(cells), x.g);
  Workspace work = NewWorkspace();
  MemoryLease lease = progress.NewLease();
  RETURN_IF_ERROR(lease.Grow(rho_.semigroup().table().NumberingBytes()));
  MemberWalk walk(rho_.semigroup());
  for (const Bucket& rows : BucketsOver(x.left)) {
    RETURN_IF_ERROR(progress.Check());
    Tag wanted = {columns[0].tag.first, 0};
    if (image_ != nullptr) {
      DescendMultiplier(walk.At(d_, members_[rows.run.begin]), work.multiplier, work.first);
      work.first.SetProduct(work.first, x.g);
      image_->Canonicalise(work.first, work.second);
      const auto coset = coset_numbers_.find(work.first);
      if (coset == coset_numbers_.end()) continue;
      wanted.second = coset->second;
    }
    const Bucket* match = std::partition_point(columns.begin(), columns.end(),
                                               [&](const Bucket& b) { return b.tag < wanted; });
    if (match != columns.end() && match->tag == wanted) {
      cells.blocks.push_back({.rows = rows.run, .columns = match->run});
    }
  }
  return NewSheet(std::move(cells), x.g);
}

Sheet Fibre::KernelSheet() const {
  const Perm one = rho_.semigroup().IdentityPerm(rho_.trace().LeastOfBase(d_).d_class);
  if (is_one_bucket_) return NewSheet(Sheet::EggBox{}, one);
  Sheet::Blocks cells = {.order = members_, .blocks = {}};
  cells.blocks.reserve(buckets_.size());
  for (const Bucket& bucket : buckets_) {
    cells.blocks.push_back({.rows = bucket.run, .columns = bucket.run});
  }
  return NewSheet(std::move(cells), one);
}

Sheet Fibre::TraceClassSheet(const IdempotentId& p) const {
  if (is_one_bucket_) return IdempotentsOfDClass(rho_.semigroup(), d_);
  // The buckets of one floor stand side by side in members_.
  const absl::Span<const Bucket> buckets = BucketsOver(p);
  Sheet::PartOfDiagonal cells;
  if (!buckets.empty()) {
    const uint32_t begin = buckets.front().run.begin;
    const uint32_t end = buckets.back().run.begin + buckets.back().run.size;
    cells.numbers = absl::MakeConstSpan(members_).subspan(begin, end - begin);
  }
  return {rho_.semigroup(), d_, cells, Sheet::Identity{}};
}

}  // namespace invcong
