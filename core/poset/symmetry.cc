#include "core/poset/symmetry.h"

#include <nausparse.h>

#include <atomic>
#include <chrono>
#include <csetjmp>
#include <numeric>
#include <thread>

#include "absl/cleanup/cleanup.h"
#include "absl/functional/function_ref.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"

namespace invcong {
namespace {

// nauty passes nothing of ours to its hooks, so they find their search through `running_search`.
struct NautySearch {
  Progress& progress;
  MemoryLease& lease;
  Symmetry found{};
  absl::Status status{};
  std::jmp_buf way_out{};
};
thread_local NautySearch* running_search = nullptr;

// NOLINTBEGIN(readability-non-const-parameter): the signatures are nauty's.
void OnAutomorphism(int /*count*/, int* images, int* /*orbits*/, int /*num_orbits*/, int /*fixed*/,
                    int size) {
  NautySearch& search = *running_search;
  search.status.Update(search.lease.Grow(64 + sizeof(uint32_t) * size));
  if (search.status.ok()) search.found.automorphisms.emplace_back(images, images + size);
}

// nauty's own way to stop, nauty_kill_request, is one flag for the whole process, and would stop
// the searches of other threads too. So a search is left by a jump. That skips only frames of C,
// and all memory that nauty has taken hangs on its static variables, which are freed afterwards.
void OnNode(graph* /*g*/, int* /*order*/, int* /*cells*/, int /*level*/, int /*num_cells*/,
            int /*target*/, int /*code*/, int /*words*/, int /*size*/) {
  NautySearch& search = *running_search;
  search.status.Update(search.progress.Check());
  if (!search.status.ok()) std::longjmp(search.way_out, 1);
}
// NOLINTEND(readability-non-const-parameter)

// Returns when `call_nauty` does, or when OnNode jumps out of it. It must make no object that has
// a destructor.
void RunUntilStopped(NautySearch& search, absl::FunctionRef<void()> call_nauty) {
  running_search = &search;
  if (setjmp(search.way_out) == 0) call_nauty();
  running_search = nullptr;
}

// Debian builds nauty with thread-local variables, and searches then run side by side. With a nauty
// that is built otherwise they must take turns.
constexpr bool kSearchesTakeTurns = HAVE_TLS == 0;
std::atomic<bool> is_turn_taken = false;

// Unlike the wait for a lock, this can be cancelled.
absl::Status TakeTurn(const Progress& progress) {
  while (kSearchesTakeTurns && is_turn_taken.exchange(true)) {
    RETURN_IF_ERROR(progress.Check());
    std::this_thread::sleep_for(std::chrono::microseconds(200));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Symmetry> SymmetryOf(const ColouredGraph& coloured, Progress& progress) {
  const size_t size = coloured.colours.size();
  // This is for the arrays of nauty and those below. Automorphisms are charged as they are found.
  MemoryLease lease = progress.NewLease();
  RETURN_IF_ERROR(lease.Grow(size * (size + 256) + 16 * coloured.edges.size()));
  std::vector<int> degrees(size);
  for (const auto& [a, b] : coloured.edges) {
    ++degrees[a];
    ++degrees[b];
  }
  std::vector<size_t> starts(size);
  std::inclusive_scan(degrees.begin(), degrees.end(), starts.begin());
  std::vector<int> neighbours(2 * coloured.edges.size() + 1);
  for (const auto& [a, b] : coloured.edges) {
    neighbours[--starts[a]] = static_cast<int>(b);
    neighbours[--starts[b]] = static_cast<int>(a);
  }
  sparsegraph given = {};
  given.nv = static_cast<int>(size);
  given.nde = given.elen = 2 * coloured.edges.size();
  given.vlen = given.dlen = size;
  given.v = starts.data();
  given.d = degrees.data();
  given.e = neighbours.data();

  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  std::vector<int> cell_goes_on(size);
  for (size_t v = 0; v + 1 < size; ++v) {
    cell_goes_on[v] = coloured.colours[v] == coloured.colours[v + 1] ? 1 : 0;
  }
  std::vector<int> orbits(size);
  DEFAULTOPTIONS_SPARSEGRAPH(options);
  options.getcanon = TRUE;
  options.defaultptn = FALSE;
  options.userautomproc = OnAutomorphism;
  options.usernodeproc = OnNode;

  NautySearch search = {.progress = progress, .lease = lease};
  RETURN_IF_ERROR(TakeTurn(progress));
  sparsegraph canonical = {};
  const absl::Cleanup end_turn = [&canonical] {
    SG_FREE(canonical);
    nauty_freedyn();
    nautil_freedyn();
    nausparse_freedyn();
    is_turn_taken = false;
  };
  statsblk statistics = {};
  RunUntilStopped(search, [&] {
    sparsenauty(&given, order.data(), cell_goes_on.data(), orbits.data(), &options, &statistics,
                &canonical);
  });
  RETURN_IF_ERROR(search.status);
  if (statistics.errstatus != 0) {
    return absl::InternalError(absl::StrCat("nauty failed with the code ", statistics.errstatus));
  }
  search.found.canonical_order.assign(order.begin(), order.end());
  return std::move(search.found);
}

}  // namespace invcong
