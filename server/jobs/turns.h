// Whose turn it is for one of a fixed number of places. Not thread-safe.
//
// Tickets wait in one lane for each user. A free place goes to the lane that holds the fewest, and
// among those to the one that was served longest ago. No lane is given more than its share. It can
// come to hold more by Take, when it inherits work that another user began and left; that excess
// keeps nobody else waiting, up to twice the places in all.

#ifndef SERVER_JOBS_TURNS_H_
#define SERVER_JOBS_TURNS_H_

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>

namespace invcong {

class Turns {
 public:
  Turns(size_t places, size_t share) : places_(places), share_(share) {}

  // Within a lane, the lowest ticket is first. Withdraw ignores one that does not wait.
  void Enqueue(const std::string& lane, uint64_t ticket) { lanes_[lane].tickets.insert(ticket); }
  void Withdraw(const std::string& lane, uint64_t ticket);

  // The ticket that may start now, if any. It waits until it is withdrawn.
  std::optional<uint64_t> Next() const;

  void Take(const std::string& lane);
  void GiveBack(const std::string& lane);

  size_t held() const { return held_; }
  size_t HeldBy(const std::string& lane) const;

 private:
  struct Lane {
    std::set<uint64_t> tickets;
    size_t held = 0;
    uint64_t last_served = 0;
  };

  void ForgetIfIdle(const std::string& lane);

  size_t places_;
  size_t share_;
  std::map<std::string, Lane> lanes_;
  size_t held_ = 0;
  uint64_t served_ = 0;
};

}  // namespace invcong

#endif  // SERVER_JOBS_TURNS_H_
