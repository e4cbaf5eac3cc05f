// Which memory belongs to which request, so that a refusal can tell a request's own memory from
// that of other work. It decides only the words of the refusal. Thread-safe.
//
// A request uses many accounts: those of its computations, of the cached structures that they read,
// and of the structures that those were built from. They form a graph, with an edge from each
// account to those that were made or looked up while a thread was working for it.

#ifndef SERVER_JOBS_REQUEST_MEMORY_H_
#define SERVER_JOBS_REQUEST_MEMORY_H_

#include <atomic>
#include <cstddef>
#include <map>
#include <memory>

#include "common/mutex.h"

namespace invcong {

// A node of that graph. It must be made by std::make_shared.
class MemoryHolder : public std::enable_shared_from_this<MemoryHolder> {
 public:
  // While one of these lives, its thread works for `holder`. They may be nested.
  class Working {
   public:
    explicit Working(std::shared_ptr<MemoryHolder> holder);
    Working(const Working&) = delete;
    Working& operator=(const Working&) = delete;
    ~Working();

   private:
    friend class MemoryHolder;

    const std::shared_ptr<MemoryHolder> holder_;
    const Working* const outer_;
  };

  // The holder for which this thread works, if any, becomes the maker of the new one.
  MemoryHolder();

  size_t bytes() const { return bytes_; }

  // Notes that the holder for which this thread works, if any, uses this one.
  void NoteUse();

  // For a holder that enters the cache, and so belongs to no one request any more.
  void ForgetMaker();

  // The bytes of this holder, of its makers, of the one for which this thread works, and of all
  // that any of them uses.
  size_t BytesOfRequest();

 protected:
  void Add(size_t bytes) { bytes_ += bytes; }
  void Subtract(size_t bytes) { bytes_ -= bytes; }

 private:
  static std::shared_ptr<MemoryHolder> OfThisThread();

  std::atomic<size_t> bytes_ = 0;
  Mutex mutex_;
  std::shared_ptr<MemoryHolder> maker_ ABSL_GUARDED_BY(mutex_);
  std::map<const MemoryHolder*, std::weak_ptr<MemoryHolder>> used_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace invcong

#endif  // SERVER_JOBS_REQUEST_MEMORY_H_
