#include "server/transport/health.h"

#include <chrono>
#include <map>
#include <optional>
#include <string>
#include <thread>

#include "common/mutex.h"
#include "common/status_macros.h"
#include "grpc/health/v1/health.pb.h"

namespace invcong {
namespace {

using grpc::health::v1::HealthCheckRequest;
using grpc::health::v1::HealthCheckResponse;

constexpr auto kHealthInterval = std::chrono::milliseconds(50);

class Health final : public grpc::HealthCheckServiceInterface {
 public:
  void SetServingStatus(const std::string& name, bool serving) override {
    const MutexLock lock(mutex_);
    serving_[name] = serving;
  }

  void SetServingStatus(bool serving) override {
    const MutexLock lock(mutex_);
    for (auto& entry : serving_) entry.second = serving;
  }

  void Shutdown() override {
    const MutexLock lock(mutex_);
    shut_down_ = true;
  }

  // A watch goes on, and sends the status again whenever it changes.
  absl::Status Answer(Exchange& exchange, bool watch) const {
    RETURN_IF_ERROR(exchange.Open(watch ? kAnybody : kHealthProbe));
    MemoryLease lease = exchange.NewLease();
    HealthCheckRequest request;
    RETURN_IF_ERROR(exchange.ReadOne(request, lease));
    HealthCheckResponse response;
    response.set_status(StatusOf(request.service()));
    if (!watch && response.status() == HealthCheckResponse::SERVICE_UNKNOWN) {
      return absl::NotFoundError("service name unknown");
    }
    RETURN_IF_ERROR(exchange.Write(response, !watch));
    while (watch) {
      std::this_thread::sleep_for(kHealthInterval);
      RETURN_IF_ERROR(exchange.Check());
      if (const auto status = StatusOf(request.service()); status != response.status()) {
        response.set_status(status);
        RETURN_IF_ERROR(exchange.Write(response));
      }
    }
    return absl::OkStatus();
  }

 private:
  HealthCheckResponse::ServingStatus StatusOf(const std::string& name) const {
    const MutexLock lock(mutex_);
    const auto found = serving_.find(name);
    if (found == serving_.end()) return HealthCheckResponse::SERVICE_UNKNOWN;
    return found->second && !shut_down_ ? HealthCheckResponse::SERVING
                                        : HealthCheckResponse::NOT_SERVING;
  }

  mutable Mutex mutex_;
  std::map<std::string, bool> serving_ ABSL_GUARDED_BY(mutex_) = {{"", true}};
  bool shut_down_ ABSL_GUARDED_BY(mutex_) = false;
};

}  // namespace

std::unique_ptr<grpc::HealthCheckServiceInterface> AddHealth(ExchangeService& service) {
  auto health = std::make_unique<Health>();
  service.Add("/grpc.health.v1.Health/Check",
              [self = health.get()](Exchange& exchange) { return self->Answer(exchange, false); });
  service.Add("/grpc.health.v1.Health/Watch",
              [self = health.get()](Exchange& exchange) { return self->Answer(exchange, true); });
  return health;
}

}  // namespace invcong
