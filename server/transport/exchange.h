// One call as messages that are read and written within the memory limit.
//
// gRPC would receive and parse a request before its handler could look at the token. So every
// method is served as a stream of bytes both ways, which looks the same on the wire: its handler
// starts on the headers alone, and flow control holds the request back until it asks for it.

#ifndef SERVER_TRANSPORT_EXCHANGE_H_
#define SERVER_TRANSPORT_EXCHANGE_H_

#include <google/protobuf/message.h>
#include <grpcpp/impl/service_type.h>
#include <grpcpp/server_context.h>

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "core/base/memory.h"
#include "server/transport/traffic.h"

namespace invcong {

struct Received;

// Used by the thread of its call alone.
class Exchange {
 public:
  class Stream;

  Exchange(Traffic& traffic, grpc::ServerContext& context, Stream& stream)
      : traffic_(traffic), context_(context), stream_(stream) {}
  Exchange(const Exchange&) = delete;
  Exchange& operator=(const Exchange&) = delete;
  ~Exchange();

  // Empty if there is none.
  std::string Header(const char* name) const;
  void AddTrailer(const char* name, const char* value);

  // Fails once the caller has gone or its deadline has passed.
  absl::Status Check() const;

  // For a call that is refused before it was opened. HAProxy 2.6 loses a status that comes while it
  // still forwards the request, so a proxy's is received and thrown away, within the limits.
  void DiscardRequestOfProxy();

  // Counts the call among those of `user`. All below require that this has succeeded.
  absl::Status Open(const std::string& user);

  // That of all the user's calls.
  const std::shared_ptr<MemoryBudget>& budget() const { return call_.value()->budget; }
  MemoryLease NewLease() const { return MemoryLease(budget()); }

  // Waits for the next message, and charges it to `lease`. False if the caller sends no more.
  absl::StatusOr<bool> Read(google::protobuf::Message& message, MemoryLease& lease);

  // The same, where one must come.
  absl::Status ReadOne(google::protobuf::Message& message, MemoryLease& lease);

  // Waits for as long as the reader has no room. A `last` one may go out with the status instead.
  absl::Status Write(const google::protobuf::Message& message, bool last = false);

 private:
  absl::StatusOr<bool> Receive(Received& received);
  // The end of a request can come after its message, and a status before that is lost likewise.
  void AwaitEndFromProxy();

  Traffic& traffic_;
  grpc::ServerContext& context_;
  Stream& stream_;
  std::optional<Traffic::Handle> call_;
  std::optional<MemoryHolder::Working> working_;
  MemoryLease thread_;
  bool was_large_ = false;
};

// Methods that are served so. Add all before it is registered; the server must not outlive it.
class ExchangeService : public grpc::Service {
 public:
  using Handler = std::function<absl::Status(Exchange&)>;

  explicit ExchangeService(Traffic& traffic) : traffic_(traffic) {}

  // `path` is like "/package.Service/Method", and must outlive the service.
  void Add(const char* path, Handler handler);

 private:
  Traffic& traffic_;
};

}  // namespace invcong

#endif  // SERVER_TRANSPORT_EXCHANGE_H_
