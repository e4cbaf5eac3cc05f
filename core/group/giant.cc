#include "core/group/giant.h"

#include <algorithm>
#include <bit>

#include "common/status_macros.h"
#include "core/group/orbits.h"
#include "core/group/random_elements.h"

namespace invcong {
namespace {

// Smaller groups are built as quickly as they are recognised.
constexpr size_t kLeastGiantDegree = 24;

// For each bit of the degree. A group is then missed about once in 3,000 times.
constexpr size_t kTriesPerBit = 8;

bool IsPrimeLength(size_t n) {
  for (size_t divisor = 2; divisor * divisor <= n; ++divisor) {
    if (n % divisor == 0) return false;
  }
  return true;
}

bool IsJordanWitness(const Perm& g, absl::Span<const Point> points) {
  std::vector<bool> seen(g.degree());
  size_t left = points.size();
  for (size_t i = 0; 2 * left > points.size(); ++i) {
    size_t length = 0;
    for (Point point = points[i]; !seen[point]; point = g[point], ++length) seen[point] = true;
    if (2 * length > points.size()) return length + 3 <= points.size() && IsPrimeLength(length);
    left -= length;
  }
  return false;
}

// Makes `g` the identity by transpositions, and returns whether their number is odd.
bool UndoAndTellIfOdd(Perm& g) {
  bool odd = false;
  for (Point point = 0; point < g.degree(); ++point) {
    for (Point image = g[point]; image != point; image = g[point], odd = !odd) {
      g.Set(point, g[image]);
      g.Set(image, image);
    }
  }
  return odd;
}

}  // namespace

bool Giant::Sift(Perm& g) const {
  size_t next = 0;
  for (Point point = 0; point < g.degree(); ++point) {
    if (next < points.size() && points[next] == point) {
      ++next;
    } else if (g[point] != point) {
      return false;
    }
  }
  if (!alternating || !UndoAndTellIfOdd(g)) return true;
  g.Set(points[0], points[1]);
  g.Set(points[1], points[0]);
  return false;
}

absl::StatusOr<std::optional<Giant>> RecogniseGiant(absl::Span<const Perm> generators,
                                                    Progress& progress) {
  if (generators.size() < 2) return std::nullopt;
  Giant giant;
  for (std::vector<Point>& orbit : MovedOrbits(generators)) {
    if (!giant.points.empty() || orbit.size() < kLeastGiantDegree) return std::nullopt;
    giant.points = std::move(orbit);
  }
  if (giant.points.empty()) return std::nullopt;
  ASSIGN_OR_RETURN(RandomElements random, RandomElements::Of(generators, progress));
  for (size_t tries = kTriesPerBit * std::bit_width(giant.points.size()); tries > 0; --tries) {
    RETURN_IF_ERROR(progress.Check());
    if (!IsJordanWitness(random.Next(), giant.points)) continue;
    std::sort(giant.points.begin(), giant.points.end());
    giant.alternating = std::none_of(generators.begin(), generators.end(),
                                     [](Perm g) { return UndoAndTellIfOdd(g); });
    return giant;
  }
  return std::nullopt;
}

}  // namespace invcong
