#include "core/group/rational_classes.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "common/status_macros.h"

namespace invcong {
namespace {

// The prime of which `n` > 1 is a power, or 0.
uint32_t PrimeOf(uint32_t n) {
  uint32_t prime = 2;
  while (prime * prime <= n && n % prime != 0) ++prime;
  if (n % prime != 0) return n;
  while (n % prime == 0) n /= prime;
  return n == 1 ? prime : 0;
}

// Numbers the elements u_k ... u_0 by their positions in the basic orbits. Applying an element
// given by its number is cheapest for its inverse, so Apply and NumberOf differ by an inversion.
// That does no harm, as an element and its inverse are in one class.
class Sweep {
 public:
  explicit Sweep(const PermGroup& group) : group_(group) {
    for (const BasicOrbit& level : group.levels()) {
      if (level.size() > 1) levels_.push_back(&level);
    }
    for (const Perm& x : group.generators()) inverses_.push_back(x.Inverse());
    positions_.resize(levels_.size());
    images_.resize(levels_.size());
  }

  absl::Status Run(PermVisitor visit, Progress& progress) {
    const uint64_t order = group_.Order().get_ui();
    MemoryLease lease = progress.NewLease();
    RETURN_IF_ERROR(lease.Grow(order / 8 + order * sizeof(uint32_t) / 2));
    seen_.resize(order);
    for (uint32_t number = 1; number < order; ++number) {
      if (seen_[number]) continue;
      RETURN_IF_ERROR(progress.Check());
      Select(number);
      const std::optional<Order> element_order = PrimePowerOrder();
      if (!element_order) continue;
      Perm g(group_.degree());
      for (Point point = 0; point < g.degree(); ++point) g.Set(point, Apply(point));
      ASSIGN_OR_RETURN(const bool go_on, visit(g));
      if (!go_on) break;
      RETURN_IF_ERROR(MarkClass(g, *element_order, progress));
    }
    return absl::OkStatus();
  }

 private:
  struct Order {
    uint32_t prime = 0;
    uint32_t value = 1;
  };

  void Select(uint32_t number) {
    for (size_t i = levels_.size(); i-- > 0;) {
      positions_[i] = number % levels_[i]->size();
      number /= levels_[i]->size();
    }
  }

  Point Apply(Point point) const {
    for (size_t i = 0; i < levels_.size(); ++i) point = levels_[i]->PullBack(positions_[i], point);
    return point;
  }

  // The order of an element is the least common multiple of the cycles of the base points.
  std::optional<Order> PrimePowerOrder() const {
    Order order;
    for (const BasicOrbit* level : levels_) {
      uint32_t length = 1;
      for (Point p = Apply(level->point(0)); p != level->point(0); p = Apply(p)) ++length;
      if (length == 1) continue;
      const uint32_t prime = PrimeOf(length);
      if (prime == 0 || (order.prime != 0 && order.prime != prime)) return std::nullopt;
      order = {.prime = prime, .value = std::max(order.value, length)};
    }
    return order;
  }

  // Marks the element that takes the base to images_, which are overwritten.
  void Mark() {
    uint32_t number = 0;
    for (size_t i = 0; i < levels_.size(); ++i) {
      const uint32_t position = levels_[i]->PositionOf(images_[i]);
      number = number * levels_[i]->size() + position;
      for (size_t j = i + 1; j < levels_.size(); ++j) {
        images_[j] = levels_[i]->PullBack(position, images_[j]);
      }
    }
    if (!seen_[number]) pending_.push_back(number);
    seen_[number] = true;
  }

  absl::Status MarkClass(const Perm& g, Order order, Progress& progress) {
    std::vector<Point> power;
    for (const BasicOrbit* level : levels_) power.push_back(level->point(0));
    for (uint32_t exponent = 1; exponent < order.value; ++exponent) {
      for (Point& point : power) point = g[point];
      images_ = power;
      if (exponent % order.prime != 0) Mark();
    }
    while (!pending_.empty()) {
      RETURN_IF_ERROR(progress.Check());
      Select(pending_.back());
      pending_.pop_back();
      for (size_t x = 0; x < inverses_.size(); ++x) {
        for (size_t i = 0; i < levels_.size(); ++i) {
          images_[i] = group_.generators()[x][Apply(inverses_[x][levels_[i]->point(0)])];
        }
        Mark();
      }
    }
    return absl::OkStatus();
  }

  const PermGroup& group_;
  std::vector<const BasicOrbit*> levels_;
  std::vector<Perm> inverses_;
  std::vector<uint32_t> positions_;  // Of the selected element.
  std::vector<Point> images_;
  std::vector<bool> seen_;
  std::vector<uint32_t> pending_;
};

}  // namespace

absl::Status ForEachPrimePowerClass(const PermGroup& group, PermVisitor visit, Progress& progress) {
  return Sweep(group).Run(visit, progress);
}

}  // namespace invcong
