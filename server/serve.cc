#include "server/serve.h"

#include <google/protobuf/stubs/logging.h>
#include <grpc/grpc.h>
#include <grpc/support/log.h>
#include <grpcpp/health_check_service_interface.h>
#include <malloc.h>
#include <poll.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <future>
#include <iostream>
#include <optional>
#include <thread>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/strip.h"
#include "common/process.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "common/wire.h"
#include "core/base/parallel.h"
#include "server/handlers/handlers.h"
#include "server/housekeeping.h"
#include "server/listener.h"
#include "server/metrics.h"
#include "server/service.h"

namespace invcong {
namespace {

constexpr int kTickMilliseconds = 200;

// For the last answers to reach their readers, once all calls have ended.
constexpr auto kLastBytesTime = std::chrono::milliseconds(500);

// A store in memory leaves half of the limit to jobs and calls.
constexpr size_t kStoreShare = 2;

// Blocks this large come from the kernel and go back to it, so resident memory follows the budget.
constexpr int kMmapThreshold = 1 << 20;

// Becomes readable when it is time to stop.
File StopSignals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGTERM);
  sigaddset(&signals, SIGINT);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  return File(signalfd(-1, &signals, SFD_CLOEXEC));
}

void LogFromGrpc(gpr_log_func_args* entry) {
  Log(entry->severity == GPR_LOG_SEVERITY_ERROR ? LogLevel::kWarning : LogLevel::kDebug, "grpc",
      {{"message", entry->message}});
}

void LogFromProtobuf(google::protobuf::LogLevel /*level*/, const char* /*file*/, int /*line*/,
                     const std::string& message) {
  Log(LogLevel::kWarning, "protobuf", {{"message", message}});
}

Scheduler::Options SchedulerOptions(const Options& options, bool requires_tokens,
                                    Metrics& metrics) {
  return {.workers = options.workers,
          .niceness = options.worker_nice,
          .max_jobs_per_lane = options.max_jobs,
          .keep_worker_free = requires_tokens,
          .time_limit = std::chrono::seconds(options.job_seconds),
          .on_phase = [&metrics](Phase phase, double time) { metrics.CountPhase(phase, time); },
          .on_end = [&metrics](const JobStatus& job) { metrics.CountJob(job.outcome->code()); }};
}

// Keeps the time limits until a signal comes or, for a private server, standard input ends.
void RunUntilStopped(const Options& options, const Backend& backend, Traffic& traffic,
                     std::optional<Housekeeping>& housekeeping, const File& signals) {
  std::array<pollfd, 2> watched = {pollfd{signals.descriptor(), POLLIN, 0},
                                   pollfd{options.is_private ? STDIN_FILENO : -1, POLLIN, 0}};
  while (poll(watched.data(), watched.size(), kTickMilliseconds) <= 0) {
    backend.scheduler.Tick();
    if (housekeeping) housekeeping->Tick(std::chrono::seconds(options.store_seconds));
    traffic.CancelStalled(std::chrono::seconds(options.stall_seconds));
  }
}

// Its client has gone, and all that it was told is stored, so there is nothing to wait for.
[[noreturn]] void EndPrivateServer(const Options& options) {
  absl::string_view path = options.listen;
  if (absl::ConsumePrefix(&path, "unix:")) {
    const std::filesystem::path socket{std::string(path)};
    std::error_code ignored;
    std::filesystem::remove(socket, ignored);
    std::filesystem::remove(socket.parent_path(), ignored);  // Only if that leaves it empty.
  }
  std::_Exit(EXIT_SUCCESS);
}

void Drain(const Options& options, grpc::Server& server, const Scheduler& scheduler,
           const std::atomic<size_t>& open_calls, Database& database) {
  Log(LogLevel::kInfo, "draining");
  server.GetHealthCheckService()->Shutdown();
  std::this_thread::sleep_for(std::chrono::seconds(options.drain_delay_seconds));
  const auto deadline =
      std::chrono::system_clock::now() + std::chrono::seconds(options.drain_seconds);
  const std::future<void> closed =
      std::async(std::launch::async, [&] { server.Shutdown(deadline); });
  while ((open_calls > 0 || !scheduler.ActiveSessions().empty()) &&
         std::chrono::system_clock::now() < deadline) {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  // gRPC would go on waiting for idle clients to acknowledge, which some never do.
  if (closed.wait_for(kLastBytesTime) != std::future_status::ready) {
    grpc_server_cancel_all_calls(server.c_server());
  }
  if (!database.Close()) {
    // What has been acknowledged is stored, and the thread that is held may never come back.
    Log(LogLevel::kWarning, "stopped", {{"error", "the store hangs"}});
    std::_Exit(EXIT_SUCCESS);
  }
  closed.wait();
  Log(LogLevel::kInfo, "stopped");
}

}  // namespace

