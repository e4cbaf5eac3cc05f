#include "core/group/transversal_walk.h"

#include <utility>

namespace invcong {
namespace {

// The first position of `level` in each orbit of the group that `generators` generate.
std::vector<uint32_t> BlockLeaders(const BasicOrbit& level, absl::Span<const Perm> generators) {
  std::vector<uint32_t> leaders;
  std::vector<bool> seen(level.size());
  std::vector<uint32_t> pending;
  for (uint32_t leader = 0; leader < level.size(); ++leader) {
    if (seen[leader]) continue;
    leaders.push_back(leader);
    seen[leader] = true;
    for (pending = {leader}; !pending.empty();) {
      const Point point = level.point(pending.back());
      pending.pop_back();
      for (const Perm& g : generators) {
        const uint32_t position = level.PositionOf(g[point]);
        if (!seen[position]) pending.push_back(position);
        seen[position] = true;
      }
    }
  }
  return leaders;
}

}  // namespace

TransversalWalk::TransversalWalk(const PermGroup& group, const PermGroup* normal) {
  for (size_t i = 0; i < group.levels().size(); ++i) {
    const BasicOrbit& level = group.levels()[i];
    std::vector<uint32_t> leaders =
        BlockLeaders(level, normal == nullptr ? absl::Span<const Perm>() : normal->generators(i));
    if (leaders.size() > 1) digits_.push_back({.level = &level, .positions = std::move(leaders)});
  }
  products_.assign(digits_.size() + 1, Perm(group.degree()));
}

void TransversalWalk::Seek(BigInt position) {
  for (size_t i = digits_.size(); i-- > 0;) {
    digits_[i].value =
        mpz_fdiv_q_ui(position.get_mpz_t(), position.get_mpz_t(), digits_[i].positions.size());
  }
  RecomputeFrom(0);
}

void TransversalWalk::SetShift(const Perm& shift) {
  products_[0] = shift;
  RecomputeFrom(0);
}

bool TransversalWalk::Next() {
  for (size_t i = digits_.size(); i-- > 0;) {
    if (++digits_[i].value < digits_[i].positions.size()) {
      RecomputeFrom(i);
      return true;
    }
    digits_[i].value = 0;
  }
  RecomputeFrom(0);
  return false;
}

void TransversalWalk::RecomputeFrom(size_t digit) {
  for (size_t i = digit; i < digits_.size(); ++i) {
    Perm& product = products_[i + 1];
    digits_[i].level->Transversal(digits_[i].positions[digits_[i].value], product);
    product.SetProduct(product, products_[i]);
  }
}

}  // namespace invcong
