#include "server/jobs/computation.h"

#include <malloc.h>

#include <exception>
#include <new>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"

namespace invcong {

absl::Status CatchFaults(absl::FunctionRef<absl::Status()> body) {
  try {
    return body();
  } catch (const std::bad_alloc&) {
    return OutOfMemoryError("the machine has no more");
  } catch (const std::exception& error) {
    return absl::InternalError(absl::StrCat("a fault in invcongd: ", error.what()));
  }
}

void ReturnFreedMemory() {
  // A sanitizer replaces the allocator, and two threads that both set up the unused one would
  // crash.
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
  malloc_trim(0);
#endif
}

absl::StatusOr<Structure> FindOrBuild(const Work& work, JobContext& context, Cache& cache,
                                      const std::shared_ptr<Cache::Account>& account) {
  if (Structure cached = work.key.empty() ? nullptr : cache.Find(work.key)) return cached;
  Structure result;
  const absl::Status status = CatchFaults([&] {
    ASSIGN_OR_RETURN(result, work.build(context));
    return absl::OkStatus();
  });
  if (status.ok()) return work.key.empty() ? result : cache.Insert(work.key, result, account);
  const Progress& progress = context.progress();
  if (!progress.is_brief()) ReturnFreedMemory();
  if (progress.phase() == Phase::kNone || !IsOutOfMemory(status)) return status;
  // Without the mark, so that a computation which needed this one adds nothing.
  return absl::ResourceExhaustedError(absl::StrCat(
      status.message(), "; it stopped in the ", PhaseName(progress.phase()), " phase after ",
      progress.done(), progress.phase() == Phase::kLattice ? " congruences" : " idempotents"));
}

}  // namespace invcong
