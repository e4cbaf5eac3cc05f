// The subset of a semigroup that an ElementSet message names.

#ifndef SERVER_HANDLERS_SUBSET_H_
#define SERVER_HANDLERS_SUBSET_H_

#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "core/compare/subset.h"
#include "invcong/v1/invcong.pb.h"
#include "server/call.h"
#include "server/handlers/structures.h"

namespace invcong {

class RequestedSet {
 public:
  // `field` is where the message stands in the request.
  static absl::StatusOr<RequestedSet> Read(Call& call, const std::string& field,
                                           const v1::ElementSet& message);

  // `id` is that of the semigroup or the congruence that the subset belongs to.
  RequestedSet(std::string id, Subset subset) : id_(std::move(id)), subset_(std::move(subset)) {}

  const std::string& id() const { return id_; }
  const Subset& subset() const { return subset_; }
  const Semigroup& semigroup() const { return subset_.semigroup(); }

  // These may wait for the job that finds the classes of a congruence.
  Shared<ElementSet> Elements(Call& call) const;
  absl::StatusOr<BigInt> Count(Call& call) const;

 private:
  std::string id_;
  Subset subset_;
};

}  // namespace invcong

#endif  // SERVER_HANDLERS_SUBSET_H_
