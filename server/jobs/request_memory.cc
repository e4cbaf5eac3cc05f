#include "server/jobs/request_memory.h"

#include <set>
#include <utility>
#include <vector>

namespace invcong {
namespace {

thread_local const MemoryHolder::Working* innermost_work = nullptr;

}  // namespace

MemoryHolder::Working::Working(std::shared_ptr<MemoryHolder> holder)
    : holder_(std::move(holder)), outer_(std::exchange(innermost_work, this)) {}

MemoryHolder::Working::~Working() { innermost_work = outer_; }

std::shared_ptr<MemoryHolder> MemoryHolder::OfThisThread() {
  return innermost_work == nullptr ? nullptr : innermost_work->holder_;
}

MemoryHolder::MemoryHolder() : maker_(OfThisThread()) {}

void MemoryHolder::NoteUse() {
  const std::shared_ptr<MemoryHolder> user = OfThisThread();
  if (user == nullptr) return;
  const MutexLock lock(user->mutex_);
  user->used_[this] = weak_from_this();
}

void MemoryHolder::ForgetMaker() {
  const MutexLock lock(mutex_);
  maker_ = nullptr;
}

size_t MemoryHolder::BytesOfRequest() {
  std::vector<std::shared_ptr<MemoryHolder>> waiting = {OfThisThread(), shared_from_this()};
  while (const std::shared_ptr<MemoryHolder> holder = waiting.back()) {
    const MutexLock lock(holder->mutex_);
    waiting.push_back(holder->maker_);
  }
  std::set<std::shared_ptr<MemoryHolder>> seen;
  size_t total = 0;
  while (!waiting.empty()) {
    const std::shared_ptr<MemoryHolder> holder = std::move(waiting.back());
    waiting.pop_back();
    if (holder == nullptr || !seen.insert(holder).second) continue;
    total += holder->bytes();
    const MutexLock lock(holder->mutex_);
    for (const auto& [address, used] : holder->used_) waiting.push_back(used.lock());
  }
  return total;
}

}  // namespace invcong
