// What a handler knows about the call that it serves. Handlers see nothing of gRPC.

#ifndef SERVER_CALL_H_
#define SERVER_CALL_H_

#include <functional>
#include <memory>
#include <string>
#include <utility>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "server/jobs/cache.h"
#include "server/jobs/scheduler.h"
#include "server/store/store.h"

namespace invcong {

class Metrics;

// The parts of the server that all calls share.
struct Backend {
  Store& store;
  Cache& cache;
  Scheduler& scheduler;
  Metrics& metrics;
  // If not, every caller is kLocalUser and may do anything.
  bool requires_tokens;
};

inline constexpr const char* kLocalUser = "local";

struct Call {
  // What is read from the store is charged until the call ends, or else to `lease`.
  Store store() const { return backend.store.For(caller); }
  Store store(MemoryLease& lease) const {
    Caller leasing = caller;
    leasing.reserve = [&lease](size_t bytes) { return lease.Grow(bytes); };
    return backend.store.For(std::move(leasing));
  }

  MemoryLease NewLease() const { return MemoryLease(budget); }

  JobOrigin Origin() const {
    // Without tokens there is one user, so the queue is shared fairly between sessions.
    return {.session_uid = session.uid,
            .user = caller.user,
            .lane = backend.requires_tokens ? caller.user : session.uid,
            .request_id = request_id};
  }

  const Backend& backend;
  Caller caller{};
  Session session{};  // If the request names one. The caller's role in it has been checked.
  std::string request_id{};
  // Fails once the caller has gone, its deadline has passed or it has lost access. Every loop
  // that grows with the request asks it, which costs little more than reading the clock.
  std::function<absl::Status()> check{};
  // Fails if the caller has since lost the right to write. A copy may outlive the call.
  std::function<absl::Status()> may_still_write{};

  // Whatever a handler makes that grows with the request or the answer is charged to this budget:
  // by `memory`, until the reply has been sent, or by a lease of its own.
  std::shared_ptr<MemoryBudget> budget{};
  MemoryLease memory{};
  bool has_text_elements = false;  // Whether the request gave an element as text.
  size_t request_memory = 0;       // What the parsed request takes. It is charged already.
};

// Sends one message of a stream, and waits for as long as the reader has no room for it.
template <typename Response>
using Sink = absl::FunctionRef<absl::Status(const Response&)>;

}  // namespace invcong

#endif  // SERVER_CALL_H_
