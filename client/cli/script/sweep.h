// Going through the members of anything, one at a time.

#ifndef CLIENT_CLI_SCRIPT_SWEEP_H_
#define CLIENT_CLI_SCRIPT_SWEEP_H_

#include "absl/status/statusor.h"
#include "client/cli/script/collection.h"
#include "client/cli/script/order.h"
#include "client/cli/script/sets.h"
#include "common/status_macros.h"

namespace invcong::script {

// The members of `value`, for a use in which their order shows.
inline absl::StatusOr<CollectionPtr> MembersInOrder(Context& context, const Value& value,
                                                    absl::string_view what) {
  ASSIGN_OR_RETURN(CollectionPtr members, AsCollection(value, what));
  // GAP leaves the order of the sets themselves open.
  if (value.Is<Listing>()) RETURN_IF_ERROR(WarnOfOrder(context, *members));
  return members;
}

// Visits the members until `stops` gives true, and says whether it did.
inline absl::StatusOr<bool> Until(Context& context, const Collection& members,
                                  absl::FunctionRef<absl::StatusOr<bool>(const Value&)> stops) {
  bool stopped = false;
  const absl::Status status = members.ForEach(context, {}, [&](const Value& member) {
    RETURN_IF_ERROR(context.host().CheckInterrupt());
    ASSIGN_OR_RETURN(stopped, stops(member));
    return stopped ? absl::AbortedError("that is enough") : absl::OkStatus();
  });
  if (!stopped) RETURN_IF_ERROR(status);
  return stopped;
}

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SWEEP_H_
