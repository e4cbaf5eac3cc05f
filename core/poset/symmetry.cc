#include "core/poset/symmetry.h"

#include <nausparse.h>

#include <atomic>
#include <chrono>
#include <numeric>
#include <thread>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"

namespace invcong {
namespace {

// nauty has one flag to stop all its searches, and passes nothing of ours to its hooks. So there is
// one search at a time, and this points to it.
struct NautySearch {
  Progress& progress;
  Symmetry found{};
  absl::Status status{};
};
std::atomic<NautySearch*> running_search = nullptr;

// NOLINTBEGIN(readability-non-const-parameter): the signatures are nauty's.
void OnAutomorphism(int /*count*/, int* images, int* /*orbits*/, int /*num_orbits*/, int /*fixed*/,
                    int size) {
  running_search.load()->found.automorphisms.emplace_back(images, images + size);
}

void OnNode(graph* /*g*/, int* /*order*/, int* /*cells*/, int /*level*/, int /*num_cells*/,
            int /*target*/, int /*code*/, int /*words*/, int /*size*/) {
  NautySearch& search = *running_search.load();
  search.status.Update(search.progress.Check());
  if (!search.status.ok()) nauty_kill_request = 1;
}
// NOLINTEND(readability-non-const-parameter)

// Unlike the wait for a lock, this can be cancelled.
absl::Status TakeTurn(NautySearch& search) {
  for (NautySearch* none = nullptr; !running_search.compare_exchange_strong(none, &search);
       none = nullptr) {
    RETURN_IF_ERROR(search.progress.Check());
    std::this_thread::sleep_for(std::chrono::microseconds(200));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Symmetry> SymmetryOf(const ColouredGraph& coloured, Progress& progress) {
  const size_t size = coloured.colours.size();
  // There are fewer generators than vertices.
  MemoryLease lease = progress.NewLease();
  RETURN_IF_ERROR(lease.Grow(size * (5 * size + 256) + 16 * coloured.edges.size()));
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

  NautySearch search = {.progress = progress};
  RETURN_IF_ERROR(TakeTurn(search));
  sparsegraph canonical = {};
  const absl::Cleanup end_turn = [&canonical] {
    SG_FREE(canonical);
    nauty_freedyn();
    nautil_freedyn();
    nausparse_freedyn();
    nauty_kill_request = 0;
    running_search = nullptr;
  };
  statsblk statistics = {};
  sparsenauty(&given, order.data(), cell_goes_on.data(), orbits.data(), &options, &statistics,
              &canonical);
  RETURN_IF_ERROR(search.status);
  if (statistics.errstatus != 0) {
    return absl::InternalError(absl::StrCat("nauty failed with the code ", statistics.errstatus));
  }
  search.found.canonical_order.assign(order.begin(), order.end());
  return std::move(search.found);
}

}  // namespace invcong
