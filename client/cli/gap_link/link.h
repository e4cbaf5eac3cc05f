// invcong --gap-link VERSION REQUESTS REPLIES: carries the calls of the GAP package, which gives
// the version of this protocol and the descriptors of two pipes. Nothing else may rely on it.
//
// A request is a line "#NUMBER METHOD TEXT ;", where TEXT is the request in the text format of
// Protocol Buffers. Other lines are ignored, as Ctrl-C can leave GAP with half a line sent. The
// first method is "Start", which connects and answers with its pid and the options' session.
//
// A reply is a line with the GAP list [NUMBER, WORD, VALUE]:
//   "OK"      The list of responses; see gap_text.h.
//   "WAIT"    The progress, as text. Sent a few times a second until the call ends.
//   "AGAIN"   The call was given up: after Ctrl-C, for a later request, or because GAP stopped
//             reading, as it does in a break loop.
//
// The reply to a call that has failed is [NUMBER, CODE, MESSAGE, REASON, FIELD], such as
//   [7, "INVALID_ARGUMENT", "pairs[0].b: ...", "NOT_A_MEMBER", "pairs[0].b"]
// CODE is the name of a gRPC status code. proto/invcong/v1/errors.proto explains the last two. An
// error without a reason of its own has CODE as its REASON, and FIELD is "" if none is at fault.
// A server that is too old gives "UNIMPLEMENTED", with a message that says so (../server_age.h).

#ifndef CLIENT_CLI_GAP_LINK_LINK_H_
#define CLIENT_CLI_GAP_LINK_LINK_H_

#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "client/cli/connection.h"

namespace invcong {

// Takes those three arguments, and returns when the requests end.
absl::Status RunGapLink(const std::vector<int>& arguments,
                        absl::FunctionRef<absl::StatusOr<Connection*>()> connect,
                        const std::string& session);

}  // namespace invcong

#endif  // CLIENT_CLI_GAP_LINK_LINK_H_
