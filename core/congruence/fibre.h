// How a congruence maps a D-class D that is not least, with group H, into the least D-class that
// holds the floors m(e) of its idempotents, with group G and normal subgroup N. See trace.h for
// floors, and congruence.h for psi.
//
// Put K = psi(H) N. The H-class (e, f) of D meets the congruence class (p, N g, q) exactly when
// m(e) = p, m(f) = q and K psi(t_e) g = K psi(t_f), and then in a coset of the kernel of H -> G/N.
// So the idempotents are sorted into buckets by m(e) and K psi(t_e), and a class is a union of
// rectangles of buckets. This replaces the loop over all pairs (e, f) in X3 of the paper.
//
// Immutable once sorted; threads may share it. The congruence must outlive the fibre, and the fibre
// must outlive its sheets.

#ifndef CORE_CONGRUENCE_FIBRE_H_
#define CORE_CONGRUENCE_FIBRE_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/base/progress.h"
#include "core/congruence/congruence.h"
#include "core/element/element_numbers.h"
#include "core/group/group_memo.h"
#include "core/group/homomorphism.h"
#include "core/semigroup/element_set.h"

namespace invcong {

class Fibre {
 public:
  // The map H -> G/N and its image. They depend on the groups alone, and not on the idempotents.
  struct Descent {
    Homomorphism map;
    GroupPtr image;  // K, or null if that is all of G.
  };

  // Lower bounds for the memory that sorting takes.
  static constexpr size_t kBytesPerIdempotent = 2 * sizeof(uint32_t);
  static constexpr size_t kBytesPerBucket = 32;

  // Takes no step for each idempotent. Fibres of one congruence that are made with one `memo` share
  // their equal descents.
  static absl::StatusOr<std::unique_ptr<Fibre>> Make(const Congruence& rho, DClassId d,
                                                     Progress& progress,
                                                     GroupMemo<Descent>* memo = nullptr);

  // The members of H that are congruent to the base.
  const GroupPtr& kernel() const { return map_.kernel(); }

  // Whether the least D-class below `d` has more than one idempotent.
  static bool HasSeveralFloors(const Congruence& rho, DClassId d);

  // Whether all idempotents of D are known to be in one bucket. If not, SortIntoBuckets must be
  // called before any of the methods below it. It takes O(|D| log |D|) steps, and requires |D| <
  // 2^32.
  bool is_one_bucket() const { return is_one_bucket_; }
  absl::Status SortIntoBuckets(Progress& progress);

  // The part of D in the class with these coordinates, which are in the least D-class below D.
  absl::StatusOr<Sheet> ClassSheet(const Coordinates& x, Progress& progress) const;

  // The part of D in the kernel.
  Sheet KernelSheet() const;

  // The idempotents e of D with m(e) = p.
  Sheet TraceClassSheet(const IdempotentId& p) const;

  size_t num_buckets() const { return is_one_bucket_ ? 1 : buckets_.size(); }
  size_t num_cosets() const { return image_ == nullptr ? 1 : coset_numbers_.size(); }

 private:
  // The numbers of the floor m(e) and of the coset of K.
  using Tag = std::pair<uint32_t, uint32_t>;

  struct Bucket {
    Tag tag;
    Run run;
  };

  // Scratch space for one thread.
  struct Workspace {
    Element multiplier;
    Perm first;
    Perm second;
    Perm third;
    Perm both;
  };

  Fibre(const Congruence& rho, DClassId d, Homomorphism map, GroupPtr image, Progress& progress);

  Workspace NewWorkspace() const;
  absl::StatusOr<Tag> TagOf(const IdempotentId& e, Workspace& work);

  // The number of `p` in a tag. It may be nothing if `p` is not the floor of any idempotent of D.
  std::optional<uint32_t> NumberOfFloor(const IdempotentId& p) const;

  // Returns m(e) and sets `out` to psi(t_e).
  IdempotentId DescendMultiplier(const IdempotentId& e, Element& multiplier, Perm& out) const;

  absl::Span<const Bucket> BucketsOver(const IdempotentId& p) const;

  // The elements in `cells` whose psi is in N g. Requires that each of the cells has some.
  Sheet NewSheet(Sheet::Cells cells, const Perm& g) const;

  const Congruence& rho_;
  DClassId d_;
  Homomorphism map_;
  GroupPtr image_;                                     // K, or null if that is all of G.
  std::vector<uint32_t> members_;                      // By bucket. Empty if there is one bucket.
  std::vector<Bucket> buckets_;                        // By tag. Empty then too.
  absl::flat_hash_map<Perm, uint32_t> coset_numbers_;  // By canonical representative.
  std::unique_ptr<ElementNumbers> floor_numbers_;      // Unless the idempotents are listed.
  bool is_one_bucket_;
  MemoryLease lease_;
};

}  // namespace invcong

#endif  // CORE_CONGRUENCE_FIBRE_H_
