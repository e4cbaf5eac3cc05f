#include "core/group/perm_group.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "common/status_macros.h"

namespace invcong {

PermGroup::PermGroup(size_t degree, std::vector<Point> base_prefix)
    : degree_(degree), base_prefix_(std::move(base_prefix)) {}

absl::Status PermGroup::Add(const Perm& g, Progress& progress) {
  if (Contains(g)) return absl::OkStatus();
  if (levels_.empty()) {
    priority_.resize(degree_);
    std::iota(priority_.begin(), priority_.end(), degree_);
    for (const Point base : base_prefix_) RETURN_IF_ERROR(AddLevel(base, progress));
  }
  RETURN_IF_ERROR(AddGenerator(0, g, progress));
  return Complete(progress);
}

absl::Status PermGroup::AddAll(absl::Span<const Perm> generators, Progress& progress) {
  for (const Perm& g : generators) RETURN_IF_ERROR(Add(g, progress));
  return absl::OkStatus();
}

absl::Status PermGroup::AddConjugates(const Perm& g, const PermGroup& ambient, Progress& progress) {
  // The conjugates of the generators so far are members already.
  size_t next = generators().size();
  RETURN_IF_ERROR(Add(g, progress));
  for (; next < generators().size() && !ambient.IsExhaustedBy(*this); ++next) {
    for (const Perm& x : ambient.generators()) {
      RETURN_IF_ERROR(progress.Check());
      RETURN_IF_ERROR(Add(x.Inverse() * generators()[next] * x, progress));
    }
  }
  return absl::OkStatus();
}

absl::Status PermGroup::AddLevel(Point base, Progress& progress) {
  priority_[base] = static_cast<uint32_t>(levels_.size());
  ASSIGN_OR_RETURN(BasicOrbit level, BasicOrbit::Make(base, degree_, progress));
  levels_.push_back(std::move(level));
  return absl::OkStatus();
}

absl::Status PermGroup::AddGenerator(size_t level, const Perm& g, Progress& progress) {
  if (level == levels_.size()) {
    Point moved = 0;
    while (g[moved] == moved) ++moved;
    RETURN_IF_ERROR(AddLevel(moved, progress));
  }
  return levels_[level].AddGenerator(g);
}

// Invariant: every level below the current one is complete, so sifting through them decides
// membership. By Schreier's lemma a level is complete once all its Schreier generators pass.
absl::Status PermGroup::Complete(Progress& progress) {
  Perm schreier(degree_);
  for (size_t level = 0;;) {
    RETURN_IF_ERROR(progress.Check());
    ASSIGN_OR_RETURN(const std::optional<BasicOrbit::Edge> edge, levels_[level].NextLoop(progress));
    if (!edge) {
      if (SymmetricFrom(level + 1) && levels_[level].size() == degree_ - level) {
        symmetric_from_ = std::min(symmetric_from_, level);
      }
      if (level == 0) return absl::OkStatus();
      --level;
    } else if (!SymmetricFrom(level + 1)) {
      levels_[level].Transversal(edge->position, schreier);
      schreier.SetProduct(schreier, levels_[level].generators()[edge->generator]);
      if (!Strip(schreier, level, levels_.size()) || !schreier.IsIdentity()) {
        RETURN_IF_ERROR(AddGenerator(++level, schreier, progress));
      }
    }
  }
}

bool PermGroup::ContainsAll(absl::Span<const Perm> elements) const {
  return std::all_of(elements.begin(), elements.end(), [&](const Perm& g) { return Contains(g); });
}

void PermGroup::Canonicalise(Perm& g, Perm& scratch) const {
  for (const BasicOrbit& level : levels_) {
    size_t best = 0;
    for (size_t position = 1; position < level.size(); ++position) {
      if (priority_[g[level.point(position)]] < priority_[g[level.point(best)]]) best = position;
    }
    if (best == 0) continue;
    level.Transversal(best, scratch);
    scratch.SetProduct(scratch, g);
    g = scratch;
  }
}

BigInt PermGroup::Order() const {
  BigInt order = 1;
  for (const BasicOrbit& level : levels_) order *= level.size();
  return order;
}

bool PermGroup::IsExhaustedBy(const PermGroup& subgroup) const {
  return std::equal(levels_.begin(), levels_.end(), subgroup.levels_.begin(),
                    subgroup.levels_.end(),
                    [](const BasicOrbit& a, const BasicOrbit& b) { return a.size() == b.size(); });
}

std::vector<Point> PermGroup::Base() const {
  if (levels_.empty()) return base_prefix_;
  std::vector<Point> base;
  base.reserve(levels_.size());
  for (const BasicOrbit& level : levels_) base.push_back(level.point(0));
  return base;
}

absl::StatusOr<GroupPtr> GenerateSubgroup(const PermGroup& group, absl::Span<const Perm> elements,
                                          Progress& progress) {
  auto subgroup = std::make_shared<PermGroup>(PermGroup::SubgroupOf(group));
  RETURN_IF_ERROR(subgroup->AddAll(elements, progress));
  return subgroup;
}

absl::StatusOr<GroupPtr> ProductOfSubgroups(const GroupPtr& a, const GroupPtr& b,
                                            Progress& progress) {
  if (a == b || a->ContainsAll(b->generators())) return a;
  if (b->ContainsAll(a->generators())) return b;
  std::vector<Perm> generators(a->generators().begin(), a->generators().end());
  generators.insert(generators.end(), b->generators().begin(), b->generators().end());
  return GenerateSubgroup(*a, generators, progress);
}

}  // namespace invcong
