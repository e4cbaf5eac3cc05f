#include "server/service.h"

#include <chrono>
#include <memory>
#include <string>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "common/wire.h"
#include "server/handlers/fields.h"
#include "server/handlers/handlers.h"
#include "server/handlers/text_elements.h"
#include "server/jobs/computation.h"
#include "server/log.h"
#include "server/message_memory.h"
#include "server/metrics.h"
#include "server/readmission.h"

namespace invcong {
namespace {

using Clock = std::chrono::steady_clock;

// How often a long call looks whether its caller is still there.
constexpr auto kLookInterval = std::chrono::milliseconds(1);

// A request that comes this soon after its headers counts as sent with them.
constexpr auto kPromptRequest = std::chrono::milliseconds(20);

// The message of an error travels twice in the trailers, which clients limit to 8 KiB: once
// percent-encoded, and once in base 64 among the details. So a character of ASCII takes at most
// 2 1/3 bytes there, and each byte of another 4 1/3.
constexpr size_t kMaxErrorBytes = 2400;

// The start of `message`, as valid UTF-8 that fits in the trailers.
std::string FitForTrailers(absl::string_view message) {
  std::string start;
  for (size_t cost = 0; !message.empty() && cost < kMaxErrorBytes;) {
    const size_t before = start.size();
    const char32_t character = TakeUtf8(message).value_or(U'\uFFFD');
    AppendUtf8(character, start);
    const bool is_plain = character >= ' ' && character <= '~' && character != '%';
    cost += is_plain ? 1 : 2 * (start.size() - before);
  }
  return start;
}

struct Method {
  const char* name;
  Role needed;
};

LogLevel LevelFor(const Method& method, absl::StatusCode code) {
  switch (code) {
    case absl::StatusCode::kOk:
      return method.needed >= Role::kWriter || absl::StartsWith(method.name, "Define")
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

// `check`, asked at most once an interval, so that any loop can afford it. A failure stays.
std::function<absl::Status()> Throttled(Clock::duration interval,
                                        std::function<absl::Status()> check) {
  struct State {
    Clock::time_point asked = Clock::now();
    absl::Status status;
  };
  return [interval, check = std::move(check), state = std::make_shared<State>()] {
    if (state->status.ok() && Clock::now() - state->asked >= interval) {
      state->status = check();
      state->asked = Clock::now();
    }
    return state->status;
  };
}

// Hours of work are not thrown away because the store is gone for a moment.
absl::Status OnlyLossOfAccess(const absl::Status& status) {
  const bool lost = absl::IsUnauthenticated(status) || absl::IsPermissionDenied(status) ||
                    absl::IsNotFound(status);
  return lost ? status : absl::OkStatus();
}

// The value of a field that not every request has, or else `otherwise`. It is not copied, as it may
// be as large as the request.
const std::string& TextField(const google::protobuf::Message& request, const char* name,
                             std::string& otherwise) {
  const auto* field = request.GetDescriptor()->FindFieldByName(name);
  if (field == nullptr || !request.GetReflection()->HasField(request, field)) return otherwise;
  return request.GetReflection()->GetStringReference(request, field, &otherwise);
}

// The handler keeps its message, so the text goes into a copy.
absl::Status WriteAsText(Call& call, Exchange& exchange, const google::protobuf::Message& batch) {
  MemoryLease lease = call.NewLease();
  RETURN_IF_ERROR(lease.Grow(HeldSize(batch)));
  const std::unique_ptr<google::protobuf::Message> copy(batch.New());
  copy->CopyFrom(batch);
  RETURN_IF_ERROR(WriteTextElements(call, *copy, lease));
  return exchange.Write(*copy);
}

class Api {
 public:
  Api(const Backend& backend, const Access& access, Streams& streams,
      std::atomic<size_t>& open_calls)
      : backend_(backend), access_(access), streams_(streams), open_calls_(open_calls) {}

  template <typename Request, typename Response>
  ExchangeService::Handler Handle(Method method,
                                  absl::Status (*handler)(Call&, const Request&, Response&)) const {
    return [api = *this, method, handler](Exchange& exchange) {
      return api.Serve(
          method, exchange, Request::default_instance(), [&](Call& call, auto& request) {
            Response response;
            RETURN_IF_ERROR(handler(call, static_cast<const Request&>(request), response));
            if (AsksForText(request))
              RETURN_IF_ERROR(WriteTextElements(call, response, call.memory));
            return exchange.Write(response, /*last=*/true);
          });
    };
  }

  template <typename Request, typename Response>
  ExchangeService::Handler Handle(Method method, absl::Status (*handler)(Call&, const Request&,
                                                                         Sink<Response>)) const {
    return [api = *this, method, handler](Exchange& exchange) {
      return api.Serve(
          method, exchange, Request::default_instance(), [&](Call& call, auto& request) {
            const std::string lane = call.Origin().lane;
            RETURN_IF_ERROR(api.streams_.Open(lane));
            const absl::Cleanup close = [&] { api.streams_.Close(lane); };
            const bool as_text = AsksForText(request);
            return handler(
                call, static_cast<const Request&>(request), [&](const Response& response) {
                  RETURN_IF_ERROR(call.check());
                  return as_text ? WriteAsText(call, exchange, response) : exchange.Write(response);
                });
          });
    };
  }

 private:
  using Message = google::protobuf::Message;
  using Handler = absl::FunctionRef<absl::Status(Call&, const Message&)>;

  absl::Status Serve(const Method& method, Exchange& exchange, const Message& prototype,
                     Handler handler) const {
    const Clock::time_point start = Clock::now();
    ++open_calls_;
    const absl::Cleanup end = [this] { --open_calls_; };
    exchange.AddTrailer(kVersionTrailer, INVCONG_VERSION);
    Call call = {backend_};
    const absl::Status status =
        CatchFaults([&] { return AdmitAndRun(method, exchange, prototype, call, handler); });
    backend_.cache.Trim();
    const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
    backend_.metrics.CountRequest(method.name, status.code(), seconds);
    const std::string message = FitForTrailers(status.message());
    Log(LevelFor(method, status.code()), "call",
        {{"method", method.name},
         {"user", call.caller.user},
         {"session", call.session.name},
         {"code", absl::StatusCodeToString(status.code())},
         {"error", message},
         {"seconds", seconds}});
    return Reworded(status, message);
  }

  absl::Status AdmitAndRun(const Method& method, Exchange& exchange, const Message& prototype,
                           Call& call, Handler handler) const {
    Credentials credentials = {.authorization = exchange.Header(kAuthorizationHeader),
                               .session = ""};
    call.caller.check = Throttled(kLookInterval, [&exchange] { return exchange.Check(); });
    if (absl::Status known = access_.Authenticate(credentials.authorization, call); !known.ok()) {
      exchange.DiscardRequestOfProxy();
      return known;
    }
    RETURN_IF_ERROR(exchange.Open(call.caller.user));
    call.budget = exchange.budget();
    call.memory = call.NewLease();
    call.caller.reserve = [&call](size_t bytes) { return call.memory.Grow(bytes); };

    const std::unique_ptr<Message> request(prototype.New());
    const Clock::time_point authenticated = Clock::now();
    RETURN_IF_ERROR(exchange.ReadOne(*request, call.memory));
    call.request_memory = call.memory.bytes();
    // The caller chooses when the request comes, and may have lost the token by then.
    if (Clock::now() - authenticated > kPromptRequest) {
      RETURN_IF_ERROR(access_.Authenticate(credentials.authorization, call));
    }
    credentials.session = PercentDecode(exchange.Header(kSessionHeader));
    const std::string& session = TextField(*request, "session", credentials.session);
    RETURN_IF_ERROR(access_.Authorise(session, method.needed, call));
    credentials.session = call.session.name;
    std::string header_id = exchange.Header(kRequestIdHeader);
    const std::string& request_id = TextField(*request, "request_id", header_id);
    RETURN_IF_ERROR(CheckRequestId(request_id));
    call.request_id = request_id;

    const auto has_role = [api = *this, credentials, uid = call.session.uid](
                              Role role, const std::function<absl::Status()>& check) {
      Call later = {api.backend_};
      later.session.uid = uid;
      later.caller.check = check;
      return OnlyLossOfAccess(api.access_.Admit(credentials, role, later));
    };
    call.may_still_write = [has_role] { return has_role(Role::kWriter, Caller().check); };
    Readmission readmission([&](const auto& check) { return has_role(method.needed, check); });
    call.check = [&] {
      RETURN_IF_ERROR(call.caller.check());
      return readmission.Check();
    };
    RETURN_IF_ERROR(ReadTextElements(call, *request));
    return handler(call, *request);
  }

  const Backend& backend_;
  const Access& access_;
  Streams& streams_;
  std::atomic<size_t>& open_calls_;
};

}  // namespace

void AddApi(ExchangeService& service, const Backend& backend, const Access& access,
            Streams& streams, std::atomic<size_t>& open_calls) {
  v1::DefineSemigroupRequest::descriptor();  // It is built on first use, which no call should pay.
  const Api api(backend, access, streams, open_calls);
#define INVCONG_ADD(Name, role) \
  service.Add("/invcong.v1.InvcongService/" #Name, api.Handle({#Name, Role::role}, handlers::Name));
  INVCONG_RPCS(INVCONG_ADD, INVCONG_ADD)
#undef INVCONG_ADD
}

}  // namespace invcong
