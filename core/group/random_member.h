#ifndef CORE_GROUP_RANDOM_MEMBER_H_
#define CORE_GROUP_RANDOM_MEMBER_H_

#include <random>

#include "core/group/perm_group.h"

namespace invcong {

// Uniform, and the same for one seed with every standard library.
inline Perm RandomMember(const PermGroup& group, std::mt19937_64& random) {
  Perm member(group.degree());
  Perm step(group.degree());
  for (const BasicOrbit& level : group.levels()) {
    level.Transversal(random() % level.size(), step);
    member = step * member;
  }
  return member;
}

}  // namespace invcong

#endif  // CORE_GROUP_RANDOM_MEMBER_H_
