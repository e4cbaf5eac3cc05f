#include "server/silent_clients.h"

#include <arpa/inet.h>
#include <grpcpp/server_context.h>
#include <grpcpp/support/server_interceptor.h>
#include <linux/tcp.h>
#include <netdb.h>
#include <sys/un.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <climits>
#include <cstdint>
#include <list>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "common/mutex.h"
#include "common/socket_watch.h"
#include "common/text.h"
#include "common/wire.h"

namespace invcong {
namespace {

// Thread-safe.
class SilentClients {
 public:
  struct OpenCall {
    std::string peer;  // As gRPC names it, without percent-encoding.
    bool may_stall = false;
  };
  using Handle = std::list<OpenCall>::iterator;

  SilentClients(std::string address, int64_t silence_seconds, int64_t stall_seconds)
      : address_(std::move(address)),
        silence_seconds_(silence_seconds),
        stall_seconds_(stall_seconds),
        watcher_([this] { Watch(); }) {}

  ~SilentClients() {
    mutex_.Lock();
    stopping_ = true;
    mutex_.Unlock();
    stop_.NotifyAll();
    watcher_.join();
  }

  Handle Open(std::string peer) {
    const MutexLock lock(mutex_);
    return calls_.insert(calls_.end(), {.peer = std::move(peer)});
  }

  void AllowStall(Handle call) {
    const MutexLock lock(mutex_);
    call->may_stall = true;
  }

  void Close(Handle call) {
    const MutexLock lock(mutex_);
    calls_.erase(call);
  }

 private:
  using Patience = std::map<std::string, int64_t>;  // In seconds, by peer.

  static std::string PeerOf(int socket) {
    sockaddr_storage storage = {};
    socklen_t size = sizeof(storage);
    auto* address = reinterpret_cast<sockaddr*>(&storage);
    std::array<char, NI_MAXHOST> host{};
    std::array<char, NI_MAXSERV> port{};
    if (getpeername(socket, address, &size) != 0 ||
        getnameinfo(address, size, host.data(), host.size(), port.data(), port.size(),
                    NI_NUMERICHOST | NI_NUMERICSERV) != 0) {
      return "";
    }
    return WithoutNotation(absl::StrCat(host.data(), ":", port.data()));
  }

  // ADDRESS:PORT, with no scheme, brackets or interface, and IPv4 as itself.
  static std::string WithoutNotation(absl::string_view peer) {
    for (const char* prefix : {"ipv4:", "ipv6:", "["}) absl::ConsumePrefix(&peer, prefix);
    if (peer.find('.') != absl::string_view::npos) absl::ConsumePrefix(&peer, "::ffff:");
    const size_t colon = std::min(peer.rfind(':'), peer.size());
    return absl::StrCat(peer.substr(0, std::min(colon, peer.find_first_of("%]"))),
                        peer.substr(colon));
  }

  static bool HasPath(int socket) {
    sockaddr_un address = {};
    socklen_t size = sizeof(address);
    return getsockname(socket, reinterpret_cast<sockaddr*>(&address), &size) == 0 &&
           address.sun_family == AF_UNIX && address.sun_path[0] != 0;
  }

  SocketWatch::Reading Read(int socket, const Patience& patience) const {
    // A Unix socket does not count what has arrived, but it shows a ping that has not been taken.
    if (IsSocket(address_)) {
      return {HasPath(socket) ? SocketWatch::UnsentBytes(socket) : 0, silence_seconds_};
    }
    const auto found = patience.find(PeerOf(socket));
    tcp_info info = {};
    socklen_t size = sizeof(info);
    if (found == patience.end() || getsockopt(socket, IPPROTO_TCP, TCP_INFO, &info, &size) != 0) {
      return {};
    }
    return {info.tcpi_bytes_received, found->second};
  }

