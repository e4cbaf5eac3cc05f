// Groups H and K map into G, which has a normal subgroup C. Of the "quotients" x^-1 h y k, for x
// and y from two lists and all h and k, this counts and draws those that lie in C, and lists no
// group.
//
// There are some for x and y exactly when the right cosets of HC with x and y are in one orbit of
// K. Those orbits are the cost, so H should be the larger group.

#ifndef CORE_GROUP_DOUBLE_COSETS_H_
#define CORE_GROUP_DOUBLE_COSETS_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <random>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "common/big_int.h"
#include "core/base/progress.h"
#include "core/group/homomorphism.h"

namespace invcong {

struct Quotients {
  struct Side {
    std::vector<Perm> ImagesOfGenerators() const;

    GroupPtr group;
    std::function<Perm(const Perm&)> image;  // A homomorphism into G.
  };

  struct Choice {
    size_t x;
    Perm h;
    size_t y;
    Perm k;
  };

  Perm Value(const Choice& choice) const {
    return xs[choice.x].Inverse() * left.image(choice.h) * ys[choice.y] * right.image(choice.k);
  }

  GroupPtr group;  // G.
  Side left;       // H.
  Side right;      // K.
  std::vector<Perm> xs;
  std::vector<Perm> ys;
};

class DoubleCosets {
 public:
  // `normal` is C, on the base of G. Both arguments must outlive the result.
  static absl::StatusOr<DoubleCosets> Make(const Quotients& quotients, const PermGroup& normal,
                                           Progress& progress);

  // How many choices have their value in C.
  const BigInt& count() const { return count_; }

  // One of them; any may come. Requires that there is one.
  absl::StatusOr<Quotients::Choice> Draw(std::mt19937_64& random, Progress& progress) const;

 private:
  struct Coset {
    size_t orbit;
    Perm path;  // The member of K that leads here from the first coset of the orbit.
  };

  struct Orbit {
    size_t size = 0;
    std::vector<size_t> xs;
  };

  DoubleCosets(const Quotients& quotients, const PermGroup& normal, Progress& progress)
      : quotients_(&quotients), normal_(&normal), lease_(progress.NewLease()) {}

  Perm Canonical(Perm g) const;
  absl::Status AddOrbit(const Perm& first, Progress& progress);

  const Quotients* quotients_;
  const PermGroup* normal_;
  GroupPtr product_;                         // HC.
  absl::flat_hash_map<Perm, Coset> cosets_;  // By canonical representative.
  std::vector<Orbit> orbits_;
  std::vector<size_t> ys_;  // Those in an orbit with an x.
  BigInt count_;
  MemoryLease lease_;
};

}  // namespace invcong

#endif  // CORE_GROUP_DOUBLE_COSETS_H_
