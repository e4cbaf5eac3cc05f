#include "server/metrics.h"

#include <prometheus/counter.h>
#include <prometheus/exposer.h>
#include <prometheus/histogram.h>
#include <prometheus/registry.h>

#include <exception>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "common/text.h"

namespace invcong {
namespace {

using prometheus::MetricType;

prometheus::Histogram::BucketBoundaries SecondsBuckets() {
  return {0.0001, 0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 3000};
}

std::vector<std::string> CodeNames() {
  std::vector<std::string> names;
  for (int code = 0; code <= static_cast<int>(absl::StatusCode::kUnauthenticated); ++code) {
    names.push_back(absl::StatusCodeToString(static_cast<absl::StatusCode>(code)));
  }
  return names;
}

class ReadingsCollector final : public prometheus::Collectable {
 public:
  explicit ReadingsCollector(std::function<Metrics::Readings()> read) : read_(std::move(read)) {}

  std::vector<prometheus::MetricFamily> Collect() const override {
    std::vector<prometheus::MetricFamily> families;
    const auto add = [&](MetricType type, const char* name, const char* help, size_t value) {
      prometheus::ClientMetric metric;
      metric.gauge.value = metric.counter.value = static_cast<double>(value);
      families.push_back({name, help, type, {metric}});
    };
    const Metrics::Readings now = read_();
    add(MetricType::Gauge, "invcong_queue_depth", "Computations that wait for a worker.",
        now.load.queued);
    add(MetricType::Gauge, "invcong_workers", "Threads in the pool.", now.workers);
    add(MetricType::Gauge, "invcong_workers_busy", "Workers that run a computation.",
        now.load.running);
    add(MetricType::Gauge, "invcong_streams_open", "Streams that have not ended.", now.streams);
    add(MetricType::Gauge, "invcong_memory_bytes", "Memory held by jobs and structures.",
        now.cache.memory_bytes);
    add(MetricType::Gauge, "invcong_memory_limit_bytes", "The limit for that memory.",
        now.memory_limit);
    add(MetricType::Gauge, "invcong_cache_bytes", "Memory held by cached structures.",
        now.cache.cache_bytes);
    add(MetricType::Gauge, "invcong_cache_entries", "Cached structures.", now.cache.entries);
    add(MetricType::Counter, "invcong_cache_hits_total", "Structures found in the cache.",
        now.cache.hits);
    add(MetricType::Counter, "invcong_cache_misses_total", "Structures that had to be built.",
        now.cache.misses);
    add(MetricType::Counter, "invcong_cache_evictions_total", "Structures dropped to make room.",
        now.cache.evictions);
    return families;
  }

 private:
  std::function<Metrics::Readings()> read_;
};

}  // namespace

struct Metrics::Parts {
  prometheus::Family<prometheus::Counter>& Counters(const char* name, const char* help) const {
    return prometheus::BuildCounter().Name(name).Help(help).Register(*registry);
  }
  prometheus::Family<prometheus::Histogram>& Histograms(const char* name, const char* help) const {
    return prometheus::BuildHistogram().Name(name).Help(help).Register(*registry);
  }

  std::shared_ptr<prometheus::Registry> registry = std::make_shared<prometheus::Registry>();
  prometheus::Family<prometheus::Counter>& requests =
      Counters("invcong_requests_total", "Calls that have ended, by method and status code.");
  prometheus::Family<prometheus::Histogram>& latency =
      Histograms("invcong_request_duration_seconds", "How long calls took, by method.");
  prometheus::Family<prometheus::Counter>& jobs =
      Counters("invcong_jobs_total", "Jobs that have ended, by status code.");
  prometheus::Family<prometheus::Histogram>& phases =
      Histograms("invcong_job_phase_seconds", "How long computations spent in each phase.");
  prometheus::Counter& elements =
      Counters("invcong_elements_streamed_total", "Elements sent by ListElements.").Add({});
  std::shared_ptr<prometheus::Collectable> readings;
  std::unique_ptr<prometheus::Exposer> exposer;
};

Metrics::Metrics() : parts_(std::make_unique<Parts>()) {
  for (const std::string& code : CodeNames()) parts_->jobs.Add({{"code", code}});
  for (const Phase phase :
       {Phase::kSemigroup, Phase::kTrace, Phase::kGroups, Phase::kKernel, Phase::kLattice}) {
    parts_->phases.Add({{"phase", PhaseName(phase)}}, SecondsBuckets());
  }
}

Metrics::~Metrics() = default;

absl::StatusOr<int> Metrics::Listen(const std::string& address, std::function<Readings()> read) {
  try {
    parts_->exposer = std::make_unique<prometheus::Exposer>(address);
  } catch (const std::exception&) {
    return absl::FailedPreconditionError(
        absl::StrCat("cannot listen for metrics on ", Quoted(address)));
  }
  parts_->readings = std::make_shared<ReadingsCollector>(std::move(read));
  parts_->exposer->RegisterCollectable(parts_->registry);
  parts_->exposer->RegisterCollectable(parts_->readings);
  return parts_->exposer->GetListeningPorts().at(0);
}

void Metrics::StopListening() { parts_->exposer = nullptr; }

void Metrics::AddMethod(const std::string& method) {
  for (const std::string& code : CodeNames()) {
    parts_->requests.Add({{"method", method}, {"code", code}});
  }
  parts_->latency.Add({{"method", method}}, SecondsBuckets());
}

void Metrics::CountRequest(const std::string& method, absl::StatusCode code, double seconds) {
  parts_->requests.Add({{"method", method}, {"code", absl::StatusCodeToString(code)}}).Increment();
  parts_->latency.Add({{"method", method}}, SecondsBuckets()).Observe(seconds);
}

void Metrics::CountJob(absl::StatusCode code) {
  parts_->jobs.Add({{"code", absl::StatusCodeToString(code)}}).Increment();
}

void Metrics::CountPhase(Phase phase, double seconds) {
  parts_->phases.Add({{"phase", PhaseName(phase)}}, SecondsBuckets()).Observe(seconds);
}

void Metrics::CountElementsStreamed(size_t count) {
  parts_->elements.Increment(static_cast<double>(count));
}

}  // namespace invcong
