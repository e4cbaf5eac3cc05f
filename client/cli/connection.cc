#include "client/cli/connection.h"

#include <grpc/support/log.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/generic/generic_stub.h>
#include <grpcpp/impl/codegen/proto_utils.h>
#include <grpcpp/security/credentials.h>

#include <algorithm>
#include <chrono>
#include <thread>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "client/cli/terminal.h"
#include "common/process.h"
#include "common/text.h"
#include "common/wire.h"
#include "invcong/v1/sessions.pb.h"

namespace invcong {
namespace {

using Clock = std::chrono::system_clock;
using std::chrono::milliseconds;

constexpr milliseconds kPollInterval(20);
constexpr milliseconds kProgressInterval(250);

// The value that the field has afterwards; `value` if there is no such field.
std::string FillIn(Connection::Message& request, const char* name, const std::string& value) {
  const auto* field = request.GetDescriptor()->FindFieldByName(name);
  if (field == nullptr) return value;
  const auto* reflection = request.GetReflection();
  if (reflection->GetString(request, field).empty()) reflection->SetString(&request, field, value);
  return reflection->GetString(request, field);
}

}  // namespace

struct Connection::Channel {
  grpc::TemplatedGenericStub<Message, Message> stub;
};

// One try at a call. It runs on the caller's thread, which looks up from waiting now and then.
class Connection::Attempt {
 public:
  Attempt(Connection& connection, const std::string& session, std::string request_id)
      : connection_(connection), session_(session), request_id_(std::move(request_id)) {
    context_.AddMetadata(kRequestIdHeader, request_id_);
    if (!session.empty()) context_.AddMetadata(kSessionHeader, PercentEncode(session));
    if (!connection.options_.token.empty()) {
      context_.AddMetadata(kAuthorizationHeader, "Bearer " + connection.options_.token);
    }
  }

  ~Attempt() {
    queue_.Shutdown();
    void* tag = nullptr;
    for (bool ok = false; queue_.Next(&tag, &ok);) {
    }
  }

  absl::Status Run(const Message& request, Message& response, const Receiver* receiver) {
    const std::string method =
        absl::StrCat("/invcong.v1.InvcongService/",
                     absl::StripSuffix(request.GetDescriptor()->name(), "Request"));
    grpc::Status status;
    if (receiver == nullptr) {
      const auto call =
          connection_.channel_->stub.PrepareUnaryCall(&context_, method, request, &queue_);
      call->StartCall();
      call->Finish(&response, &status, this);
      Await();
    } else {
      const auto call = connection_.channel_->stub.PrepareCall(&context_, method, &queue_);
      call->StartCall(this);
      bool open = Await();
      if (open) {
        call->WriteLast(request, {}, this);
        Await();
      }
      while (open && own_error_.ok()) {
        call->Read(&response, this);
        open = Await();
        received_ = received_ || open;
        if (open) Stop((*receiver)());
      }
      call->Finish(&status, this);
      Await();
    }
    answered_ = context_.GetServerTrailingMetadata().count(kVersionTrailer) > 0;
    RETURN_IF_ERROR(own_error_);
    return {static_cast<absl::StatusCode>(status.error_code()), status.error_message()};
  }

  // Neither a proxy nor a dying connection is consistent about its status codes.
  bool MayRetry(const absl::Status& status) const {
    return own_error_.ok() &&
           (absl::IsUnavailable(status) ||
            (!answered_ &&
             (absl::IsCancelled(status) || absl::IsInternal(status) || absl::IsUnknown(status))));
  }

  bool answered() const { return answered_; }
  bool received() const { return received_; }

 private:
  void Stop(const absl::Status& reason) {
    if (reason.ok() || !own_error_.ok()) return;
    own_error_ = reason;
    context_.TryCancel();
  }

  // Waits for the one operation that is under way, and returns whether it succeeded.
  bool Await() {
    Clock::time_point next_progress = Clock::now() + 2 * kProgressInterval;
    bool shown = false;
    void* tag = nullptr;
    bool ok = false;
    while (queue_.AsyncNext(&tag, &ok, Clock::now() + kPollInterval) ==
           grpc::CompletionQueue::TIMEOUT) {
      Stop(CheckInterrupt());
      if (Clock::now() < next_progress || request_id_.empty() || !CanShowProgress()) continue;
      shown = ShowJob() || shown;
      next_progress = Clock::now() + kProgressInterval;
    }
    if (shown) ShowProgress("");
    return ok;
  }

