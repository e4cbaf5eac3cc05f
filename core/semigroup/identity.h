// The identity and the zero of a semigroup.

#ifndef CORE_SEMIGROUP_IDENTITY_H_
#define CORE_SEMIGROUP_IDENTITY_H_

#include <optional>

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

// The identity, which is the base of the first D-class. If there is none, the error has the reason
// kNoIdentity, and its message is a witness: two idempotents with none above both.
absl::StatusOr<Element> IdentityOf(const Semigroup& semigroup, Progress& progress);

// Nothing if there is none.
std::optional<Element> ZeroOf(const Semigroup& semigroup);

}  // namespace invcong

#endif  // CORE_SEMIGROUP_IDENTITY_H_
