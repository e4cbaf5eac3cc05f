// The client's side of the API, for any of its calls. It adds the headers, retries when a server
// goes away or hangs, shows the progress of jobs on a terminal, and cancels the call on Ctrl-C.
// An error from the server carries its reason and its field, which common/errors.h reads.
// Before the first call that deals with semigroups, it checks the server's age (server_age.h).

#ifndef CLIENT_CLI_CONNECTION_H_
#define CLIENT_CLI_CONNECTION_H_

#include <google/protobuf/message.h>

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "common/status_macros.h"

namespace invcong {

// Kubernetes sends connections to a node that it has lost for about a minute.
inline constexpr int64_t kDefaultRetrySeconds = 120;

struct ConnectionOptions {
  std::string address;
  bool tls = false;
  std::string ca_file;
  std::string token;
  bool insecure = false;  // Whether the token may travel beyond loopback without TLS.
  // How long to try again once the server is found to be gone. Unless this is set, a first
  // connection that is refused is not tried again.
  std::optional<int64_t> retry_seconds;
};

// How long a server may be silent before it counts as gone: INVCONG_SILENCE_SECONDS, or else 20.
absl::StatusOr<std::chrono::seconds> SilenceLimit();

// Starts gRPC and Protocol Buffers, which takes milliseconds. Connection::Open does so too, so this
// is only for a caller who has to wait before then.
void StartLibraries();

class Connection {
 public:
  using Message = google::protobuf::Message;
  using Receiver = absl::FunctionRef<absl::Status()>;

  // Whoever waits for the calls. By default that is the user at the terminal.
  class Watcher {
   public:
    virtual ~Watcher() = default;

    // Asked many times a second during a call, which a failure cancels.
    virtual absl::Status Check() = 0;

    // If so, it is shown a line on the call's job now and then, and last an empty one.
    virtual bool ShowsProgress() const = 0;
    virtual void Show(absl::string_view text) = 0;
  };

  static absl::StatusOr<std::unique_ptr<Connection>> Open(ConnectionOptions options);
  ~Connection();

  // It is put into each request that has a `session` field.
  const std::string& session() const { return session_; }
  void set_session(std::string name) { session_ = std::move(name); }

  // It must outlive all calls.
  void set_watcher(Watcher& watcher) { watcher_ = &watcher; }

  // For the last calls, which are not worth waiting for: each gets one short try, and none if the
  // server has been lost.
  void StopRetrying() { leaving_ = true; }

  // The method is the one that takes a request of this type.
  template <typename Response, typename Request>
  absl::StatusOr<Response> Call(Request request) {
    Response response;
    RETURN_IF_ERROR(Run(request, response, nullptr));
    return response;
  }

  // If the stream breaks, `request` is sent again as it then is. So `receive` must move it on past
  // what it has dealt with.
  template <typename Response, typename Receive>
  absl::Status Stream(Message& request, Receive receive) {
    Response response;
    const auto forward = [&]() -> absl::Status { return receive(std::as_const(response)); };
    const Receiver receiver = forward;
    return Run(request, response, &receiver);
  }

  // Either of those, for messages of any type. `receiver` is null for a call that is not a stream.
  absl::Status Run(Message& request, Message& response, const Receiver* receiver);

 private:
  class Attempt;
  struct Line;

  Connection(ConnectionOptions options, std::unique_ptr<Line> line);

  // Makes the call, and makes it again for as long as the server is only away.
  absl::Status Retry(Message& request, Message& response, const Receiver* receiver);

  // The error of a call whose server is gone.
  absl::Status GiveUp(absl::string_view cause);

  ConnectionOptions options_;
  std::unique_ptr<Line> line_;
  Watcher* watcher_;
  std::string session_;
  std::string server_version_;  // As the last answer gave it.
  bool is_new_enough_ = false;  // Whether the server has been found to be.
  bool reached_ = false;        // Whether the server has ever answered.
  bool lost_ = false;           // Whether the last call was given up.
  bool leaving_ = false;
};

}  // namespace invcong

#endif  // CLIENT_CLI_CONNECTION_H_
