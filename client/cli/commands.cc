#include "client/cli/commands.h"

#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/time/time.h"
#include "client/cli/script/interpreter/exporter.h"
#include "client/cli/script/operators/printer.h"
#include "client/cli/server_age.h"
#include "client/cli/terminal.h"
#include "common/errors.h"
#include "common/text.h"
#include "invcong/v1/invcong.pb.h"

namespace invcong {
namespace {

using script::Context;
using Row = script::Display::Row;

// As in "reader", from ROLE_READER.
std::string Word(const std::string& enumerator) {
  return absl::AsciiStrToLower(enumerator.substr(enumerator.find('_') + 1));
}

Row RowOf(const v1::Session& session) {
  return {{"session", session.name()},
          {"owner", session.owner()},
          {"role", Word(v1::Role_Name(session.role()))},
          {"temporary", script::Truth{session.temporary()}},
          {"created", absl::FormatTime("%Y-%m-%dT%H:%M:%SZ",
                                       absl::FromUnixSeconds(session.create_time().seconds()),
                                       absl::UTCTimeZone())}};
}

// The reason and the field of an error are for programs, so only JSON has them.
Row RowOf(Context& context, const std::string& session, const v1::Job& job) {
  Row row = {{"job", job.id()},
             {"session", session},
             {"user", job.user()},
             {"computes", job.description()},
             {"state", Word(v1::Job::State_Name(job.state()))},
             {"phase", job.phase()},
             {"steps", BigInt(job.steps_done())},
             {"seconds", BigInt(job.seconds())},
             {"error", job.error_message()}};
  if (context.output().json()) {
    row.push_back({"error_reason", job.error_reason()});
    row.push_back({"error_field", job.error_field()});
  }
  return row;
}

absl::Status PrintTable(Context& context, const std::vector<Row>& rows) {
  script::Printer table(context);
  for (const Row& row : rows) RETURN_IF_ERROR(table.AddRow(row));
  return table.Finish();
}

absl::StatusOr<std::vector<std::pair<std::string, v1::Job>>> AllJobs(Connection& connection) {
  std::vector<std::string> sessions = {connection.session()};
  if (connection.session().empty()) {
    ASSIGN_OR_RETURN(const auto response,
                     connection.Call<v1::ListSessionsResponse>(v1::ListSessionsRequest()));
    sessions.clear();
    for (const v1::Session& session : response.sessions()) sessions.push_back(session.name());
  }
  std::vector<std::pair<std::string, v1::Job>> jobs;
  for (const std::string& session : sessions) {
    v1::ListJobsRequest request;
    request.set_session(session);
    const auto response = connection.Call<v1::ListJobsResponse>(request);
    if (absl::IsNotFound(response.status()) && connection.session().empty())
      continue;  // Just deleted.
    RETURN_IF_ERROR(response.status());
    for (const v1::Job& job : response->jobs()) jobs.emplace_back(session, job);
  }
  return jobs;
}

template <typename Request>
absl::StatusOr<Request> RequestForJob(Connection& connection, const std::string& id) {
  ASSIGN_OR_RETURN(const auto jobs, AllJobs(connection));
  for (const auto& [session, job] : jobs) {
    if (job.id() != id) continue;
    Request request;
    request.set_session(session);
    request.set_job(id);
    return request;
  }
  return absl::NotFoundError(absl::StrCat("there is no job ", Quoted(id)));
}

}  // namespace

absl::Status ShowServer(Connection& connection, Context& context) {
  ASSIGN_OR_RETURN(const auto server,
                   connection.Call<v1::GetServerInfoResponse>(v1::GetServerInfoRequest()));
  const bool json = context.output().json();
  std::vector<std::string> names;
  for (const int ability : server.abilities()) {
    names.push_back(json ? JsonString(NameOfAbility(ability)) : NameOfAbility(ability));
  }
  if (!json) {
    const Row row = {{"version", server.version()}, {"abilities", absl::StrJoin(names, " ")}};
    return PrintTable(context, {row});
  }
  return context.output().Line(absl::StrCat(R"({"version":)", JsonString(server.version()),
                                            R"(,"abilities":[)", absl::StrJoin(names, ","), "]}"));
}

absl::Status ListSessions(Connection& connection, Context& context) {
  ASSIGN_OR_RETURN(const auto response,
                   connection.Call<v1::ListSessionsResponse>(v1::ListSessionsRequest()));
  std::vector<Row> rows;
  for (const v1::Session& session : response.sessions()) rows.push_back(RowOf(session));
  return PrintTable(context, rows);
}

absl::Status ShowSession(Connection& connection, Context& context) {
  ASSIGN_OR_RETURN(const auto response,
                   connection.Call<v1::GetSessionResponse>(v1::GetSessionRequest()));
  std::vector<Row> names;
  for (const v1::GetSessionResponse::Name& entry : response.names()) {
    const char* type = entry.has_semigroup()    ? "semigroup"
                       : entry.has_congruence() ? "congruence"
                                                : "value";
    names.push_back({{"name", entry.name()}, {"type", std::string(type)}});
  }
  std::vector<Row> grants;
  for (const v1::GetSessionResponse::Grant& grant : response.grants()) {
    grants.push_back({{"shared_with", grant.user()}, {"role", Word(v1::Role_Name(grant.role()))}});
  }
  RETURN_IF_ERROR(PrintTable(context, {RowOf(response.session())}));
  for (const auto* rows : {&names, &grants}) {
    if (!rows->empty() && !context.output().json()) RETURN_IF_ERROR(context.output().EndLine());
    RETURN_IF_ERROR(PrintTable(context, *rows));
  }
  return absl::OkStatus();
}

absl::Status DeleteSession(Connection& connection) {
  return connection.Call<v1::DeleteSessionResponse>(v1::DeleteSessionRequest()).status();
}

absl::Status ExportSession(Context& context) {
  ASSIGN_OR_RETURN(const std::string text, script::ExportScript(context.server()));
  if (context.output().json()) return context.output().Line(script::JsonText(text));
  context.output().buffer() += text;
  return absl::OkStatus();
}

absl::Status ShareSession(Connection& connection, const std::string& user,
                          const std::string& role) {
  RETURN_IF_ERROR(Prefixed("the user", CheckLabel(user)));
  v1::ShareSessionRequest request;
  request.set_user(user);
  request.set_role(role == "read"    ? v1::ROLE_READER
                   : role == "write" ? v1::ROLE_WRITER
                                     : v1::ROLE_NONE);
  return connection.Call<v1::ShareSessionResponse>(request).status();
}

absl::Status ListJobs(Connection& connection, Context& context) {
  ASSIGN_OR_RETURN(const auto jobs, AllJobs(connection));
  std::vector<Row> rows;
  rows.reserve(jobs.size());
  for (const auto& [session, job] : jobs) rows.push_back(RowOf(context, session, job));
  return PrintTable(context, rows);
}

absl::Status WatchJob(Connection& connection, Context& context, const std::string& id) {
  ASSIGN_OR_RETURN(auto request, RequestForJob<v1::WatchJobRequest>(connection, id));
  v1::Job last;
  const absl::Status status =
      connection.Stream<v1::WatchJobResponse>(request, [&](const v1::WatchJobResponse& update) {
        last = update.job();
        if (CanShowProgress()) ShowProgress(DescribeProgress(last));
        return CheckInterrupt();
      });
  if (CanShowProgress()) ShowProgress("");
  RETURN_IF_ERROR(status);
  RETURN_IF_ERROR(PrintTable(context, {RowOf(context, request.session(), last)}));
  if (last.state() == v1::Job::STATE_SUCCEEDED) return absl::OkStatus();
  if (last.error_code() == 0) return absl::AbortedError("the job has not succeeded");
  const absl::Status error(static_cast<absl::StatusCode>(last.error_code()), last.error_message());
  return WithField(WithReason(error, last.error_reason()), last.error_field());
}

absl::Status CancelJob(Connection& connection, Context& context, const std::string& id) {
  ASSIGN_OR_RETURN(const auto request, RequestForJob<v1::CancelJobRequest>(connection, id));
  ASSIGN_OR_RETURN(const auto response, connection.Call<v1::CancelJobResponse>(request));
  return PrintTable(context, {RowOf(context, request.session(), response.job())});
}

}  // namespace invcong
