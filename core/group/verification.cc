#include "core/group/verification.h"

#include <algorithm>
#include <cstring>
#include <utility>
#include <vector>

#include "common/status_macros.h"
#include "core/group/orbits.h"

namespace invcong {
namespace {

// A vector shuffle moves about so many points in the time in which one is followed by itself.
constexpr size_t kPointsPerShuffleStep = 8;

// Each point p of the orbit has the coset H w_p, where w_p takes the base point to p. The level is
// complete if every generator z takes H w_p to H w_{pz}.
class Verifier {
 public:
  Verifier(absl::Span<const BasicOrbit> levels, bool is_base, Progress& progress)
      : level_(levels[0]),
        below_(levels.subspan(1)),
        degree_(level_.degree()),
        on_base_(is_base && degree_ > kMaxNarrowDegree &&
                 kPointsPerShuffleStep * below_.size() < degree_),
        progress_(progress),
        identity_(degree_),
        product_(degree_),
        lease_(progress.NewLease()) {
    // A level with one point has the group of the next.
    while (!below_.empty() && below_[0].size() == 1) below_.remove_prefix(1);
    if (!below_.empty()) group_ = below_[0].generators();
    if (below_.size() > 1) stabiliser_ = below_[1].generators();
  }

  absl::StatusOr<std::optional<Perm>> Run() {
    RETURN_IF_ERROR(SplitIntoOrbits());
    RETURN_IF_ERROR(by_orbits_ ? CheckByOrbits() : CheckSchreierGenerators());
    return std::move(missing_);
  }

 private:
  static constexpr uint32_t kRoot = UINT32_MAX;

  // An orbit of H. For its points, w_p is the transversal element of the root times the path in H
  // from the root to p.
  struct Orbit {
    Point root;
    std::vector<Point> points;
    std::optional<absl::Span<const Perm>> stabiliser;  // Of the root in H, if it is known.
  };

  // The last step of that path.
  struct Step {
    uint32_t orbit = 0;
    uint32_t label = kRoot;
  };

  absl::Status SplitIntoOrbits() {
    for (const Perm& h : group_) labels_.push_back(&h);
    if (!group_.empty()) {
      for (const Perm& h : below_[0].labels()) labels_.push_back(&h);
    }
    RETURN_IF_ERROR(lease_.Grow(level_.size() * (sizeof(Orbit) + 8 * sizeof(Point)) +
                                degree_ * sizeof(Step) +
                                (labels_.size() + group_.size() + 2) * product_.num_bytes()));
    std::vector<bool> seen(degree_);
    size_t checks = 0;
    for (size_t position = 0; position < level_.size(); ++position) {
      if (seen[level_.point(position)]) continue;
      Orbit& orbit = orbits_.emplace_back(OrbitOf(MarkOrbit(level_.point(position), group_, seen)));
      checks += orbit.stabiliser ? orbit.stabiliser->size() : orbit.points.size() * group_.size();
    }
    by_orbits_ = checks < level_.size() * level_.generators().size();
    if (!by_orbits_) return absl::OkStatus();
    for (const Perm* label : labels_) inverses_.push_back(label->Inverse());
    steps_.resize(degree_);
    seen.assign(degree_, false);
    for (uint32_t number = 0; number < orbits_.size(); ++number) FindPaths(number, seen);
    return absl::OkStatus();
  }

  // The stabiliser of the next base point is that of any point that it fixes in an orbit as long.
  Orbit OrbitOf(std::vector<Point> points) const {
    const Point first = points[0];
    Orbit orbit = {.root = first, .points = std::move(points), .stabiliser = std::nullopt};
    if (orbit.points.size() == 1) {
      orbit.stabiliser = group_;
    } else if (orbit.points.size() == below_[0].size()) {
      const auto fixed = std::ranges::find_if(orbit.points, [&](Point point) {
        return std::ranges::all_of(stabiliser_, [&](const Perm& k) { return k[point] == point; });
      });
      if (fixed == orbit.points.end()) return orbit;
      orbit.root = *fixed;
      orbit.stabiliser = stabiliser_;
    }
    return orbit;
  }

  void FindPaths(uint32_t number, std::vector<bool>& seen) {
    std::vector<Point> reached = {orbits_[number].root};
    seen[reached[0]] = true;
    steps_[reached[0]] = {number, kRoot};
    for (size_t i = 0; reached.size() < orbits_[number].points.size(); ++i) {
      for (uint32_t label = 0; label < labels_.size(); ++label) {
        const Point image = (*labels_[label])[reached[i]];
        if (seen[image]) continue;
        seen[image] = true;
        steps_[image] = {number, label};
        reached.push_back(image);
      }
    }
  }

  absl::Status CheckSchreierGenerators() {
    for (size_t position = 0; position < level_.size() && !missing_; ++position) {
      for (const Perm& z : level_.generators()) {
        RETURN_IF_ERROR(CheckEdge(level_.point(position), z));
      }
    }
    return absl::OkStatus();
  }

  absl::Status CheckByOrbits() {
    // H permutes the cosets as it does the points if the stabiliser of each root fixes its coset.
    for (const Orbit& orbit : absl::MakeConstSpan(orbits_).subspan(1)) {
      const auto points = orbit.stabiliser ? absl::MakeConstSpan(&orbit.root, 1) : orbit.points;
      for (const Point point : points) {
        for (const Perm& h : orbit.stabiliser.value_or(group_))
          RETURN_IF_ERROR(CheckEdge(point, h));
      }
    }
    // Once H and the generators so far are transitive, their group has the order that the chain
    // claims, and the other generators need only be members.
    std::vector<Perm> checked(group_.begin(), group_.end());
    bool transitive = level_.size() == 1;
    for (const Perm& z : level_.generators()) {
      if (transitive || z[level_.point(0)] == level_.point(0)) {
        RETURN_IF_ERROR(CheckEdge(level_.point(0), z));
        continue;
      }
      RETURN_IF_ERROR(CheckGenerator(z));
      RETURN_IF_ERROR(lease_.Grow(z.num_bytes()));
      checked.push_back(z);
      std::vector<bool> seen(degree_);
      transitive = MarkOrbit(level_.point(0), checked, seen).size() == level_.size();
    }
    return absl::OkStatus();
  }

