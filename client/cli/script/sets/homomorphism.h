// A map between two semigroups, as `x ^ map` and Image take it.

#ifndef CLIENT_CLI_SCRIPT_SETS_HOMOMORPHISM_H_
#define CLIENT_CLI_SCRIPT_SETS_HOMOMORPHISM_H_

#include "absl/status/statusor.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

class Homomorphism : public Handle {
 public:
  // The image of the whole semigroup.
  virtual absl::StatusOr<Value> Image(Context& context) const = 0;

  // The image of an element, a subsemigroup, a list or a set. For the last two, it is the list of
  // the different images.
  virtual absl::StatusOr<Value> ImageOf(Context& context, const Value& value) const = 0;

  virtual absl::StatusOr<bool> Equals(Context& context, const Homomorphism& other) const = 0;

 protected:
  // What errors call the argument of the map.
  static constexpr const char* kMapped = "what is mapped";

  using Handle::Handle;
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SETS_HOMOMORPHISM_H_