absl::Status Serve(const Options& options, Database& database) {
  // While this waits for the store, a signal simply ends the process.
  Tokens tokens(database);
  ASSIGN_OR_RETURN(const auto known_tokens, tokens.List());
  const File signals = StopSignals();
  mallopt(M_MMAP_THRESHOLD, kMmapThreshold);  // NOLINT(concurrency-mt-unsafe): none else runs.
  gpr_set_log_function(LogFromGrpc);
  google::protobuf::SetLogHandler(LogFromProtobuf);
  // Never undone: gRPC would wait seconds for its own threads as the process ends.
  grpc_init();
  Sha256("");  // OpenSSL takes milliseconds to start, which no call should pay.
  LimitInstructionSet(options.instructions);
  SetParallelism(options.workers);

  const bool requires_tokens = options.require_tokens || !known_tokens.empty();
  Metrics metrics;
  Cache cache(options.memory_limit, options.cache_limit, options.cache_entries);
  StoreMemory store_memory(database, cache.NewAccount(), options.memory_limit / kStoreShare);
  Store store(database, options.store_limits, &store_memory);
  Scheduler scheduler(cache, SchedulerOptions(options, requires_tokens, metrics));
  const Backend backend = {store, cache, scheduler, metrics, requires_tokens};
  const Access access(tokens, options.session_ttl_seconds);
  Streams streams(options.max_streams);
  std::atomic<size_t> open_calls = 0;
  Traffic traffic(cache, MaxCallsPerUser(options));
  ExchangeService service(traffic);
  AddApi(service, backend, access, streams, open_calls);

  const absl::Cleanup stop_metrics = [&] { metrics.StopListening(); };
  std::string metrics_address;
  if (!options.metrics_listen.empty()) {
#define INVCONG_ADD_METHOD(Name, ...) metrics.AddMethod(#Name);
    INVCONG_RPCS(INVCONG_ADD_METHOD, INVCONG_ADD_METHOD)
#undef INVCONG_ADD_METHOD
    ASSIGN_OR_RETURN(const int port, metrics.Listen(options.metrics_listen, [&] {
      return Metrics::Readings{cache.stats(), options.memory_limit, scheduler.load(),
                               options.workers, streams.size()};
    }));
    metrics_address = WithPort(options.metrics_listen, port);
  }
  ASSIGN_OR_RETURN(const Listener listener, Listen(options, requires_tokens, service));
  grpc::HealthCheckServiceInterface& health = *listener.server->GetHealthCheckService();
  const auto set_serving = [&health](bool serving) {
    health.SetServingStatus("", serving);
    health.SetServingStatus(kServiceName, serving);
  };
  set_serving(true);
  health.SetServingStatus(kLivenessService, true);
  std::optional<Housekeeping> housekeeping;
  if (!options.is_private) {
    housekeeping.emplace(store, scheduler, options.session_ttl_seconds, set_serving);
  }
  Log(LogLevel::kInfo, "started",
      {{"version", INVCONG_VERSION},
       {"address", listener.address},
       {"tls", options.tls_cert.empty() ? "off" : "on"},
       {"tokens", requires_tokens ? "required" : "off"},
       {"store", !options.store.empty()     ? "postgresql"
                 : options.data_dir.empty() ? "memory"
                                            : "sqlite"},
       {"workers", static_cast<double>(options.workers)},
       {"memory_limit", FormatBytes(options.memory_limit)}});
  std::cout << kListeningOn << listener.address << '\n';
  if (!metrics_address.empty()) std::cout << "metrics on " << metrics_address << '\n';
  std::cout.flush();

  RunUntilStopped(options, backend, traffic, housekeeping, signals);
  if (options.is_private) EndPrivateServer(options);
  if (housekeeping) housekeeping->Stop();
  Drain(options, *listener.server, scheduler, open_calls, database);
  return absl::OkStatus();
}

}  // namespace invcong