  // Nothing once it is time to stop.
  std::optional<std::list<OpenCall>> CallsAfterASecond() {
    const auto next = std::chrono::steady_clock::now() + std::chrono::seconds(1);
    const MutexLock lock(mutex_);
    while (!stopping_ && std::chrono::steady_clock::now() < next) {
      stop_.WaitFor(mutex_, next - std::chrono::steady_clock::now());
    }
    if (stopping_) return std::nullopt;
    return calls_;
  }

  void Watch() {
    SocketWatch sockets;
    while (const auto calls = CallsAfterASecond()) {
      Patience patience;
      for (const OpenCall& call : *calls) {
        int64_t& seconds = patience[WithoutNotation(call.peer)];
        seconds = std::max(seconds, silence_seconds_ + (call.may_stall ? stall_seconds_ : 0));
      }
      if (!patience.empty()) sockets.Look([&](int socket) { return Read(socket, patience); });
    }
  }

  const std::string address_;
  const int64_t silence_seconds_;
  const int64_t stall_seconds_;
  Mutex mutex_;
  Condition stop_;
  bool stopping_ ABSL_GUARDED_BY(mutex_) = false;
  std::list<OpenCall> calls_ ABSL_GUARDED_BY(mutex_);
  std::thread watcher_;
};

// Tells SilentClients of one call.
class SilenceInterceptor final : public grpc::experimental::Interceptor {
 public:
  class Factory final : public grpc::experimental::ServerInterceptorFactoryInterface {
   public:
    explicit Factory(std::shared_ptr<SilentClients> clients) : clients_(std::move(clients)) {}
    Interceptor* CreateServerInterceptor(grpc::experimental::ServerRpcInfo* info) override {
      return new SilenceInterceptor(clients_, *info->server_context());
    }

   private:
    std::shared_ptr<SilentClients> clients_;
  };

  SilenceInterceptor(std::shared_ptr<SilentClients> clients, const grpc::ServerContextBase& context)
      : clients_(std::move(clients)), context_(context) {}

  ~SilenceInterceptor() override {
    if (call_) clients_->Close(*call_);
  }

  void Intercept(grpc::experimental::InterceptorBatchMethods* batch) override {
    using Hook = grpc::experimental::InterceptionHookPoints;
    if (batch->QueryInterceptionHookPoint(Hook::POST_RECV_INITIAL_METADATA)) {
      call_ = clients_->Open(PercentDecode(context_.peer()));
      from_proxy_ = context_.client_metadata().count("via") > 0;
    }
    if (batch->QueryInterceptionHookPoint(Hook::PRE_SEND_MESSAGE) && from_proxy_ && call_) {
      clients_->AllowStall(*call_);
    }
    batch->Proceed();
  }

 private:
  std::shared_ptr<SilentClients> clients_;
  const grpc::ServerContextBase& context_;
  std::optional<SilentClients::Handle> call_;
  bool from_proxy_ = false;
};

}  // namespace

void DropSilentClients(const Options& options, grpc::ServerBuilder& builder) {
  const int64_t silence = options.silence_seconds;
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MIN_RECV_PING_INTERVAL_WITHOUT_DATA_MS, 500);
  // It ends with its client, who may be suspended for as long as they like.
  if (options.is_private) {
    builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIME_MS, INT_MAX);
    return;
  }
  const auto milliseconds = [](int64_t count) {
    return static_cast<int>(std::min<int64_t>(count, INT_MAX - 1));
  };
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIME_MS, milliseconds(500 * silence));
  // This is left with the connections whose calls have not begun, and those of Unix sockets.
  builder.AddChannelArgument(
      GRPC_ARG_KEEPALIVE_TIMEOUT_MS,
      milliseconds(IsSocket(options.listen) ? 500 * silence
                                            : 1000 * (silence + options.stall_seconds)));
  std::vector<std::unique_ptr<grpc::experimental::ServerInterceptorFactoryInterface>> factories;
  factories.push_back(std::make_unique<SilenceInterceptor::Factory>(
      std::make_shared<SilentClients>(options.listen, silence, options.stall_seconds)));
  builder.experimental().SetInterceptorCreators(std::move(factories));
}

}  // namespace invcong
