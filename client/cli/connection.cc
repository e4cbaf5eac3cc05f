#include "client/cli/connection.h"

#include <grpc/grpc.h>
#include <grpc/support/log.h>
#include <grpcpp/generic/generic_stub.h>
#include <grpcpp/impl/codegen/proto_utils.h>
#include <grpcpp/security/credentials.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <optional>
#include <thread>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "absl/synchronization/mutex.h"
#include "client/cli/dialer.h"
#include "client/cli/server_age.h"
#include "client/cli/terminal.h"
#include "common/process.h"
#include "common/socket_watch.h"
#include "common/text.h"
#include "common/wire.h"
#include "invcong/v1/invcong.pb.h"
#include "proto/error_details.h"

namespace invcong {
namespace {

using Clock = std::chrono::steady_clock;
using std::chrono::milliseconds;
using std::chrono::seconds;

constexpr milliseconds kPollInterval(20);
constexpr milliseconds kProgressInterval(250);
constexpr seconds kLeavingTime(5);

// After this long without a server, whoever waits is told why.
constexpr seconds kNoticeTime(3);

// How often a call may lose its server after a long wait and start the count of seconds again. The
// call itself may be what brings servers down.
constexpr int kMaxFreshStarts = 5;

// These wait for no job and carry little, so a server that takes long over one hangs.
bool IsQuick(absl::string_view method) {
  constexpr std::array kQuick = {"GetServerInfo", "CreateSession", "ListSessions", "GetSession",
                                 "ShareSession",  "ListJobs",      "CancelJob"};
  return std::find(kQuick.begin(), kQuick.end(), method) != kQuick.end();
}

absl::string_view MethodOf(const Connection::Message& request) {
  return absl::StripSuffix(request.GetDescriptor()->name(), "Request");
}

// The value that the field has afterwards; `value` if there is no such field.
std::string FillIn(Connection::Message& request, const char* name, const std::string& value) {
  const auto* field = request.GetDescriptor()->FindFieldByName(name);
  if (field == nullptr) return value;
  const auto* reflection = request.GetReflection();
  if (reflection->GetString(request, field).empty()) reflection->SetString(&request, field, value);
  return reflection->GetString(request, field);
}

// One that binds no name and starts no job is the same however often it is made, so the server need
// not remember the request.
bool IsOnlyDefinition(const Connection::Message& request) {
  const auto* detach = request.GetDescriptor()->FindFieldByName("detach");
  const auto* reflection = request.GetReflection();
  return detach != nullptr && !reflection->GetBool(request, detach) &&
         !reflection->HasField(request, request.GetDescriptor()->FindFieldByName("name"));
}

class TerminalWatcher final : public Connection::Watcher {
 public:
  absl::Status Check() override { return CheckInterrupt(); }
  bool ShowsProgress() const override { return CanShowProgress(); }
  void Show(absl::string_view text) override { ShowProgress(text); }
};

// Says once on standard error that a call is waiting for its server, if that takes some seconds.
class WaitingNotice {
 public:
  WaitingNotice(const std::string& address, bool wanted) : address_(address), wanted_(wanted) {}

  void Postpone() { due_ = Clock::now() + kNoticeTime; }

  void GiveIfDue(absl::string_view cause) {
    if (!wanted_ || Clock::now() < due_) return;
    wanted_ = false;
    Report(absl::StrCat("invcong: waiting for the server at ", address_, ": ", cause,
                        " (Ctrl-C stops this, and --retry-seconds sets how long it lasts)"));
  }

