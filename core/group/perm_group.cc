#include "core/group/perm_group.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <optional>
#include <utility>

#include "common/status_macros.h"
#include "core/group/random_chain.h"
#include "core/group/random_elements.h"

namespace invcong {
namespace {

// What a random chain takes: about a millisecond, and for a long base some sifts at each level.
constexpr int64_t kNarrowProducts = 50'000;
constexpr int64_t kWidePoints = 1 << 22;
constexpr int64_t kProductsPerLevelSquared = 20;
constexpr size_t kGeneratorsPerLevel = 8;
constexpr size_t kMorePatience = 4;

}  // namespace

PermGroup::PermGroup(size_t degree, std::vector<Point> base_prefix)
    : degree_(degree), base_prefix_(std::move(base_prefix)) {}

absl::Status PermGroup::Add(const Perm& g, Progress& progress) {
  return AddAll(absl::MakeConstSpan(&g, 1), progress);
}

absl::Status PermGroup::AddAll(absl::Span<const Perm> generators, Progress& progress,
                               const BigInt& bound) {
  if (degree_ >= kLargeDegree) return AddToLarge(generators, bound, progress);
  Effort unlimited;
  for (const Perm& g : generators) RETURN_IF_ERROR(AddWithin(g, unlimited, progress).status());
  return absl::OkStatus();
}

absl::Status PermGroup::AddToLarge(absl::Span<const Perm> elements, const BigInt& bound,
                                   Progress& progress) {
  MemoryLease lease = progress.NewLease();
  std::vector<Perm> all;
  for (const Perm& g : elements) {
    RETURN_IF_ERROR(progress.Check());
    if (Contains(g)) continue;
    RETURN_IF_ERROR(lease.Grow(2 * sizeof(Perm) + g.num_bytes()));
    all.push_back(g);
  }
  if (all.empty()) return absl::OkStatus();
  size_t num_new = all.size();
  RETURN_IF_ERROR(lease.Grow(generators().size() * (2 * sizeof(Perm) + all[0].num_bytes())));
  all.insert(all.end(), generators().begin(), generators().end());
  ASSIGN_OR_RETURN(std::optional<Giant> giant, RecogniseGiant(all, progress));
  if (giant) return BecomeGiant(*std::move(giant), progress);

  if (giant_ != nullptr) {
    SetLevels({});
    num_new = all.size();
  }

  // Knuth's algorithm gains from sparse generators, and a random chain from needing few. Which is
  // the quicker is not known beforehand, so they take turns, with more patience each time.
  size_t next = 0;
  for (size_t patience = 1;; patience *= kMorePatience) {
    Effort effort = {.patience = static_cast<int64_t>(patience)};
    ASSIGN_OR_RETURN(bool is_complete, Complete(levels_.size(), effort, progress));
    while (is_complete && next < num_new) {
      ASSIGN_OR_RETURN(is_complete, AddWithin(all[next++], effort, progress));
    }
    if (is_complete) return absl::OkStatus();
    const ChainFacts facts = {.base_prefix = base_prefix_,
                              .is_base = prefix_is_base_,
                              .bound = bound,
                              .generators_per_level = patience * kGeneratorsPerLevel};
    ASSIGN_OR_RETURN(std::vector<BasicOrbit> levels, BuildRandomChain(all, facts, progress));
    if (levels.empty()) continue;
    SetLevels(std::move(levels));
    return absl::OkStatus();
  }
}

absl::Status PermGroup::BecomeGiant(Giant giant, Progress& progress) {
  SetLevels({});
  std::vector<BasicOrbit> levels;
  std::vector<Point> rest = giant.points;
  const auto is_trivial = [&] { return rest.size() < (giant.alternating ? 3U : 2U); };
  while (levels.size() < base_prefix_.size() || !is_trivial()) {
    RETURN_IF_ERROR(progress.Check());
    const Point base = levels.size() < base_prefix_.size() ? base_prefix_[levels.size()] : rest[0];
    ASSIGN_OR_RETURN(BasicOrbit level,
                     is_trivial()
                         ? BasicOrbit::Make(base, degree_, progress)
                         : BasicOrbit::MakeGiant(base, rest, giant.alternating, degree_, progress));
    levels.push_back(std::move(level));
    std::erase(rest, base);
  }
  SetLevels(std::move(levels));
  if (!giant.alternating && giant.points.size() == degree_) symmetric_from_ = 0;
  giant_ = std::make_shared<Giant>(std::move(giant));
  return absl::OkStatus();
}

void PermGroup::SetLevels(std::vector<BasicOrbit> levels) {
  levels_ = std::move(levels);
  giant_ = nullptr;
  symmetric_from_ = SIZE_MAX;
  priority_.resize(degree_);
  std::iota(priority_.begin(), priority_.end(), degree_);
  for (uint32_t i = 0; i < levels_.size(); ++i) priority_[levels_[i].point(0)] = i;
}

// Each round adds as many random members of the closure as there are generators, so there are few.
absl::Status PermGroup::AddConjugatesToLarge(const Perm& g, const PermGroup& ambient,
                                             Progress& progress) {
  ASSIGN_OR_RETURN(RandomElements random, RandomElements::Of(ambient.generators(), progress));
  const auto conjugate = [](const Perm& x, const Perm& by) { return by.Inverse() * x * by; };
  const BigInt bound = ambient.Order();
  MemoryLease lease = progress.NewLease();
  for (std::optional<Perm> outside = g; outside;) {
    const size_t count = 3 + generators().size();
    RETURN_IF_ERROR(lease.Resize(count * (2 * sizeof(Perm) + g.num_bytes())));
    std::vector<Perm> batch = {*outside};
    Perm mixed = *outside;
    // The first steps are left out, as each at most doubles the points that are moved.
    for (int step = -2 * static_cast<int>(std::bit_width(degree_)); batch.size() < count; ++step) {
      RETURN_IF_ERROR(progress.Check());
      const Perm copy = conjugate(mixed, random.Next());
      mixed = mixed * conjugate(*outside, random.Next()) * copy;
      if (step >= 0) batch.push_back(mixed);
    }
    RETURN_IF_ERROR(AddAll(batch, progress, bound));
    outside.reset();
    for (size_t i = 0; i < generators().size() && !outside && !ambient.IsExhaustedBy(*this); ++i) {
      for (const Perm& x : ambient.generators()) {
        RETURN_IF_ERROR(progress.Check());
        Perm image = conjugate(generators()[i], x);
        if (!outside && !Contains(image)) outside = std::move(image);
      }
    }
  }
  return absl::OkStatus();
}

absl::Status PermGroup::AddConjugates(const Perm& g, const PermGroup& ambient, Progress& progress) {
  if (degree_ >= kLargeDegree) {
    return Contains(g) ? absl::OkStatus() : AddConjugatesToLarge(g, ambient, progress);
  }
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

absl::StatusOr<bool> PermGroup::AddWithin(const Perm& g, Effort& effort, Progress& progress) {
  if (Contains(g)) return true;
  if (levels_.empty()) {
    SetLevels({});
    for (const Point base : base_prefix_) RETURN_IF_ERROR(AddLevel(base, progress));
  }
  RETURN_IF_ERROR(AddGenerator(0, g, progress));
  return Complete(1, effort, progress);
}

int64_t PermGroup::ProductsLeft(const Effort& effort) const {
  if (effort.patience == 0) return INT64_MAX;
  const auto length = static_cast<int64_t>(levels_.size());
  const int64_t least =
      degree_ <= kMaxNarrowDegree ? kNarrowProducts : kWidePoints / static_cast<int64_t>(degree_);
  return effort.patience * (least + kProductsPerLevelSquared * length * length) - effort.products;
}

// Invariant: every level below the current one is complete, so sifting through them decides
// membership. By Schreier's lemma a level is complete once all its Schreier generators pass.
absl::StatusOr<bool> PermGroup::Complete(size_t count, Effort& effort, Progress& progress) {
  Perm schreier(degree_);
  while (count > 0) {
    RETURN_IF_ERROR(progress.Check());
    const size_t level = count - 1;
    const int64_t before = ProductsLeft(effort);
    int64_t left = before;
    ASSIGN_OR_RETURN(const auto edge, levels_[level].NextLoop(left, progress));
    effort.products += before - left;
    if (!edge) {
      if (left <= 0) return false;
      if (SymmetricFrom(level + 1) && levels_[level].size() == degree_ - level) {
        symmetric_from_ = std::min(symmetric_from_, level);
      }
      --count;
    } else if (!SymmetricFrom(level + 1)) {
      levels_[level].Transversal(edge->position, schreier);
      schreier.SetProduct(schreier, levels_[level].generators()[edge->generator]);
      int64_t products = 3;
      size_t reached = level;
      for (; reached < levels_.size(); ++reached) {
        const BasicOrbit& next = levels_[reached];
        if (schreier[next.point(0)] == next.point(0)) continue;
        products += next.products_per_step();
        if (!next.Strip(schreier)) break;
      }
      // A random chain does the same at a tiny level.
      if (!levels_[level].IsTiny()) effort.products += products;
      if (reached < levels_.size() || !schreier.IsIdentity()) {
        RETURN_IF_ERROR(AddGenerator(count++, schreier, progress));
      }
    }
  }
  return true;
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
