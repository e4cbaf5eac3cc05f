#include "server/jobs/turns.h"

#include <algorithm>
#include <utility>

namespace invcong {

void Turns::Withdraw(const std::string& lane, uint64_t ticket) {
  lanes_[lane].tickets.erase(ticket);
  ForgetIfIdle(lane);
}

std::optional<uint64_t> Turns::Next() const {
  size_t within_shares = 0;
  const Lane* best = nullptr;
  for (const auto& [name, lane] : lanes_) {
    within_shares += std::min(lane.held, share_);
    if (lane.tickets.empty() || lane.held >= share_) continue;
    if (best == nullptr ||
        std::pair(lane.held, lane.last_served) < std::pair(best->held, best->last_served)) {
      best = &lane;
    }
  }
  if (best == nullptr || within_shares >= places_ || held_ >= 2 * places_) return std::nullopt;
  return *best->tickets.begin();
}

void Turns::Take(const std::string& lane) {
  Lane& taker = lanes_[lane];
  ++taker.held;
  ++held_;
  taker.last_served = ++served_;
}

void Turns::GiveBack(const std::string& lane) {
  --lanes_[lane].held;
  --held_;
  ForgetIfIdle(lane);
}

size_t Turns::HeldBy(const std::string& lane) const {
  const auto found = lanes_.find(lane);
  return found == lanes_.end() ? 0 : found->second.held;
}

void Turns::ForgetIfIdle(const std::string& lane) {
  if (lanes_[lane].held == 0 && lanes_[lane].tickets.empty()) lanes_.erase(lane);
}

}  // namespace invcong