  // Let L be the stabiliser in H of the point that z takes to the base point. If z conjugates L
  // into H, then z is right at all points of an orbit of L if it is at one.
  absl::Status CheckGenerator(const Perm& z) {
    const Perm inverse = z.Inverse();
    const Point before = inverse[level_.point(0)];
    const auto known = orbits_[steps_[before].orbit].stabiliser.value_or(absl::Span<const Perm>());
    MemoryLease lease = progress_.NewLease();
    RETURN_IF_ERROR(lease.Grow(known.size() * (sizeof(Perm) + z.num_bytes())));
    std::vector<Perm> conjugates;
    for (const Perm& k : known) {
      word_.clear();
      AppendPathBack(before);
      word_.push_back(k.bytes());
      AppendPath(before);
      conjugates.push_back(Multiply());
      word_ = {inverse.bytes(), conjugates.back().bytes(), z.bytes()};
      RETURN_IF_ERROR(CheckWord());
    }
    std::vector<bool> seen(degree_);
    for (size_t position = 0; position < level_.size() && !missing_; ++position) {
      if (seen[level_.point(position)]) continue;
      MarkOrbit(level_.point(position), conjugates, seen);
      RETURN_IF_ERROR(CheckEdge(level_.point(position), z));
    }
    return absl::OkStatus();
  }

  // Whether w_p z w_{pz}^-1 is in H.
  absl::Status CheckEdge(Point point, const Perm& z) {
    const auto root = [&](Point p) {
      return level_.PositionOf(by_orbits_ ? orbits_[steps_[p].orbit].root : p);
    };
    word_.clear();
    level_.AppendTransversal(root(point), word_);
    if (by_orbits_) AppendPath(point);
    word_.push_back(z.bytes());
    if (by_orbits_) AppendPathBack(z[point]);
    level_.AppendInverse(root(z[point]), word_);
    return CheckWord();
  }

  void AppendPath(Point point) {
    const size_t begin = word_.size();
    for (; steps_[point].label != kRoot; point = inverses_[steps_[point].label][point]) {
      word_.push_back(labels_[steps_[point].label]->bytes());
    }
    std::reverse(word_.begin() + static_cast<ptrdiff_t>(begin), word_.end());
  }

  void AppendPathBack(Point point) {
    for (; steps_[point].label != kRoot; point = inverses_[steps_[point].label][point]) {
      word_.push_back(inverses_[steps_[point].label].bytes());
    }
  }

  // Keeps the first word that is not in H.
  absl::Status CheckWord() {
    if (missing_) return absl::OkStatus();
    RETURN_IF_ERROR(progress_.Check());
    if (!(on_base_ ? SiftsOnBase() : Sifts())) missing_ = Multiply();
    return absl::OkStatus();
  }

  const Perm& Multiply() {
    std::memcpy(product_.bytes(), word_[0], product_.num_bytes());
    for (size_t i = 1; i < word_.size(); ++i) product_.SetComposite(product_.bytes(), word_[i]);
    return product_;
  }

  bool Sifts() {
    Multiply();
    return std::ranges::all_of(below_, [&](const BasicOrbit& l) { return l.Strip(product_); }) &&
           product_ == identity_;
  }

  bool SiftsOnBase() {
    images_.clear();
    for (const BasicOrbit& level : all_below_) images_.push_back(level.point(0));
    for (const uint8_t* factor : word_) {
      for (Point& image : images_) image = reinterpret_cast<const Point*>(factor)[image];
    }
    for (size_t i = 0; i < all_below_.size(); ++i) {
      const uint32_t position = all_below_[i].PositionOf(images_[i]);
      if (position == BasicOrbit::kAbsent) return false;
      for (size_t j = i + 1; position != 0 && j < images_.size(); ++j) {
        images_[j] = all_below_[i].PullBack(position, images_[j]);
      }
    }
    return true;
  }

  const BasicOrbit& level_;
  absl::Span<const BasicOrbit> below_;  // From the first level of H with more than one point.
  const absl::Span<const BasicOrbit> all_below_ = below_;
  const size_t degree_;
  const bool on_base_;
  Progress& progress_;

  absl::Span<const Perm> group_;       // Generators of H,
  absl::Span<const Perm> stabiliser_;  // and of the stabiliser in H of the point of below_[0].
  std::vector<const Perm*> labels_;    // Of the steps. They generate H too.
  std::vector<Perm> inverses_;
  std::vector<Orbit> orbits_;  // The base point is the first.
  std::vector<Step> steps_;    // By point.
  bool by_orbits_ = false;     // If not, w_p is the transversal element.

  BasicOrbit::Word word_;
  const Perm identity_;
  Perm product_;
  std::vector<Point> images_;
  std::optional<Perm> missing_;
  MemoryLease lease_;
};

}  // namespace

absl::StatusOr<std::optional<Perm>> FindMissingElement(absl::Span<const BasicOrbit> levels,
                                                       bool is_base, Progress& progress) {
  return Verifier(levels, is_base, progress).Run();
}

}  // namespace invcong
