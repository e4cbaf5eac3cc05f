// What tells a retry of a request from another request with the same id.

#ifndef SERVER_HANDLERS_RETRIES_H_
#define SERVER_HANDLERS_RETRIES_H_

#include <google/protobuf/message_lite.h>

#include "absl/strings/str_cat.h"
#include "server/store/store.h"
#include "server/store/tokens.h"

namespace invcong {

// A change with only its request and its name. `content` is the definition or the value as it was
// sent, if there is one.
template <typename Request>
Change ChangeAskedBy(const Request& request, const google::protobuf::MessageLite* content) {
  Change change = {.request_id = request.request_id(), .name = request.name()};
  if (change.request_id.empty() || content == nullptr) return change;
  change.request_digest =
      absl::StrCat(content->GetTypeName(), " ", Sha256(content->SerializeAsString()));
  return change;
}

}  // namespace invcong

#endif  // SERVER_HANDLERS_RETRIES_H_
