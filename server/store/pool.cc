#include "server/store/pool.h"

#include <csignal>
#include <exception>
#include <system_error>
#include <thread>

#include "absl/strings/str_cat.h"

namespace invcong {
namespace {

constexpr Patience::Duration kReopenDelay{200};

absl::Status CannotOpen(const std::exception& error) {
  return absl::UnavailableError(absl::StrCat("the store: cannot connect: ", error.what()));
}

}  // namespace

Pool::Opened Pool::Take(const Lane& lane, const Patience& patience) {
  Waiter waiter = {.lane = lane};
  const MutexLock lock(mutex_);
  const auto place = waiters_.insert(waiters_.end(), &waiter);
  Dispatch();
  while (!waiter.outcome) {
    waiter.settled.WaitFor(mutex_, Patience::kPollInterval);
    if (waiter.outcome) break;
    absl::Status status = Unlocked(mutex_, [&] { return patience.Check(); });
    if (waiter.outcome) break;
    if (status.ok() && patience.IsSpent(waiter.moved_at)) {
      status = Patience::GaveUp(lane && writing_.contains(*lane) ? "a lock" : "a connection");
    }
    if (!status.ok()) {
      waiters_.erase(place);
      return status;
    }
    if (open_again_at_ && Patience::Clock::now() >= *open_again_at_) Dispatch();
  }
  return *std::move(waiter.outcome);
}

void Pool::GiveBack(const Lane& lane, std::unique_ptr<Connection> connection, bool served) {
  const Connection::State state = connection->state();
  if (state != Connection::State::kSound) connection = nullptr;
  std::vector<std::unique_ptr<Connection>> suspect;  // Closed after the lock is released.
  const MutexLock lock(mutex_);
  --in_use_;
  if (lane) writing_.erase(*lane);
  if (served) NoteMovement(lane);
  if (connection != nullptr) {
    idle_.push_back(std::move(connection));
  } else if (state != Connection::State::kUnwanted) {
    suspect.swap(idle_);
  }
  Dispatch();
  returned_.NotifyAll();
}

void Pool::NoteMovement(const Lane& served) {
  const Patience::Clock::time_point now = Patience::Clock::now();
  const bool frees_a_writer = served || writing_.size() < max_writers_;
  for (Waiter* waiter : waiters_) {
    if (!waiter->lane || (frees_a_writer && !writing_.contains(*waiter->lane))) {
      waiter->moved_at = now;
    }
  }
}

bool Pool::Empty(Patience::Duration time) {
  const auto deadline = Patience::Clock::now() + time;
  std::vector<std::unique_ptr<Connection>> closed;
  const MutexLock lock(mutex_);
  while (in_use_ + opening_ > 0 && Patience::Clock::now() < deadline) {
    returned_.WaitFor(mutex_, Patience::kPollInterval);
  }
  closed.swap(idle_);
  return in_use_ + opening_ == 0;
}

void Pool::Dispatch() {
  size_t wanted = 0;
  size_t writers = writing_.size();
  for (auto next = waiters_.begin(); next != waiters_.end() && wanted < max_connections_;) {
    const auto place = next++;
    Waiter& waiter = **place;
    if (waiter.lane) {
      if (writers >= max_writers_ || writing_.contains(*waiter.lane)) continue;
      ++writers;
    }
    if (idle_.empty()) {
      ++wanted;
      continue;
    }
    ++in_use_;
    if (waiter.lane) writing_.insert(*waiter.lane);
    waiter.outcome = std::move(idle_.back());
    idle_.pop_back();
    waiter.settled.NotifyOne();
    waiters_.erase(place);
  }
  if (open_again_at_ && in_use_ > 0 && Patience::Clock::now() < *open_again_at_) return;
  open_again_at_.reset();
  for (size_t i = opening_; i < wanted && in_use_ + i < max_connections_; ++i) StartOpening();
}

void Pool::StartOpening() {
  // The thread inherits the mask, and must not take a signal that the main thread waits for.
  sigset_t all;
  sigset_t own;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &own);
  try {
    std::thread([pool = shared_from_this()] {
      Opened opened;
      try {
        opened = pool->connect_();
      } catch (const std::exception& error) {
        opened = CannotOpen(error);
      }
      Pool& self = *pool;
      const MutexLock lock(self.mutex_);
      --self.opening_;
      self.Arrive(std::move(opened));
      self.Dispatch();
      self.returned_.NotifyAll();
    }).detach();
    ++opening_;
  } catch (const std::system_error& error) {
    Arrive(CannotOpen(error));
  }
  pthread_sigmask(SIG_SETMASK, &own, nullptr);
}

void Pool::Arrive(Opened opened) {
  if (opened.ok()) {
    idle_.push_back(*std::move(opened));
  } else if (in_use_ + idle_.size() > 0) {
    open_again_at_ = Patience::Clock::now() + kReopenDelay;
  } else {
    for (Waiter* waiter : waiters_) {
      waiter->outcome = opened.status();
      waiter->settled.NotifyOne();
    }
    waiters_.clear();
  }
}

}  // namespace invcong
