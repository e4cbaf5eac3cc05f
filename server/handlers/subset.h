// The subset of a semigroup that an ElementSet message names.

#ifndef SERVER_HANDLERS_SUBSET_H_
#define SERVER_HANDLERS_SUBSET_H_

#include <string>

#include "absl/status/statusor.h"
#include "core/semigroup/element_set.h"
#include "invcong/v1/invcong.pb.h"
#include "server/call.h"
#include "server/handlers/structures.h"

namespace invcong {

class Subset {
 public:
  static absl::StatusOr<Subset> Read(Call& call, const v1::ElementSet& message);

  const Semigroup& semigroup() const { return *semigroup_; }

  // The id of the semigroup or the congruence.
  const std::string& id() const { return id_; }

  // Requires that `s` is in the semigroup. This never needs the kernel job.
  bool Contains(const Element& s) const;

  Shared<ElementSet> Elements(Call& call) const;

 private:
  Subset() = default;

  v1::ElementSet::SetCase kind_ = v1::ElementSet::SET_NOT_SET;
  std::string id_;
  SemigroupPtr semigroup_;
  CongruencePtr rho_;  // If it belongs to a congruence.
  Element member_;     // If it is a class.
};

}  // namespace invcong

#endif  // SERVER_HANDLERS_SUBSET_H_
