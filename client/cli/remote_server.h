// The server of a script, over a connection.

#ifndef CLIENT_CLI_REMOTE_SERVER_H_
#define CLIENT_CLI_REMOTE_SERVER_H_

#include <utility>

#include "client/cli/connection.h"
#include "client/cli/script/sets/server.h"

namespace invcong {

class RemoteServer final : public script::Server {
 public:
  explicit RemoteServer(Connection& connection) : connection_(connection) {}

#define INVCONG_UNARY(Name)                                                     \
  absl::StatusOr<v1::Name##Response> Call(v1::Name##Request request) override { \
    return connection_.Call<v1::Name##Response>(std::move(request));            \
  }
#define INVCONG_STREAM(Name)                                                                   \
  absl::Status Stream(v1::Name##Request& request, script::Receive<v1::Name##Response> receive) \
      override {                                                                               \
    return connection_.Stream<v1::Name##Response>(request, receive);                           \
  }
  INVCONG_SCRIPT_RPCS(INVCONG_UNARY, INVCONG_STREAM)
#undef INVCONG_UNARY
#undef INVCONG_STREAM

 private:
  Connection& connection_;
};

}  // namespace invcong

#endif  // CLIENT_CLI_REMOTE_SERVER_H_