  bool ShowJob() {
    v1::ListJobsRequest request;
    request.set_session(session_);
    v1::ListJobsResponse response;
    Attempt question(connection_, session_, "");
    question.context_.set_deadline(Clock::now() + 4 * kProgressInterval);
    if (!question.Run(request, response, nullptr).ok()) return false;
    const auto own =
        std::find_if(response.jobs().begin(), response.jobs().end(),
                     [&](const v1::Job& job) { return job.request_id() == request_id_; });
    if (own != response.jobs().end()) ShowProgress(DescribeProgress(*own));
    return own != response.jobs().end();
  }

  Connection& connection_;
  std::string session_;
  std::string request_id_;
  grpc::CompletionQueue queue_;
  grpc::ClientContext context_;
  absl::Status own_error_;
  bool answered_ = false;
  bool received_ = false;
};

Connection::Connection(ConnectionOptions options, std::unique_ptr<Channel> channel)
    : options_(std::move(options)), channel_(std::move(channel)) {}

Connection::~Connection() = default;

absl::StatusOr<std::unique_ptr<Connection>> Connection::Open(ConnectionOptions options) {
  const bool tls = options.tls || !options.ca_file.empty();
  if (!options.token.empty() && !tls && !options.insecure && !IsLoopback(options.address)) {
    return absl::FailedPreconditionError(
        "the token would cross the network unencrypted: use --tls or --ca-cert, or else "
        "--insecure");
  }
  if (!std::all_of(options.token.begin(), options.token.end(), absl::ascii_isgraph)) {
    return absl::InvalidArgumentError("the token has characters that no token has");
  }
  grpc::SslCredentialsOptions certificates;
  if (!options.ca_file.empty()) {
    ASSIGN_OR_RETURN(certificates.pem_root_certs, ReadFile(options.ca_file, kMaxPemBytes));
  }
  // What gRPC would log also comes back as the status of the call.
  if (Environment("GRPC_VERBOSITY").empty()) gpr_set_log_function([](gpr_log_func_args*) {});
  grpc::ChannelArguments arguments;
  arguments.SetMaxReceiveMessageSize(2 * kMaxMessageBytes);
  arguments.SetInt(GRPC_ARG_ENABLE_RETRIES, 0);
  arguments.SetInt(GRPC_ARG_INITIAL_RECONNECT_BACKOFF_MS, 100);
  arguments.SetInt(GRPC_ARG_MAX_RECONNECT_BACKOFF_MS, 1000);
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIME_MS, 30'000);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  if (IsLoopback(options.address)) arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  auto channel = std::make_unique<Channel>(
      Channel{grpc::TemplatedGenericStub<Message, Message>(grpc::CreateCustomChannel(
          options.address,
          tls ? grpc::SslCredentials(certificates) : grpc::InsecureChannelCredentials(),
          arguments))});
  return std::unique_ptr<Connection>(new Connection(std::move(options), std::move(channel)));
}

absl::Status Connection::Run(Message& request, Message& response, const Receiver* receiver) {
  const std::string session = FillIn(request, "session", session_);
  const std::string request_id = FillIn(request, "request_id", RandomId());
  if (const size_t size = request.ByteSizeLong(); size > kMaxMessageBytes) {
    return absl::InvalidArgumentError(absl::StrCat("the request takes ", FormatBytes(size),
                                                   ", but the limit is ",
                                                   FormatBytes(kMaxMessageBytes)));
  }
  Clock::time_point give_up;
  for (int failures = 0;; ++failures) {
    RETURN_IF_ERROR(CheckInterrupt());
    Attempt attempt(*this, session, request_id);
    absl::Status status = attempt.Run(request, response, receiver);
    reached_ = reached_ || attempt.answered() || attempt.received();
    if (!attempt.MayRetry(status)) return status;
    if (attempt.received()) failures = 0;
    if (failures == 0) give_up = Clock::now() + std::chrono::seconds(options_.retry_seconds);
    if (!reached_ || Clock::now() >= give_up) {
      if (attempt.answered()) return status;
      return absl::UnavailableError(absl::StrCat(reached_ ? "lost" : "cannot reach",
                                                 " the server at ", options_.address, ": ",
                                                 status.message()));
    }
    std::this_thread::sleep_for(milliseconds(25) * (1 << std::min(failures, 4)));
  }
}

}  // namespace invcong
