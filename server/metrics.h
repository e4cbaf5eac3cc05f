// What the server tells Prometheus. Every label has a small, fixed set of values. Thread-safe.

#ifndef SERVER_METRICS_H_
#define SERVER_METRICS_H_

#include <cstddef>
#include <functional>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "server/jobs/cache.h"
#include "server/jobs/scheduler.h"

namespace invcong {

class Metrics {
 public:
  // What is read at the moment of a scrape.
  struct Readings {
    Cache::Stats cache;
    size_t memory_limit = 0;
    Scheduler::Load load;
    size_t workers = 0;
    size_t streams = 0;
  };

  Metrics();
  ~Metrics();

  // Serves /metrics on HOST:PORT until StopListening, and returns the port.
  absl::StatusOr<int> Listen(const std::string& address, std::function<Readings()> read);
  void StopListening();

  // Makes the method's series at 0, as Prometheus sees no increase in one that has just appeared.
  void AddMethod(const std::string& method);

  void CountRequest(const std::string& method, absl::StatusCode code, double seconds);
  void CountJob(absl::StatusCode code);
  void CountPhase(Phase phase, double seconds);
  void CountElementsStreamed(size_t count);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace invcong

#endif  // SERVER_METRICS_H_
