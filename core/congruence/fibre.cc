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
      lease_(progress.NewLease()) {}

absl::StatusOr<std::unique_ptr<const Fibre>> Fibre::Make(const Congruence& rho, DClassId d,
                                                         Progress& progress,
                                                         GroupMemo<Descent>* memo) {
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
  RETURN_IF_ERROR(fibre->lease_.Grow(sizeof(Fibre) + 2 * sizeof(Bucket)));
  RETURN_IF_ERROR(fibre->SortIntoBuckets(progress));
  return fibre;
}

absl::Status Fibre::SortIntoBuckets(Progress& progress) {
  const Semigroup& semigroup = rho_.semigroup();
  const uint32_t size = semigroup.d_class(d_).num_idempotents;
  const DClassId below = rho_.trace().LeastOfBase(d_).d_class;
  if (image_ == nullptr && semigroup.d_class(below).num_idempotents == 1) {
    buckets_.push_back({.label = {0, 0}, .run = {.begin = 0, .size = size}});
    return progress.Advance(size);
  }

  // A counting sort, which unlike std::sort can be cancelled.
  MemoryLease temporary = progress.NewLease();
  RETURN_IF_ERROR(temporary.Grow(size * sizeof(uint32_t)));
  RETURN_IF_ERROR(lease_.Grow(size * sizeof(uint32_t)));
  absl::flat_hash_map<Label, uint32_t> bucket_numbers;
  std::vector<uint32_t> bucket_of(size);
  Workspace work = NewWorkspace();
  for (uint32_t member = 0; member < size; ++member) {
    RETURN_IF_ERROR(progress.Advance(1));
    Label label;
    if (image_ == nullptr) {
      label.first = rho_.trace().Least({d_, member}, work.multiplier).member;
    } else {
      label.first = DescendMultiplier({d_, member}, work.multiplier, work.first).member;
      image_->Canonicalise(work.first, work.second);
      const auto [coset, is_new] = coset_numbers_.try_emplace(work.first, coset_numbers_.size());
      if (is_new) RETURN_IF_ERROR(lease_.Grow(2 * sizeof(*coset) + work.first.num_bytes()));
      label.second = coset->second;
    }
    const auto [bucket, is_new] = bucket_numbers.try_emplace(label, buckets_.size());
    if (is_new) {
      RETURN_IF_ERROR(temporary.Grow(3 * sizeof(*bucket)));
      RETURN_IF_ERROR(lease_.Grow(2 * sizeof(Bucket)));
      buckets_.push_back({.label = label, .run = {.begin = bucket->second, .size = 0}});
    }
    bucket_of[member] = bucket->second;
    ++buckets_[bucket->second].run.size;
  }

  std::sort(buckets_.begin(), buckets_.end(),
            [](const Bucket& a, const Bucket& b) { return a.label < b.label; });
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

IdempotentId Fibre::DescendMultiplier(IdempotentId e, Element& multiplier, Perm& out) const {
  const IdempotentTable& table = rho_.semigroup().table();
  const IdempotentId from = rho_.trace().LeastOfBase(d_);
  table.Multiplier(e, multiplier);
  const IdempotentId to = table.Conjugate(from, multiplier);
  table.GroupPart(from, multiplier, to, out);
  return to;
}

absl::Span<const Fibre::Bucket> Fibre::BucketsOver(IdempotentId p) const {
  const auto begin = std::partition_point(
      buckets_.begin(), buckets_.end(), [&](const Bucket& b) { return b.label.first < p.member; });
  const auto end = std::partition_point(begin, buckets_.end(),
                                        [&](const Bucket& b) { return b.label.first == p.member; });
  return absl::MakeConstSpan(buckets_).subspan(begin - buckets_.begin(), end - begin);
}

Sheet Fibre::EmptySheet(const Perm& g) const {
  Sheet sheet = {.d_class = d_,
                 .members = members_.empty() ? nullptr : members_.data(),
                 .group = map_.kernel()};
  if (map_.IsTrivial()) return sheet;
  // t_e^-1 h t_f is in the class when psi(h) is in N psi(t_e) g psi(t_f)^-1.
  sheet.shift = [this, g, work = NewWorkspace()](IdempotentId e, IdempotentId f, Perm& h) mutable {
    DescendMultiplier(e, work.multiplier, work.first);
    DescendMultiplier(f, work.multiplier, work.second);
    work.third.SetInverse(work.second);
    work.first.SetProduct(work.first, g);
    work.first.SetProduct(work.first, work.third);
    map_.Preimage(work.first, h, work.both);
  };
  return sheet;
}

absl::StatusOr<Sheet> Fibre::ClassSheet(const Coordinates& x, Progress& progress) const {
  Sheet sheet = EmptySheet(x.g);
  const absl::Span<const Bucket> columns = BucketsOver(x.right);
  Workspace work = NewWorkspace();
  for (const Bucket& rows : BucketsOver(x.left)) {
    RETURN_IF_ERROR(progress.Check());
    Label wanted = {x.right.member, 0};
    if (image_ != nullptr) {
      DescendMultiplier({d_, members_[rows.run.begin]}, work.multiplier, work.first);
      work.first.SetProduct(work.first, x.g);
      image_->Canonicalise(work.first, work.second);
      const auto coset = coset_numbers_.find(work.first);
      if (coset == coset_numbers_.end()) continue;
      wanted.second = coset->second;
    }
    const Bucket* match = std::partition_point(columns.begin(), columns.end(),
                                               [&](const Bucket& b) { return b.label < wanted; });
    if (match != columns.end() && match->label == wanted) {
      sheet.rectangles.push_back({.rows = rows.run, .columns = match->run});
    }
  }
  return sheet;
}

Sheet Fibre::KernelSheet() const {
  Sheet sheet = EmptySheet(rho_.semigroup().IdentityPerm(rho_.trace().LeastOfBase(d_).d_class));
  sheet.rectangles.reserve(buckets_.size());
  for (const Bucket& bucket : buckets_) {
    sheet.rectangles.push_back({.rows = bucket.run, .columns = bucket.run});
  }
  return sheet;
}

Sheet Fibre::TraceClassSheet(IdempotentId p) const {
  Sheet sheet = {
      .d_class = d_, .members = members_.empty() ? nullptr : members_.data(), .diagonal = true};
  for (const Bucket& bucket : BucketsOver(p)) {
    sheet.rectangles.push_back({.rows = bucket.run, .columns = bucket.run});
  }
  return sheet;
}

}  // namespace invcong