 private:
  const std::string& address_;
  bool wanted_;
  Clock::time_point due_ = Clock::now() + kNoticeTime;
};

Connection::Watcher& TheTerminal() {
  static TerminalWatcher terminal;
  return terminal;
}

}  // namespace

absl::StatusOr<seconds> SilenceLimit() {
  const std::string text = Environment("INVCONG_SILENCE_SECONDS");
  int count = 20;
  if (text.empty() || (absl::SimpleAtoi(text, &count) && count >= 1 && count <= 1'000'000)) {
    return seconds(count);
  }
  return absl::InvalidArgumentError(absl::StrCat("INVCONG_SILENCE_SECONDS: ", Quoted(text),
                                                 " is not a number from 1 to 1000000"));
}

void StartLibraries() {
  // What gRPC would log also comes back as the status of the call.
  if (Environment("GRPC_VERBOSITY").empty()) gpr_set_log_function([](gpr_log_func_args*) {});
  // Debian's Abseil is built for debugging, and would enter each of gRPC's locks in a graph.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);
  grpc_init();
  v1::DefineSemigroupRequest::descriptor();
}

struct Connection::Line {
  Destination destination;
  std::shared_ptr<grpc::Channel> channel{};  // The last that was dialled, if any.
};

// One try at a call. It runs on the caller's thread, which looks up from waiting now and then.
class Connection::Attempt {
 public:
  Attempt(Connection& connection, const std::string& session, std::string request_id)
      : connection_(connection),
        stub_(connection.line_->channel),
        session_(session),
        request_id_(std::move(request_id)),
        connected_(IsConnected(connection.line_->channel)) {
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

  // The server counts as gone if it has not answered in this time.
  void AnswerWithin(Clock::duration time) { answer_by_ = Clock::now() + time; }

  absl::Status Run(const Message& request, Message& response, const Receiver* receiver) {
    const std::string method = absl::StrCat("/invcong.v1.InvcongService/", MethodOf(request));
    grpc::Status status;
    if (receiver == nullptr) {
      const auto call = stub_.PrepareUnaryCall(&context_, method, request, &queue_);
      call->StartCall();
      call->Finish(&response, &status, this);
      Await();
    } else {
      const auto call = stub_.PrepareCall(&context_, method, &queue_);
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
    const auto& trailers = context_.GetServerTrailingMetadata();
    if (const auto version = trailers.find(kVersionTrailer); version != trailers.end()) {
      answered_ = true;
      connection_.server_version_.assign(version->second.data(), version->second.size());
    }
    RETURN_IF_ERROR(own_error_);
    if (overdue_ && !answered_) return absl::UnavailableError("it does not answer");
    if (status.ok()) return absl::OkStatus();
    return WithDetails({static_cast<absl::StatusCode>(status.error_code()), status.error_message()},
                       status.error_details());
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
  bool connected() const { return connected_; }
  bool was_under_way() const { return connected_ && !overdue_; }

 private:
  void Stop(const absl::Status& reason) {
    if (reason.ok() || !own_error_.ok()) return;
    own_error_ = reason;
    context_.TryCancel();
  }

  void CheckTimes() {
    const Clock::time_point now = Clock::now();
    // A connection that has stopped taking new calls may still finish this one.
    connected_ = connected_ || IsConnected(connection_.line_->channel);
    if (!overdue_ && (now > answer_by_ || (now > connect_by_ && !connected_))) {
      overdue_ = true;
      context_.TryCancel();
    }
    if (now < next_look_) return;
    next_look_ = now + seconds(1);
    const int64_t patience =
        overdue_ || !own_error_.ok() ? 1 : connection_.line_->destination.silence.count();
    sockets_.Look([&](int socket) {
      return SocketWatch::Reading{SocketWatch::UnsentBytes(socket), patience};
    });
  }

  // Waits for the one operation that is under way, and returns whether it succeeded.
  bool Await() {
    Watcher& watcher = *connection_.watcher_;
    Clock::time_point next_progress = Clock::now() + 2 * kProgressInterval;
    bool shown = false;
    void* tag = nullptr;
    bool ok = false;
    while (queue_.AsyncNext(&tag, &ok, std::chrono::system_clock::now() + kPollInterval) ==
           grpc::CompletionQueue::TIMEOUT) {
      Stop(watcher.Check());
      CheckTimes();
      if (Clock::now() < next_progress || request_id_.empty() || !watcher.ShowsProgress()) continue;
      shown = ShowJob() || shown;
      next_progress = Clock::now() + kProgressInterval;
    }
    if (shown) watcher.Show("");
    return ok;
  }

  bool ShowJob() {
    v1::ListJobsRequest request;
    request.set_session(session_);
    v1::ListJobsResponse response;
    Attempt question(connection_, session_, "");
    question.context_.set_deadline(std::chrono::system_clock::now() + 4 * kProgressInterval);
    if (!question.Run(request, response, nullptr).ok()) return false;
    const auto own =
        std::find_if(response.jobs().begin(), response.jobs().end(),
                     [&](const v1::Job& job) { return job.request_id() == request_id_; });
    if (own != response.jobs().end()) connection_.watcher_->Show(DescribeProgress(*own));
    return own != response.jobs().end();
  }

  static constexpr Clock::time_point kNever = Clock::time_point::max();

  Connection& connection_;
  grpc::TemplatedGenericStub<Message, Message> stub_;
  std::string session_;
  std::string request_id_;
  grpc::CompletionQueue queue_;
  grpc::ClientContext context_;
  absl::Status own_error_;
  Clock::time_point answer_by_ = kNever;
  // A call on a channel that is not connected should fail at once. This is in case gRPC has begun
  // to connect it again, which is the Dialer's task.
  Clock::time_point connect_by_ = Clock::now() + seconds(1);
  Clock::time_point next_look_ = Clock::now() + seconds(1);
  SocketWatch sockets_;
  bool connected_;
  bool overdue_ = false;
  bool answered_ = false;
  bool received_ = false;
};

Connection::Connection(ConnectionOptions options, std::unique_ptr<Line> line)
    : options_(std::move(options)), line_(std::move(line)), watcher_(&TheTerminal()) {}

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
  ASSIGN_OR_RETURN(const seconds silence, SilenceLimit());
  StartLibraries();
  const auto credentials =
      tls ? grpc::SslCredentials(certificates) : grpc::InsecureChannelCredentials();
  auto line = std::make_unique<Line>(Line{{options.address, credentials, silence}});
  return std::unique_ptr<Connection>(new Connection(std::move(options), std::move(line)));
}

absl::Status Connection::Run(Message& request, Message& response, const Receiver* receiver) {
  if (!is_new_enough_ && !WorksWithAnyServer(MethodOf(request))) {
    ASSIGN_OR_RETURN(const auto server,
                     Call<v1::GetServerInfoResponse>(v1::GetServerInfoRequest()));
    RETURN_IF_ERROR(CheckAbilities(server));
    is_new_enough_ = true;
  }
  bool from_server = true;
  const auto receive = [&] {
    absl::Status taken = (*receiver)();
    from_server = taken.ok();
    return taken;
  };
  const Receiver watched = receive;
  absl::Status status = Retry(request, response, receiver == nullptr ? nullptr : &watched);
  if (!absl::IsUnimplemented(status) || !from_server) return status;
  // gRPC itself refuses an unknown method, and tells no version. Every other answer does.
  server_version_.clear();
  v1::ListJobsRequest question;
  v1::ListJobsResponse answer;
  Retry(question, answer, nullptr).IgnoreError();
  return ServerIsTooOld(server_version_, status.message().empty()
                                             ? absl::StrCat("it lacks the call ", MethodOf(request))
                                             : status.message());
}

absl::Status Connection::Retry(Message& request, Message& response, const Receiver* receiver) {
  const std::string session = FillIn(request, "session", session_);
  const std::string request_id =
      IsOnlyDefinition(request) ? RandomId() : FillIn(request, "request_id", RandomId());
  if (const size_t size = request.ByteSizeLong(); size > kMaxMessageBytes) {
    return absl::InvalidArgumentError(absl::StrCat("the request takes ", FormatBytes(size),
                                                   ", but the limit is ",
                                                   FormatBytes(kMaxMessageBytes)));
  }
  if (leaving_ && lost_) return absl::UnavailableError("the server has been lost");
  const seconds patience(options_.retry_seconds.value_or(kDefaultRetrySeconds));
  Dialer dialer(line_->destination);
  WaitingNotice notice(options_.address, patience > seconds(0) && !leaving_);
  Clock::time_point give_up = leaving_ ? Clock::now() + kLeavingTime : Clock::time_point::max();
  bool worth_waiting = reached_ || options_.retry_seconds.has_value();
  int fresh_starts = 0;
  for (int failures = 0;; ++failures) {
    RETURN_IF_ERROR(watcher_->Check());
    if (!IsConnected(line_->channel)) {
      line_->channel = nullptr;
      const Clock::time_point connect_by = std::max(give_up, Clock::now() + seconds(1));
      ASSIGN_OR_RETURN(line_->channel, dialer.Dial([&] {
        notice.GiveIfDue("it does not answer");
        return Clock::now() < connect_by ? watcher_->Check() : GiveUp("it does not answer");
      }));
    }
    const Clock::time_point start = Clock::now();
    Attempt attempt(*this, session, request_id);
    if (IsQuick(MethodOf(request))) attempt.AnswerWithin(2 * line_->destination.silence);
    if (leaving_) attempt.AnswerWithin(kLeavingTime);
    absl::Status status = attempt.Run(request, response, receiver);
    reached_ = reached_ || attempt.answered() || attempt.received();
    lost_ = attempt.MayRetry(status) && !attempt.answered();
    if (!attempt.MayRetry(status)) return status;
    // The seconds count from when a server that was at work on the call was last found to be gone.
    const bool waited = lost_ && attempt.was_under_way() && Clock::now() - start > seconds(1);
    if (attempt.received() || (waited && ++fresh_starts <= kMaxFreshStarts)) failures = 0;
    if (failures == 0) give_up = Clock::now() + patience;
    if (failures == 0 && attempt.connected()) notice.Postpone();
    // A first connection that is refused most likely has a wrong address. But a proxy that answers
    // may soon have a replica, and a balancer that is silent may soon have another proxy.
    worth_waiting = worth_waiting || reached_ || attempt.connected() || dialer.met_silence();
    if (!worth_waiting || leaving_ || Clock::now() >= give_up) {
      return attempt.answered() ? status : GiveUp(status.message());
    }
    notice.GiveIfDue(status.message());
    std::this_thread::sleep_for(milliseconds(25) * (1 << std::min(failures, 4)));
  }
}

absl::Status Connection::GiveUp(absl::string_view cause) {
  lost_ = true;
  return absl::UnavailableError(absl::StrCat(reached_ ? "lost" : "cannot reach", " the server at ",
                                             options_.address, ": ", cause));
}

}  // namespace invcong
