#include "core/group/group_pool.h"

#include <algorithm>
#include <memory>

#include "common/status_macros.h"
#include "core/graph/union_find.h"
#include "core/group/group_memo.h"

namespace invcong {
namespace {

constexpr size_t kMostRivals = 32;

// How many lists of generators a pool takes as they are, before it splits them.
constexpr size_t kMostWholeLists = 16;

// Covers a slot in a table with the small blocks that it points to.
constexpr size_t kBytesPerPoolEntry = 384;

constexpr Point kUnnamed = UINT32_MAX;

// Numbers the points orbit by orbit, as the generators reach them.
Perm NumberAsReached(absl::Span<const Perm> generators) {
  const size_t degree = generators[0].degree();
  Perm numbers(degree);
  std::vector<bool> seen(degree);
  std::vector<Point> reached;
  const auto reach = [&](Point point) {
    if (seen[point]) return;
    seen[point] = true;
    numbers.Set(point, static_cast<Point>(reached.size()));
    reached.push_back(point);
  };
  size_t next = 0;
  for (Point start = 0; start < degree; ++start) {
    for (reach(start); next < reached.size(); ++next) {
      for (const Perm& g : generators) reach(g[reached[next]]);
    }
  }
  return numbers;
}

}  // namespace

absl::StatusOr<GroupPtr> GroupSet::Intern(GroupPtr group, const PermGroup* ambient) {
  UnionFind orbits(group->degree());
  for (const Perm& g : group->generators()) {
    RETURN_IF_ERROR(progress_.Check());
    for (Point point = 0; point < g.degree(); ++point) orbits.Merge(point, g[point]);
  }
  Perm firsts(group->degree());
  for (Point point = 0; point < firsts.degree(); ++point) firsts.Set(point, orbits.Find(point));
  std::string key = std::to_string(group->degree()) + ' ' + group->Order().get_str(32) + ' ' +
                    GroupKey({ambient}, {&firsts, 1});
  const size_t bytes = key.capacity() + kBytesPerPoolEntry;
  std::vector<GroupPtr>& rivals = by_invariants_[std::move(key)];
  for (const GroupPtr& rival : rivals) {
    RETURN_IF_ERROR(progress_.Check());
    if (rival->ContainsAll(group->generators())) return rival;
  }
  if (rivals.size() < kMostRivals) {
    RETURN_IF_ERROR(lease_.Grow(bytes));
    rivals.push_back(group);
  }
  return group;
}

GroupPool::GroupPool(size_t degree, Progress& progress)
    : degree_(degree),
      progress_(progress),
      trivial_(std::make_shared<PermGroup>(degree)),
      groups_(progress),
      lease_(progress.NewLease()) {}

absl::StatusOr<GroupPtr> GroupPool::Finish(GroupBuilder& builder) {
  ASSIGN_OR_RETURN(GroupPtr group, builder.Finish());
  return groups_.Intern(std::move(group));
}

absl::StatusOr<GroupPtr> GroupPool::Build(size_t degree, absl::Span<const Perm> generators) {
  GroupBuilder builder(degree, progress_);
  RETURN_IF_ERROR(builder.AddAll(generators));
  return Finish(builder);
}

absl::StatusOr<GroupPool::Found> GroupPool::Generate(absl::Span<const Perm> generators) {
  if (generators.empty()) return Found{trivial_};
  std::string key = GroupKey({}, generators);
  if (const auto known = by_generators_.find(key); known != by_generators_.end()) {
    return Found{known->second};
  }
  if (by_generators_.size() < kMostWholeLists) {
    RETURN_IF_ERROR(lease_.Grow(key.capacity() + kBytesPerPoolEntry));
    ASSIGN_OR_RETURN(const GroupPtr group, Build(degree_, generators));
    by_generators_.emplace(std::move(key), group);
    return Found{group};
  }

  const absl::Span<Part> parts = Split(generators);
  for (Part& part : parts) {
    ASSIGN_OR_RETURN(part.factor, FactorOf(part));
  }
  std::sort(parts.begin(), parts.end(), [](const Part& a, const Part& b) {
    return std::pair(a.factor->number, a.points[0]) < std::pair(b.factor->number, b.points[0]);
  });
  if (renaming_.degree() != degree_) renaming_ = Perm(degree_);
  Point start = 0;
  for (const Part& part : parts) {
    for (const Point point : part.points) {
      renaming_.Set(point, start + part.factor->renaming[places_[point]]);
    }
    start += static_cast<Point>(part.points.size());
  }
  for (Point point = 0; point < degree_; ++point) {
    if (places_[point] == kUnnamed) renaming_.Set(point, start++);
  }
  ASSIGN_OR_RETURN(GroupPtr product, ProductOf(parts));
  return Found{std::move(product), &renaming_};
}

absl::Span<GroupPool::Part> GroupPool::Split(absl::Span<const Perm> generators) {
  // For now, places_ has the first generator that moves each point.
  places_.assign(degree_, kUnnamed);
  UnionFind linked(generators.size());
  for (uint32_t i = 0; i < generators.size(); ++i) {
    const Perm& g = generators[i];
    for (Point point = 0; point < degree_; ++point) {
      if (g[point] == point) continue;
      if (places_[point] == kUnnamed) {
        places_[point] = i;
      } else {
        linked.Merge(places_[point], i);
      }
    }
  }
  size_t count = 0;
  key_.resize(generators.size());  // The part of each generator.
  for (uint32_t i = 0; i < generators.size(); ++i) {
    const uint32_t first = linked.Find(i);
    if (first == i) {
      if (count == parts_.size()) parts_.emplace_back();
      parts_[count].points.clear();
      parts_[count].generators.clear();
    }
    key_[i] = first == i ? static_cast<uint32_t>(count++) : key_[first];
    parts_[key_[i]].generators.push_back(&generators[i]);
  }
  for (Point point = 0; point < degree_; ++point) {
    if (places_[point] == kUnnamed) continue;
    std::vector<Point>& points = parts_[key_[places_[point]]].points;
    places_[point] = static_cast<Point>(points.size());
    points.push_back(point);
  }
  return absl::MakeSpan(parts_).first(count);
}

absl::StatusOr<const GroupPool::Factor*> GroupPool::FactorOf(const Part& part) {
  const auto degree = static_cast<Point>(part.points.size());
  key_.assign(1, degree);
  for (const Perm* g : part.generators) {
    for (const Point point : part.points) key_.push_back(places_[(*g)[point]]);
  }
  if (const auto known = factors_.find(key_); known != factors_.end()) return &known->second;

  RETURN_IF_ERROR(lease_.Grow((key_.size() + degree) * sizeof(Point) + kBytesPerPoolEntry));
  std::vector<Perm> generators(part.generators.size(), Perm(degree));
  const Point* image = &key_[1];
  for (Perm& g : generators) {
    for (Point point = 0; point < degree; ++point) g.Set(point, *image++);
  }
  Perm renaming = NumberAsReached(generators);
  const Perm back = renaming.Inverse();
  for (Perm& g : generators) g = back * g * renaming;
  ASSIGN_OR_RETURN(GroupPtr group, Build(degree, generators));
  const uint32_t number =
      factor_numbers_.try_emplace(group.get(), factor_numbers_.size()).first->second;
  return &factors_.emplace(key_, Factor{std::move(group), number, std::move(renaming)})
              .first->second;
}

absl::StatusOr<GroupPtr> GroupPool::ProductOf(absl::Span<const Part> parts) {
  if (parts[0].points.size() == degree_) return parts[0].factor->group;
  key_.clear();
  for (const Part& part : parts) key_.push_back(part.factor->number);
  if (const auto known = products_.find(key_); known != products_.end()) return known->second;

  RETURN_IF_ERROR(lease_.Grow(key_.size() * sizeof(uint32_t) + kBytesPerPoolEntry));
  GroupBuilder builder(degree_, progress_);
  Point start = 0;
  for (const Part& part : parts) {
    for (const Perm& g : part.factor->group->generators()) {
      Perm shifted(degree_);
      for (Point point = 0; point < g.degree(); ++point) {
        shifted.Set(start + point, start + g[point]);
      }
      RETURN_IF_ERROR(builder.Add(shifted).status());
    }
    start += static_cast<Point>(part.points.size());
  }
  ASSIGN_OR_RETURN(const GroupPtr product, Finish(builder));
  products_.emplace(key_, product);
  return product;
}

}  // namespace invcong
