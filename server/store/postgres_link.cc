#include "server/store/postgres_link.h"

#include <poll.h>
#include <sys/socket.h>

#include <array>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "common/status_macros.h"

namespace invcong {
namespace {

absl::Status Failure(absl::StatusCode code, const char* message) {
  const absl::string_view text = absl::NullSafeStringView(message);
  return {code, absl::StrCat("the store: ", text.substr(0, text.find('\n')))};
}

// libpq gives a line for each host, and indents its hints.
absl::Status FailureToConnect(const char* message) {
  std::vector<absl::string_view> reasons = absl::StrSplit(message, '\n', absl::SkipEmpty());
  std::erase_if(reasons, [](absl::string_view line) { return absl::ascii_isspace(line[0]); });
  return Failure(absl::StatusCode::kUnavailable, absl::StrJoin(reasons, "; ").c_str());
}

// What stands before the URL can be overridden by it. A null `kind` is left to the URL.
PGconn* ConnectToKind(const std::string& url, const char* kind) {
  const std::array<const char*, 8> names = {
      "connect_timeout",  "tcp_user_timeout", "keepalives_idle",      "client_encoding",
      "application_name", "dbname",           "target_session_attrs", nullptr};
  const std::array<const char*, 8> values = {"3",        "10000",     "5",  "UTF8",
                                             "invcongd", url.c_str(), kind, nullptr};
  return PQconnectdbParams(names.data(), values.data(), 1);
}

}  // namespace

absl::StatusOr<PostgresLink> PostgresLink::Connect(const std::string& url, Intent intent) {
  // libpq quotes a string that it cannot parse, and that may hold a password.
  PQconninfoOption* const parsed = PQconninfoParse(url.c_str(), nullptr);
  if (parsed == nullptr) return absl::InvalidArgumentError("the PostgreSQL URL is malformed");
  PQconninfoFree(parsed);
  absl::Status failure;
  // A read-only primary still answers questions. A pooler may go on saying "standby" of a server
  // that has been promoted, so the last word on that is the server's own.
  for (const char* kind : {"read-write", "primary", "any"}) {
    PostgresLink link(ConnectToKind(url, intent == Intent::kWrite ? kind : nullptr));
    PGconn* const handle = link.handle_.get();
    if (PQstatus(handle) == CONNECTION_OK && PQsetnonblocking(handle, 1) == 0) {
      PQsetNoticeProcessor(
          handle, [](void*, const char*) {}, nullptr);
      return link;
    }
    const char* const message = PQerrorMessage(handle);
    failure = FailureToConnect(message);
    if (!absl::StrContains(message, "is read-only") && !absl::StrContains(message, "hot standby")) {
      break;
    }
  }
  return failure;
}

absl::StatusOr<PostgresLink::Result> PostgresLink::Run(const Patience& patience,
                                                       absl::FunctionRef<int(PGconn*)> send) {
  PGconn* const handle = handle_.get();
  if (!is_open_ || send(handle) == 0) return Lost();
  for (int unsent = PQflush(handle); unsent != 0; unsent = PQflush(handle)) {
    if (unsent < 0) return Lost();
    RETURN_IF_ERROR(Await(patience, POLLIN | POLLOUT));
  }
  Result last(nullptr, PQclear);
  absl::Status status;
  while (is_open_) {
    while (PQisBusy(handle) != 0) RETURN_IF_ERROR(Await(patience, POLLIN));
    Result result(PQgetResult(handle), PQclear);
    if (result == nullptr) break;
    const ExecStatusType kind = PQresultStatus(result.get());
    if (kind != PGRES_COMMAND_OK && kind != PGRES_TUPLES_OK) status.Update(ErrorOf(result.get()));
    last = std::move(result);
  }
  RETURN_IF_ERROR(status);
  if (last == nullptr) return Lost();
  return last;
}

void PostgresLink::Retire() {
  if (state_ == Connection::State::kSound) state_ = Connection::State::kUnwanted;
}

absl::Status PostgresLink::Await(const Patience& patience, short events) {
  const auto start = Patience::Clock::now();
  pollfd socket = {PQsocket(handle_.get()), events, 0};
  if (socket.fd < 0) return Lost();
  while (poll(&socket, 1, Patience::kPollInterval.count()) <= 0) {
    if (absl::Status status = patience.Check(); !status.ok()) {
      return Shut(Connection::State::kUnwanted, std::move(status));
    }
    if (Patience::Clock::now() - start >= patience.for_statement()) {
      return Shut(Connection::State::kSilent, Patience::GaveUp("an answer"));
    }
  }
  if (PQconsumeInput(handle_.get()) != 0) return absl::OkStatus();
  // The other side may have said why before it went.
  if (PQisBusy(handle_.get()) != 0) return Lost();
  const Result farewell(PQgetResult(handle_.get()), PQclear);
  const char* const why = PQresultErrorField(farewell.get(), PG_DIAG_MESSAGE_PRIMARY);
  if (why == nullptr) return Lost();
  return Shut(Connection::State::kLost, Failure(absl::StatusCode::kUnavailable, why));
}

// Closing makes the server roll back. A request to cancel could itself wait for ever.
absl::Status PostgresLink::Shut(Connection::State state, absl::Status reason) {
  if (std::exchange(is_open_, false)) {
    state_ = state;
    if (const int socket = PQsocket(handle_.get()); socket >= 0) shutdown(socket, SHUT_RDWR);
  }
  return reason;
}

absl::Status PostgresLink::Lost() {
  return Shut(Connection::State::kLost,
              Failure(absl::StatusCode::kUnavailable, PQerrorMessage(handle_.get())));
}

// By the classes of SQLSTATE, from "PostgreSQL Error Codes" in its manual.
absl::Status PostgresLink::ErrorOf(const PGresult* result) {
  const absl::string_view state =
      absl::NullSafeStringView(PQresultErrorField(result, PG_DIAG_SQLSTATE));
  const char* const message = PQresultErrorMessage(result);
  const absl::string_view severity =
      absl::NullSafeStringView(PQresultErrorField(result, PG_DIAG_SEVERITY_NONLOCALIZED));
  if (state.empty() || absl::StartsWith(state, "08") || severity == "FATAL" ||
      severity == "PANIC") {
    return Shut(Connection::State::kLost, Failure(absl::StatusCode::kUnavailable, message));
  }
  auto code = absl::StatusCode::kInternal;
  if (state == "55P03" || state == "40001" || state == "40P01") {
    code = absl::StatusCode::kAborted;
  } else if (absl::StartsWith(state, "57") || absl::StartsWith(state, "40")) {
    code = absl::StatusCode::kUnavailable;
  } else if (absl::StartsWith(state, "53")) {
    code = absl::StatusCode::kResourceExhausted;
  } else if (state == "25006" || state == "42501") {
    code = absl::StatusCode::kFailedPrecondition;
    // Another host of the URL may take writes by now.
    if (state == "25006") state_ = Connection::State::kLost;
  }
  return Failure(code, message);
}

}  // namespace invcong
