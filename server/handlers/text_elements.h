// Elements as text. They are turned into the other forms before a handler sees its request, and
// back after it has written its answer, so handlers and the store never meet text.

#ifndef SERVER_HANDLERS_TEXT_ELEMENTS_H_
#define SERVER_HANDLERS_TEXT_ELEMENTS_H_

#include <google/protobuf/message.h>

#include "absl/status/status.h"
#include "server/call.h"

namespace invcong {

// Replaces the text of each Element in `request`, and charges the growth to the call.
absl::Status ReadTextElements(Call& call, google::protobuf::Message& request);

// Whether the request has the field `as_text`, and that is set.
bool AsksForText(const google::protobuf::Message& request);

// Replaces each Element in `response` by its text, which is charged to `lease`.
absl::Status WriteTextElements(Call& call, google::protobuf::Message& response, MemoryLease& lease);

}  // namespace invcong

#endif  // SERVER_HANDLERS_TEXT_ELEMENTS_H_
