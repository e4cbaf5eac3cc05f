#include "core/semigroup/covers/point_orders.h"

#include <algorithm>
#include <numeric>
#include <set>
#include <vector>

#include "absl/types/span.h"
#include "common/status_macros.h"

namespace invcong {
namespace {

// Where `x` takes each place that is the first of its block, and 0 for the others.
Labels SuccessorsUnder(const TwoSides& x) {
  const Labels from = FirstPlaces(x.left, x.rank);
  const Labels to = FirstPlaces(x.right, x.rank);
  Labels next(x.left.size());
  for (uint32_t label = 1; label <= x.rank; ++label) next[from[label]] = to[label];
  return next;
}

// Calls `visit` with each chain of `next` from its start, and with each cycle.
template <typename Visit>
void ForEachTrail(const Labels& next, Visit visit) {
  std::vector<bool> is_image(next.size());
  for (const Label image : next) is_image[image] = true;
  std::vector<bool> seen(next.size());
  seen[0] = true;
  Labels trail;
  for (const bool cycles : {false, true}) {
    for (size_t start = 1; start < next.size(); ++start) {
      if (seen[start] || is_image[start] != cycles) continue;
      trail.clear();
      for (auto place = static_cast<Label>(start); !seen[place]; place = next[place]) {
        seen[place] = true;
        trail.push_back(place);
      }
      visit(trail);
    }
  }
}

// Marks what it reaches with `mark`, which is new.
Labels BreadthFirstFrom(Label start, const std::vector<Labels>& neighbours, uint32_t mark,
                        std::vector<uint32_t>& marks) {
  Labels reached = {start};
  marks[start] = mark;
  for (size_t i = 0; i < reached.size(); ++i) {
    for (const Label place : neighbours[reached[i]]) {
      if (std::exchange(marks[place], mark) != mark) reached.push_back(place);
    }
  }
  return reached;
}

// `orbit` is in the order of a cycle, which may take steps of any length. If `next` moves its
// places by just two distances, their difference is taken for the shortest step.
bool TakeShortestSteps(absl::Span<Label> orbit, const Labels& positions, const Labels& next) {
  const size_t size = orbit.size();
  std::set<size_t> distances;
  for (size_t i = 0; i < size && distances.size() <= 2; ++i) {
    if (next[orbit[i]] != 0) distances.insert((positions[next[orbit[i]]] + size - i) % size);
  }
  if (distances.size() != 2) return false;
  const size_t step = *distances.rbegin() - *distances.begin();
  if (std::gcd(step, size) != 1) return false;
  const Labels cycle(orbit.begin(), orbit.end());
  for (size_t i = 0; i < size; ++i) orbit[i] = cycle[i * step % size];
  return true;
}

}  // namespace

Labels PlacesAsNamed(size_t num_points) {
  Labels places(num_points + 1);
  std::iota(places.rbegin(), places.rend() - 1, 1);
  return places;
}

absl::StatusOr<Labels> PlacesAlongLetters(const Kind& kind, const Alphabet& alphabet,
                                          Progress& progress) {
  const size_t count = kind.num_points() + 1;
  MemoryLease lease = progress.NewLease();
  std::vector<Labels> neighbours(count);
  for (const Element& x : alphabet) {
    RETURN_IF_ERROR(progress.Check());
    const TwoSides sides = kind.Split(x);
    RETURN_IF_ERROR(lease.Grow(2 * sizeof(Label) * sides.rank));
    const Labels next = SuccessorsUnder(sides);
    for (size_t place = 1; place < count; ++place) {
      if (next[place] != 0 && next[place] != place) neighbours[place].push_back(next[place]);
    }
  }

  Labels order = {0};
  std::vector<uint32_t> marks(count);
  std::vector<size_t> starts = {0, 1};  // In the order, of the orbit with each mark.
  for (size_t start = 1; start < count; ++start) {
    RETURN_IF_ERROR(progress.Check());
    if (marks[start] != 0) continue;
    const Label end =
        BreadthFirstFrom(static_cast<Label>(start), neighbours, UINT32_MAX, marks).back();
    const Labels orbit =
        BreadthFirstFrom(end, neighbours, static_cast<uint32_t>(starts.size() - 1), marks);
    order.insert(order.end(), orbit.begin(), orbit.end());
    starts.push_back(order.size());
  }

  std::vector<bool> is_cycle(starts.size());
  Labels positions(count);  // Of each place in the trail of its orbit.
  // Backwards, so that the first such letter has the last word.
  for (size_t letter = alphabet.size(); letter-- > 0;) {
    RETURN_IF_ERROR(progress.Check());
    const Labels next = SuccessorsUnder(kind.Split(alphabet[letter]));
    ForEachTrail(next, [&](const Labels& trail) {
      const uint32_t orbit = marks[trail[0]];
      if (trail.size() != starts[orbit + 1] - starts[orbit]) return;
      std::ranges::copy(trail, order.begin() + static_cast<ptrdiff_t>(starts[orbit]));
      for (size_t i = 0; i < trail.size(); ++i) positions[trail[i]] = static_cast<Label>(i);
      is_cycle[orbit] = next[trail.back()] != 0;
    });
  }
  for (const Element& x : alphabet) {
    RETURN_IF_ERROR(progress.Check());
    const Labels next = SuccessorsUnder(kind.Split(x));
    for (size_t orbit = 1; orbit + 1 < starts.size(); ++orbit) {
      const auto places =
          absl::MakeSpan(order).subspan(starts[orbit], starts[orbit + 1] - starts[orbit]);
      is_cycle[orbit] = is_cycle[orbit] && !TakeShortestSteps(places, positions, next);
    }
  }
  return order;
}

}  // namespace invcong
