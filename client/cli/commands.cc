#include "client/cli/commands.h"

#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/time/time.h"
#include "client/cli/script/printer.h"
#include "common/text.h"
#include "invcong/v1/invcong.pb.h"

namespace invcong {
namespace {

// As in "reader", from ROLE_READER.
std::string Word(const std::string& enumerator) {
  return absl::AsciiStrToLower(enumerator.substr(enumerator.find('_') + 1));
}

TablePrinter::Row RowOf(const v1::Session& session) {
  return {{"session", session.name()},
          {"owner", session.owner()},
          {"role", Word(v1::Role_Name(session.role()))},
          {"temporary", Truth{session.temporary()}},
          {"created", absl::FormatTime("%Y-%m-%dT%H:%M:%SZ",
                                       absl::FromUnixSeconds(session.create_time().seconds()),
                                       absl::UTCTimeZone())}};
}

TablePrinter::Row RowOf(const std::string& session, const v1::Job& job) {
  return {{"job", job.id()},
          {"session", session},
          {"user", job.user()},
          {"computes", job.description()},
          {"state", Word(v1::Job::State_Name(job.state()))},
          {"phase", job.phase()},
          {"steps", BigInt(job.steps_done())},
          {"seconds", BigInt(job.seconds())},
          {"error", job.error_message()}};
}

absl::Status PrintTable(Context& context, const std::vector<TablePrinter::Row>& rows) {
  TablePrinter table(context);
  for (const TablePrinter::Row& row : rows) RETURN_IF_ERROR(table.Add(row));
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

absl::Status ListSessions(Context& context) {
  ASSIGN_OR_RETURN(const auto response,
                   context.connection.Call<v1::ListSessionsResponse>(v1::ListSessionsRequest()));
  std::vector<TablePrinter::Row> rows;
  for (const v1::Session& session : response.sessions()) rows.push_back(RowOf(session));
  return PrintTable(context, rows);
}

absl::Status ShowSession(Context& context) {
  ASSIGN_OR_RETURN(const auto response,
                   context.connection.Call<v1::GetSessionResponse>(v1::GetSessionRequest()));
  std::vector<TablePrinter::Row> names;
  for (const v1::GetSessionResponse::Name& entry : response.names()) {
    const char* type = entry.has_semigroup()    ? "semigroup"
                       : entry.has_congruence() ? "congruence"
                                                : "value";
    names.push_back({{"name", entry.name()}, {"type", std::string(type)}});
  }
  std::vector<TablePrinter::Row> grants;
  for (const v1::GetSessionResponse::Grant& grant : response.grants()) {
    grants.push_back({{"shared_with", grant.user()}, {"role", Word(v1::Role_Name(grant.role()))}});
  }
  RETURN_IF_ERROR(PrintTable(context, {RowOf(response.session())}));
  for (const auto* rows : {&names, &grants}) {
    if (!rows->empty() && !context.output.json()) RETURN_IF_ERROR(context.output.EndLine());
    RETURN_IF_ERROR(PrintTable(context, *rows));
  }
  return absl::OkStatus();
}

absl::Status DeleteSession(Context& context) {
  return context.connection.Call<v1::DeleteSessionResponse>(v1::DeleteSessionRequest()).status();
}

absl::Status ShareSession(Context& context, const std::string& user, const std::string& role) {
  RETURN_IF_ERROR(Prefixed("the user", CheckLabel(user)));
  v1::ShareSessionRequest request;
  request.set_user(user);
  request.set_role(role == "read"    ? v1::ROLE_READER
                   : role == "write" ? v1::ROLE_WRITER
                                     : v1::ROLE_NONE);
  return context.connection.Call<v1::ShareSessionResponse>(request).status();
}

absl::Status ListJobs(Context& context) {
  ASSIGN_OR_RETURN(const auto jobs, AllJobs(context.connection));
  std::vector<TablePrinter::Row> rows;
  rows.reserve(jobs.size());
  for (const auto& [session, job] : jobs) rows.push_back(RowOf(session, job));
  return PrintTable(context, rows);
}

absl::Status WatchJob(Context& context, const std::string& id) {
  ASSIGN_OR_RETURN(auto request, RequestForJob<v1::WatchJobRequest>(context.connection, id));
  v1::Job last;
  const absl::Status status = context.connection.Stream<v1::WatchJobResponse>(
      request, [&](const v1::WatchJobResponse& update) {
        last = update.job();
        if (CanShowProgress()) ShowProgress(DescribeProgress(last));
        return CheckInterrupt();
      });
  if (CanShowProgress()) ShowProgress("");
  RETURN_IF_ERROR(status);
  RETURN_IF_ERROR(PrintTable(context, {RowOf(request.session(), last)}));
  return {static_cast<absl::StatusCode>(last.error_code()), last.error_message()};
}

absl::Status CancelJob(Context& context, const std::string& id) {
  ASSIGN_OR_RETURN(const auto request, RequestForJob<v1::CancelJobRequest>(context.connection, id));
  ASSIGN_OR_RETURN(const auto response, context.connection.Call<v1::CancelJobResponse>(request));
  return PrintTable(context, {RowOf(request.session(), response.job())});
}

}  // namespace invcong
