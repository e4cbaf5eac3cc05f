// Listing, watching and cancelling jobs.

#include <chrono>
#include <optional>
#include <string>

#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "server/handlers/handlers.h"
#include "server/message_memory.h"

namespace invcong::handlers {
namespace {

constexpr auto kWatchInterval = std::chrono::milliseconds(200);

absl::Status NoJob(const std::string& id) {
  return InField(
      "job", absl::NotFoundError(absl::StrCat("there is no job ", Quoted(id), " in this session")));
}

v1::Job::State StateOf(const JobStatus& status) {
  if (!status.outcome) return status.started ? v1::Job::STATE_RUNNING : v1::Job::STATE_QUEUED;
  if (status.outcome->ok()) return v1::Job::STATE_SUCCEEDED;
  return absl::IsCancelled(*status.outcome) ? v1::Job::STATE_CANCELLED : v1::Job::STATE_FAILED;
}

}  // namespace

void WriteJob(const JobStatus& status, v1::Job& message) {
  message.set_id(status.id);
  message.set_user(status.origin.user);
  message.set_description(status.description);
  message.set_state(StateOf(status));
  message.set_phase(message.state() == v1::Job::STATE_RUNNING ? PhaseName(status.phase) : "");
  message.set_steps_done(status.steps_done);
  message.set_steps_total(status.steps_total);
  message.set_memory_bytes(status.memory_bytes);
  message.set_seconds(status.seconds);
  message.set_detached(status.detached);
  message.set_request_id(status.origin.request_id);
  message.set_definition(status.receipt);
  if (!status.outcome) return;
  message.set_error_code(status.outcome->raw_code());
  message.set_error_message(std::string(status.outcome->message()));
  if (status.outcome->ok()) return;
  message.set_error_reason(ReasonOf(*status.outcome));
  message.set_error_field(FieldAtFault(*status.outcome));
}

absl::Status ListJobs(Call& call, const v1::ListJobsRequest& /*request*/,
                      v1::ListJobsResponse& response) {
  for (const JobStatus& job : call.backend.scheduler.List(call.session.uid)) {
    v1::Job& out = *response.add_jobs();
    WriteJob(job, out);
    RETURN_IF_ERROR(call.memory.Grow(HeldSize(out)));
  }
  return absl::OkStatus();
}

absl::Status WatchJob(Call& call, const v1::WatchJobRequest& request,
                      Sink<v1::WatchJobResponse> send) {
  const auto report = [&](const JobStatus& job) {
    v1::WatchJobResponse response;
    WriteJob(job, *response.mutable_job());
    return send(response);
  };
  const absl::Status status =
      call.backend.scheduler.Watch(call.session.uid, request.job(), kWatchInterval, report);
  return absl::IsNotFound(status) ? NoJob(request.job()) : status;
}

absl::Status CancelJob(Call& call, const v1::CancelJobRequest& request,
                       v1::CancelJobResponse& response) {
  Scheduler& scheduler = call.backend.scheduler;
  // The job is cancelled when it is first seen, and watched until that has taken effect.
  const auto cancel = [&](const JobStatus& job) {
    if (call.session.role < Role::kWriter && job.origin.user != call.caller.user) {
      return InField("job", absl::PermissionDeniedError("a reader may cancel only their own jobs"));
    }
    scheduler.Cancel([&](const JobStatus& other) { return other.id == job.id; },
                     absl::CancelledError("the job was cancelled"));
    WriteJob(job, *response.mutable_job());
    return job.outcome ? absl::OkStatus() : call.check();
  };
  const absl::Status status =
      scheduler.Watch(call.session.uid, request.job(), kWatchInterval, cancel);
  return absl::IsNotFound(status) ? NoJob(request.job()) : status;
}

}  // namespace invcong::handlers
