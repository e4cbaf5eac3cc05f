// The idempotents of a D-class by their numbers, whichever way the table holds them. The base is
// number 0. For one thread.

#ifndef CORE_SEMIGROUP_MEMBER_WALK_H_
#define CORE_SEMIGROUP_MEMBER_WALK_H_

#include <cstdint>
#include <memory>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "common/big_int.h"
#include "core/base/progress.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

// If the idempotents are not listed, the first call for a new D-class takes a pass over all states
// of covers/descent_diagram.h, and up to IdempotentTable::NumberingBytes() of memory, which the
// caller charges. After that, a number near the last one is quick to find.
class MemberWalk {
 public:
  explicit MemberWalk(const Semigroup& semigroup) : semigroup_(&semigroup) {}

  IdempotentId At(DClassId d, uint32_t number) {
    if (semigroup_->is_listed() || number == 0) return {.d_class = d, .member = number};
    return NumberingOf(d).At(scratch_ = number);
  }

  IdempotentId At(DClassId d, const BigInt& number) {
    if (semigroup_->is_listed() || number == 0)
      return At(d, static_cast<uint32_t>(number.get_ui()));
    return NumberingOf(d).At(number);
  }

  // Requires that the D-class has fewer than 2^32 idempotents.
  uint32_t NumberOf(const IdempotentId& e) {
    if (e.labelling == nullptr) return e.member;
    return static_cast<uint32_t>(NumberingOf(e.d_class).NumberOf(e).get_ui());
  }

 private:
  Numbering& NumberingOf(DClassId d) {
    if (numbering_ == nullptr || d != d_) {
      numbering_ = nullptr;
      numbering_ = semigroup_->table().Number(d_ = d);
    }
    return *numbering_;
  }

  const Semigroup* semigroup_;
  DClassId d_{};
  std::unique_ptr<Numbering> numbering_;
  BigInt scratch_;
};

// Refuses, with RESOURCE_EXHAUSTED, to go through 2^32 idempotents or more one by one. `purpose`
// is the subject of the message.
absl::Status CheckListable(const Semigroup& semigroup, const BigInt& count,
                           absl::string_view purpose);

// Visits the idempotents of `d` in order. Requires that they are fewer than 2^32.
absl::Status ForEachMember(const Semigroup& semigroup, DClassId d,
                           absl::FunctionRef<absl::Status(const IdempotentId&)> visit,
                           Progress& progress);

}  // namespace invcong

#endif  // CORE_SEMIGROUP_MEMBER_WALK_H_
