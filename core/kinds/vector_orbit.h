// The row vectors that some matrices reach from a basis. The matrices act on them faithfully.

#ifndef CORE_KINDS_VECTOR_ORBIT_H_
#define CORE_KINDS_VECTOR_ORBIT_H_

#include <cstddef>
#include <optional>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/status.h"
#include "common/linear_algebra.h"
#include "common/status_macros.h"
#include "core/base/progress.h"
#include "core/element/point_map.h"

namespace invcong {

class VectorOrbit {
 public:
  // `times(v, m)` is the product of a vector and a matrix. The basis comes first, in its order.
  template <typename Times>
  absl::Status Grow(const std::vector<Entries>& basis, const std::vector<Entries>& matrices,
                    Times times, MemoryLease& lease, Progress& progress) {
    for (const Entries& v : basis) RETURN_IF_ERROR(Add(v, lease));
    for (size_t next = 0; next < vectors_.size(); ++next) {
      for (const Entries& m : matrices) {
        RETURN_IF_ERROR(progress.Check());
        RETURN_IF_ERROR(Add(times(vectors_[next], m), lease));
      }
    }
    return absl::OkStatus();
  }

  size_t size() const { return vectors_.size(); }
  const Entries& operator[](Point point) const { return vectors_[point]; }

  std::optional<Point> Find(const Entries& v) const {
    const auto found = numbers_.find(v);
    return found == numbers_.end() ? std::nullopt : std::optional(found->second);
  }

 private:
  absl::Status Add(const Entries& v, MemoryLease& lease) {
    if (!numbers_.try_emplace(v, vectors_.size()).second) return absl::OkStatus();
    vectors_.push_back(v);
    return lease.Grow(2 * v.size() + 6 * sizeof(Entries));
  }

  std::vector<Entries> vectors_;
  absl::flat_hash_map<Entries, Point> numbers_;
};

// The rows of the identity matrix.
inline std::vector<Entries> UnitVectors(size_t dimension) {
  std::vector<Entries> rows(dimension, Entries(dimension));
  for (size_t i = 0; i < dimension; ++i) rows[i][i] = 1;
  return rows;
}

}  // namespace invcong

#endif  // CORE_KINDS_VECTOR_ORBIT_H_
