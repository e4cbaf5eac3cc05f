#include "server/housekeeping.h"

#include <algorithm>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "server/log.h"

namespace invcong {

Housekeeping::Housekeeping(const Store& store, Scheduler& scheduler, int64_t session_ttl_seconds,
                           std::function<void(bool)> on_health)
    : store_(store.For({.check = [this] { return CheckRunning(); }})),
      scheduler_(scheduler),
      session_ttl_seconds_(session_ttl_seconds),
      on_health_(std::move(on_health)),
      expiring_([this] { KeepExpiring(); }),
      probing_([this] { KeepProbing(); }),
      checking_([this] { KeepCheckingErrands(); }) {}

Housekeeping::~Housekeeping() { Stop(); }

void Housekeeping::Stop() {
  const MutexLock lock(mutex_);
  stopping_ = true;
  stopped_.NotifyAll();
}

absl::Status Housekeeping::CheckRunning() {
  const MutexLock lock(mutex_);
  return stopping_ ? absl::CancelledError("the server is stopping") : absl::OkStatus();
}

bool Housekeeping::Sleep(std::chrono::seconds time) {
  const auto end = std::chrono::steady_clock::now() + time;
  const MutexLock lock(mutex_);
  while (!stopping_ && std::chrono::steady_clock::now() < end) {
    stopped_.WaitFor(mutex_, end - std::chrono::steady_clock::now());
  }
  return !stopping_;
}

void Housekeeping::KeepExpiring() {
  while (Sleep(std::chrono::seconds(std::clamp<int64_t>(session_ttl_seconds_ / 4, 1, 60)))) {
    const std::vector<std::string> active = scheduler_.ActiveSessions();
    absl::Status status;
    for (const std::string& uid : std::set(active.begin(), active.end())) {
      status.Update(store_.Touch(uid));
    }
    // Use is noted only now and then, so a session gets that much longer.
    if (status.ok()) status = store_.Expire(session_ttl_seconds_ * 11 / 10);
    if (!status.ok() && CheckRunning().ok()) {
      Log(LogLevel::kWarning, "expiry failed", {{"error", status.message()}});
    }
  }
}

void Housekeeping::KeepProbing() {
  while (Sleep(std::chrono::seconds(1))) {
    const MutexLock lock(mutex_);
    probing_since_ = std::chrono::steady_clock::now();
    const absl::Status status = Unlocked(mutex_, [this] { return store_.Probe(); });
    probing_since_.reset();
    Report(status);
  }
}

void Housekeeping::KeepCheckingErrands() {
  while (Sleep(std::chrono::seconds(1))) scheduler_.CheckErrands();
}

void Housekeeping::Tick(std::chrono::seconds patience) {
  const MutexLock lock(mutex_);
  if (probing_since_ && std::chrono::steady_clock::now() - *probing_since_ > patience) {
    Report(Patience::GaveUp("an answer"));
  }
}

void Housekeeping::Report(const absl::Status& status) {
  if (stopping_ || status.ok() == answers_) return;
  answers_ = status.ok();
  Log(answers_ ? LogLevel::kInfo : LogLevel::kError, answers_ ? "store back" : "store away",
      {{"error", status.message()}});
  on_health_(answers_);
}

}  // namespace invcong
