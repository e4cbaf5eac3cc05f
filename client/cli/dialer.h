// Makes connections to a server.
//
// A load balancer may go on sending new connections to a machine that is lost, where they get no
// answer at all. gRPC would wait for each of those in turn. So an attempt that gets no answer is
// joined by a new one every two seconds, and the first to succeed is used. The older ones go on, as
// the server may only be slow.

#ifndef CLIENT_CLI_DIALER_H_
#define CLIENT_CLI_DIALER_H_

#include <grpcpp/channel.h>
#include <grpcpp/security/credentials.h>
#include <grpcpp/support/channel_arguments.h>

#include <chrono>
#include <memory>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"

namespace invcong {

// All that is needed to open a channel.
struct Destination {
  Destination(std::string server_address, std::shared_ptr<grpc::ChannelCredentials> its_credentials,
              std::chrono::seconds silence_limit);

  std::string address;
  std::shared_ptr<grpc::ChannelCredentials> credentials;
  // An attempt to connect, or a ping, fails if it gets no answer for this long.
  std::chrono::seconds silence;
  grpc::ChannelArguments arguments;
};

inline bool IsConnected(const std::shared_ptr<grpc::Channel>& channel) {
  return channel != nullptr && channel->GetState(false) == GRPC_CHANNEL_READY;
}

// The attempts to connect that are made for one call. They end with it. Not thread-safe.
class Dialer {
 public:
  // `destination` must outlive it.
  explicit Dialer(const Destination& destination) : destination_(destination) {}

  // Waits until an attempt has succeeded or failed, and returns its channel. A call on a channel
  // that has failed ends at once, with the cause. If `check`, which is polled, fails, so does this.
  absl::StatusOr<std::shared_ptr<grpc::Channel>> Dial(absl::FunctionRef<absl::Status()> check);

  // Whether an attempt has gone unanswered for a while, as opposed to being refused.
  bool met_silence() const { return met_silence_; }

 private:
  const Destination& destination_;
  std::vector<std::shared_ptr<grpc::Channel>> attempts_;
  std::chrono::steady_clock::time_point newest_start_;
  bool met_silence_ = false;
};

}  // namespace invcong

#endif  // CLIENT_CLI_DIALER_H_
