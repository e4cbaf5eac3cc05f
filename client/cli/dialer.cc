#include "client/cli/dialer.h"

#include <grpcpp/create_channel.h>

#include <algorithm>
#include <utility>

#include "common/status_macros.h"
#include "common/wire.h"

namespace invcong {
namespace {

constexpr std::chrono::seconds kJoinInterval(2);
constexpr std::chrono::milliseconds kLookInterval(20);

// The oldest attempts are left to go on, and the newest makes way, when there are this many.
constexpr size_t kMaxAttempts = 16;

}  // namespace

Destination::Destination(std::string server_address,
                         std::shared_ptr<grpc::ChannelCredentials> its_credentials,
                         std::chrono::seconds silence_limit)
    : address(std::move(server_address)),
      credentials(std::move(its_credentials)),
      silence(silence_limit) {
  const int silence_ms = static_cast<int>(std::chrono::milliseconds(silence).count());
  arguments.SetInt(GRPC_ARG_ENABLE_CHANNELZ, 0);
  arguments.SetMaxReceiveMessageSize(2 * kMaxMessageBytes);
  arguments.SetInt(GRPC_ARG_ENABLE_RETRIES, 0);
  // Otherwise all channels to one address would share one attempt to connect.
  arguments.SetInt(GRPC_ARG_USE_LOCAL_SUBCHANNEL_POOL, 1);
  // In spite of its name, this is how long it may take to connect.
  arguments.SetInt(GRPC_ARG_MIN_RECONNECT_BACKOFF_MS, silence_ms);
  // By default every 12 s. Servers of release 0.1.0 drop a client that pings more often than 10.
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIME_MS, silence_ms / 5 * 3);
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, silence_ms);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  if (IsLoopback(address)) {
    arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
    // gRPC would take a busy machine for a distant one, and buffer tens of megabytes of a stream.
    arguments.SetInt(GRPC_ARG_HTTP2_BDP_PROBE, 0);
    arguments.SetInt(GRPC_ARG_HTTP2_STREAM_LOOKAHEAD_BYTES, 2 << 20);
  }
}

absl::StatusOr<std::shared_ptr<grpc::Channel>> Dialer::Dial(
    absl::FunctionRef<absl::Status()> check) {
  for (;;) {
    for (const auto ending : {GRPC_CHANNEL_READY, GRPC_CHANNEL_TRANSIENT_FAILURE}) {
      const auto ended = std::find_if(attempts_.begin(), attempts_.end(), [&](const auto& attempt) {
        return attempt->GetState(true) == ending;
      });
      if (ended == attempts_.end()) continue;
      std::shared_ptr<grpc::Channel> channel = std::move(*ended);
      attempts_.erase(ended);
      if (ending == GRPC_CHANNEL_READY) attempts_.clear();
      return channel;
    }
    RETURN_IF_ERROR(check());
    const auto now = std::chrono::steady_clock::now();
    const auto waited = attempts_.empty() ? std::chrono::nanoseconds(0) : now - newest_start_;
    // With a short limit of silence, an attempt runs out of time before it is joined.
    met_silence_ = met_silence_ || waited >= kJoinInterval || 2 * waited >= destination_.silence;
    if (attempts_.empty() || waited >= kJoinInterval) {
      if (attempts_.size() == kMaxAttempts) attempts_.pop_back();
      attempts_.push_back(grpc::CreateCustomChannel(destination_.address, destination_.credentials,
                                                    destination_.arguments));
      newest_start_ = now;
    }
    // Waiting on one channel lets gRPC work on all of them.
    grpc::Channel& newest = *attempts_.back();
    const grpc_connectivity_state state = newest.GetState(true);
    if (state == GRPC_CHANNEL_READY || state == GRPC_CHANNEL_TRANSIENT_FAILURE) continue;
    newest.WaitForStateChange(state, std::chrono::system_clock::now() + kLookInterval);
  }
}

}  // namespace invcong
