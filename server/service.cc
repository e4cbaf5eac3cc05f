#include "server/service.h"

#include <chrono>
#include <exception>
#include <string>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "common/wire.h"
#include "invcong/v1/invcong.grpc.pb.h"
#include "server/handlers/fields.h"
#include "server/handlers/handlers.h"
#include "server/log.h"
#include "server/metrics.h"

namespace invcong {
namespace {

using Clock = std::chrono::steady_clock;

// How often a long call looks again at its token and its role.
constexpr auto kReadmitInterval = std::chrono::seconds(1);

// A message travels in the trailers, which clients limit to 8 KiB after percent-encoding.
constexpr size_t kMaxErrorBytes = 2400;

std::string Header(const grpc::ServerContext& context, const char* name) {
  const auto found = context.client_metadata().find(name);
  if (found == context.client_metadata().end()) return "";
  return {found->second.data(), found->second.size()};
}

absl::Status CheckCaller(const grpc::ServerContext& context) {
  if (context.deadline() <= std::chrono::system_clock::now()) {
    return absl::DeadlineExceededError("the deadline has passed");
  }
  return context.IsCancelled() ? absl::CancelledError("the caller has gone") : absl::OkStatus();
}

struct Envelope {
  const char* method;
  Role needed;
  std::string session{};
  std::string request_id{};
};

LogLevel LevelFor(const Envelope& envelope, absl::StatusCode code) {
  switch (code) {
    case absl::StatusCode::kOk:
      return envelope.needed >= Role::kWriter || absl::StartsWith(envelope.method, "Define")
                 ? LogLevel::kInfo
                 : LogLevel::kDebug;
    case absl::StatusCode::kInternal:
    case absl::StatusCode::kDataLoss:
      return LogLevel::kError;
    case absl::StatusCode::kUnauthenticated:
    case absl::StatusCode::kPermissionDenied:
    case absl::StatusCode::kResourceExhausted:
    case absl::StatusCode::kUnavailable:
      return LogLevel::kWarning;
    default:
      return LogLevel::kInfo;
  }
}

template <typename Request>
Envelope EnvelopeOf(const char* method, Role needed, const Request& request) {
  Envelope envelope = {method, needed};
  if constexpr (requires { request.session(); }) envelope.session = request.session();
  if constexpr (requires { request.request_id(); }) envelope.request_id = request.request_id();
  return envelope;
}

class Service final : public v1::InvcongService::Service {
 public:
  Service(const Backend& backend, const Access& access, Streams& streams,
          std::atomic<size_t>& open_calls)
      : backend_(backend), access_(access), streams_(streams), open_calls_(open_calls) {}

#define INVCONG_UNARY(Name, role)                                                        \
  grpc::Status Name(grpc::ServerContext* context, const v1::Name##Request* request,      \
                    v1::Name##Response* response) override {                             \
    return Serve(*context, EnvelopeOf(#Name, Role::role, *request),                      \
                 [&](Call& call) { return handlers::Name(call, *request, *response); }); \
  }
#define INVCONG_STREAM(Name, role)                                                    \
  grpc::Status Name(grpc::ServerContext* context, const v1::Name##Request* request,   \
                    grpc::ServerWriter<v1::Name##Response>* writer) override {        \
    return Serve(*context, EnvelopeOf(#Name, Role::role, *request), [&](Call& call) { \
      return Stream(*context, call, *request, *writer, handlers::Name);               \
    });                                                                               \
  }
  INVCONG_RPCS(INVCONG_UNARY, INVCONG_STREAM)
#undef INVCONG_UNARY
#undef INVCONG_STREAM

 private:
  using Handler = absl::FunctionRef<absl::Status(Call&)>;

  grpc::Status Serve(grpc::ServerContext& context, const Envelope& envelope, Handler handler) {
    const Clock::time_point start = Clock::now();
    ++open_calls_;
    const absl::Cleanup end = [this] { --open_calls_; };
    context.AddTrailingMetadata(kVersionTrailer, INVCONG_VERSION);
    Call call = {backend_};
    call.caller.check = [&context] { return CheckCaller(context); };
    absl::Status status;
    try {
      status = AdmitAndRun(context, envelope, call, handler);
    } catch (const std::exception& error) {
      status = absl::InternalError(absl::StrCat("a fault in invcongd: ", error.what()));
    }
    backend_.cache.Trim();
    const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
    backend_.metrics.CountRequest(envelope.method, status.code(), seconds);
    const std::string message(status.message().substr(0, kMaxErrorBytes));
    Log(LevelFor(envelope, status.code()), "call",
        {{"method", envelope.method},
         {"user", call.caller.user},
         {"session", call.session.name},
         {"code", absl::StatusCodeToString(status.code())},
         {"error", message},
         {"seconds", seconds}});
    return {static_cast<grpc::StatusCode>(status.code()), message};
  }

  absl::Status AdmitAndRun(grpc::ServerContext& context, const Envelope& envelope, Call& call,
                           Handler handler) const {
    const Credentials credentials = {.authorization = Header(context, kAuthorizationHeader),
                                     .session = envelope.session.empty()
                                                    ? PercentDecode(Header(context, kSessionHeader))
                                                    : envelope.session};
    RETURN_IF_ERROR(access_.Admit(credentials, envelope.needed, call));
    call.request_id =
        envelope.request_id.empty() ? Header(context, kRequestIdHeader) : envelope.request_id;
    RETURN_IF_ERROR(CheckRequestId(call.request_id));
    Clock::time_point admitted = Clock::now();
    call.check = [&] {
      RETURN_IF_ERROR(CheckCaller(context));
      if (Clock::now() - admitted < kReadmitInterval) return absl::OkStatus();
      admitted = Clock::now();
      // Hours of work are not thrown away because the store is gone for a moment.
      const absl::Status again = access_.Admit(credentials, envelope.needed, call);
      return absl::IsUnavailable(again) ? absl::OkStatus() : again;
    };
    return handler(call);
  }

  template <typename Request, typename Response>
  absl::Status Stream(grpc::ServerContext& context, Call& call, const Request& request,
                      grpc::ServerWriter<Response>& writer,
                      absl::Status (*handler)(Call&, const Request&, Sink<Response>)) {
    ASSIGN_OR_RETURN(const auto stream,
                     streams_.Open(call.Origin().lane, [&context] { context.TryCancel(); }));
    const absl::Cleanup close = [&] { streams_.Close(stream); };
    return handler(call, request, [&](const Response& response) {
      RETURN_IF_ERROR(call.check());
      streams_.SetWriting(stream, true);
      const bool sent = writer.Write(response);
      streams_.SetWriting(stream, false);
      return sent ? absl::OkStatus() : absl::CancelledError("the reader has gone");
    });
  }

  const Backend& backend_;
  const Access& access_;
  Streams& streams_;
  std::atomic<size_t>& open_calls_;
};

}  // namespace

std::unique_ptr<grpc::Service> MakeService(const Backend& backend, const Access& access,
                                           Streams& streams, std::atomic<size_t>& open_calls) {
  return std::make_unique<Service>(backend, access, streams, open_calls);
}

}  // namespace invcong
