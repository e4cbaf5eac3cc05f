#include "server/jobs/computation.h"

#include <exception>
#include <new>

#include "absl/strings/cord.h"
#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "server/freed_memory.h"

namespace invcong {
namespace {

// Marks an error that says how far its computation got, so that one which needed it adds nothing.
constexpr absl::string_view kSaysHowFar = "invcong/says-how-far";

}  // namespace

absl::Status CatchFaults(absl::FunctionRef<absl::Status()> body) {
  try {
    return body();
  } catch (const std::bad_alloc&) {
    return OutOfMemoryError("the machine has no more");
  } catch (const std::exception& error) {
    return absl::InternalError(absl::StrCat("a fault in invcongd: ", error.what()));
  }
}

absl::StatusOr<Structure> FindOrBuild(const Work& work, JobContext& context, Cache& cache,
                                      const std::shared_ptr<Cache::Account>& account) {
  const MemoryHolder::Working working(account);
  if (Structure cached = work.key.empty() ? nullptr : cache.Find(work.key)) return cached;
  Structure result;
  const absl::Status status = CatchFaults([&] {
    ASSIGN_OR_RETURN(result, work.build(context));
    return absl::OkStatus();
  });
  if (status.ok()) return work.key.empty() ? result : cache.Insert(work.key, result, account);
  const Progress& progress = context.progress();
  if (!progress.is_brief()) ReturnFreedMemory();
  if (progress.phase() == Phase::kNone || !IsOutOfMemory(status) ||
      status.GetPayload(kSaysHowFar).has_value()) {
    return status;
  }
  absl::Status told = Reworded(
      status, absl::StrCat(status.message(), "; it stopped in the ", PhaseName(progress.phase()),
                           " phase after ", progress.done(),
                           progress.phase() == Phase::kLattice ? " congruences" : " idempotents"));
  told.SetPayload(kSaysHowFar, absl::Cord());
  return told;
}

}  // namespace invcong
