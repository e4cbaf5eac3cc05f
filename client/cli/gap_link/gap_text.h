// Messages of the API as GAP expressions that hold nothing but records, lists, integers, booleans
// and strings. So evaluating one runs no code, whatever the server sent.

#ifndef CLIENT_CLI_GAP_LINK_GAP_TEXT_H_
#define CLIENT_CLI_GAP_LINK_GAP_TEXT_H_

#include <google/protobuf/message.h>

#include <string>

#include "absl/strings/string_view.h"

namespace invcong {

// In quotes, in printable ASCII, and with no `[`, so that no part of it looks like a reply.
void AppendGapString(absl::string_view text, std::string& out);

// A record with a component for each field, but for those that can be absent and are. An
// enumerator is its name, and a floating-point number is rounded towards zero.
void AppendGapRecord(const google::protobuf::Message& message, std::string& out);

}  // namespace invcong

#endif  // CLIENT_CLI_GAP_LINK_GAP_TEXT_H_
