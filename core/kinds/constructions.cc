#include "core/kinds/constructions.h"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <tuple>
#include <utility>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "core/kinds/rules.h"
#include "core/poset/partial_order.h"
#include "core/poset/symmetry.h"
#include "core/semigroup/generating_set.h"
#include "core/semigroup/member_walk.h"

namespace invcong {
namespace {

using Names = std::vector<uint32_t>;

Names NamesMovedBy(const std::vector<Permutation>& group) {
  std::set<uint32_t> moved;
  for (const Permutation& g : group) moved.insert(g.moved.domain.begin(), g.moved.domain.end());
  return {moved.begin(), moved.end()};
}

Names ImagesUnder(Names points, const Permutation& g) {
  for (uint32_t& point : points) {
    if (const uint32_t image = g.moved.ImageOf(point); image != 0) point = image;
  }
  return points;
}

absl::Status CheckLargestPoint(uint64_t point) {
  if (point <= kLargestPoint) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat("it needs the point ", point, ", but points run up to ", kLargestPoint));
}

// Each point i becomes the block (i - 1) width + 1 .. i width.
Names Widened(const Names& points, uint32_t width) {
  Names wide;
  for (const uint32_t point : points) {
    for (uint32_t j = 1; j <= width; ++j) wide.push_back((point - 1) * width + j);
  }
  return wide;
}

// `g` on the points that it moves, once the i-th of `points` is called i. They include all those.
PartialPerm Renumbered(const Permutation& g, const Names& points) {
  PartialPerm x = g.moved;
  for (Names* names : {&x.domain, &x.images}) {
    for (uint32_t& point : *names) {
      point = static_cast<uint32_t>(std::ranges::lower_bound(points, point) - points.begin()) + 1;
    }
  }
  return x;
}

// The maps that permute `domain`.
std::vector<Permutation> UnitsAt(const Names& domain, const std::vector<PartialPerm>& maps) {
  std::vector<Permutation> units;
  for (const PartialPerm& x : maps) {
    if (x.domain != domain) continue;
    if (std::optional<Permutation> g = Permutation::Extending(x)) units.push_back(*std::move(g));
  }
  return units;
}

// The least point of each orbit of a group on `domain`.
Names OrbitStarts(const Names& domain, const std::vector<Permutation>& group) {
  Names starts;
  std::set<uint32_t> seen;
  for (const uint32_t start : domain) {
    if (!seen.insert(start).second) continue;
    starts.push_back(start);
    for (Names orbit = {start}; !orbit.empty();) {
      const uint32_t point = orbit.back();
      orbit.pop_back();
      for (const Permutation& g : group) {
        const uint32_t image = g.moved.ImageOf(point);
        if (image != 0 && seen.insert(image).second) orbit.push_back(image);
      }
    }
  }
  return starts;
}

// The domains and images of the maps that lie within no other.
absl::StatusOr<std::vector<Names>> GreatestDomains(const std::vector<PartialPerm>& maps,
                                                   Progress& progress) {
  std::vector<Names> all;
  for (const PartialPerm& x : maps) {
    all.push_back(x.domain);
    std::ranges::sort(all.emplace_back(x.images));
  }
  std::ranges::stable_sort(all, std::greater(), &Names::size);
  std::vector<Names> greatest;
  for (Names& domain : all) {
    RETURN_IF_ERROR(progress.Check());
    const auto holds = [&](const Names& other) { return std::ranges::includes(other, domain); };
    if (std::ranges::none_of(greatest, holds)) greatest.push_back(std::move(domain));
  }
  return greatest;
}

absl::Status CheckIsSemilattice(const Semigroup& semigroup) {
  for (const DClassId d : semigroup.d_class_ids()) {
    if (semigroup.d_class(d).Size() == 1) continue;
    const PermGroup& group = *semigroup.group(d);
    const Element witness = group.IsTrivial()
                                ? semigroup.Multiplier(MemberWalk(semigroup).At(d, uint32_t{1}))
                                : semigroup.GroupElement(d, group.generators()[0]);
    return absl::InvalidArgumentError(
        absl::StrCat("the semigroup is not a semilattice: ", semigroup.kind().Format(witness),
                     " is not an idempotent"));
  }
  if (semigroup.size() <= kMaxMunnElements) return absl::OkStatus();
  return absl::ResourceExhaustedError(
      absl::StrCat("the semilattice has ", semigroup.size().get_str(),
                   " elements, but the limit is ", kMaxMunnElements));
}

// The graph of the covers among the members of an ideal, which are listed from the top down. The
// colour of each is the size of its own ideal, and so tells which way an edge leads.
ColouredGraph DiagramOfIdeal(const Names& ideal, const std::vector<Names>& below,
                             const std::vector<Names>& covered) {
  Names places(below.size());
  for (uint32_t i = 0; i < ideal.size(); ++i) places[ideal[i]] = i;
  ColouredGraph diagram;
  for (const uint32_t a : ideal) {
    diagram.colours.push_back(below[a].size());
    for (const uint32_t b : covered[a]) diagram.edges.emplace_back(places[a], places[b]);
  }
  return diagram;
}

}  // namespace

absl::Status GeneratorList::Add(const Names& domain, const Names& images) {
  if (elements_.size() == limit_) {
    return absl::ResourceExhaustedError(
        absl::StrCat("it needs more than ", limit_, " generators, which is the limit"));
  }
  RETURN_IF_ERROR(lease_.Grow(2 * sizeof(Literal) + 8 * domain.size()));
  ASSIGN_OR_RETURN(elements_.emplace_back(), PartialPerm::Make(domain, images));
  return progress_.Check();
}

absl::Status GeneratorList::AddPermutation(const Names& domain, const Names& images) {
  RETURN_IF_ERROR(Add(domain, images));
  elements_.back() = Permutation::Extending(std::get<PartialPerm>(elements_.back())).value();
  return absl::OkStatus();
}

absl::StatusOr<std::vector<Permutation>> AsPermutationGroup(const Semigroup& group,
                                                            absl::Span<const Literal> generators) {
  if (group.num_d_classes() > 1) {
    const auto text = [&](DClassId d) { return group.kind().Format(group.Idempotent(BaseOf(d))); };
    return absl::InvalidArgumentError(absl::StrCat("this is not a group: both ", text(DClassId{0}),
                                                   " and ", text(group.bottom()),
                                                   " are idempotents"));
  }
  std::vector<Permutation> permutations;
  if (!group.kind().NamesClasses() && std::holds_alternative<Permutation>(group.AnyLiteral())) {
    for (const Literal& g : generators) permutations.push_back(std::get<Permutation>(g));
    return permutations;
  }
  for (const Perm& g : group.group(group.bottom())->generators()) {
    Names images(g.degree());
    for (Point point = 0; point < g.degree(); ++point) images[point] = g[point] + 1;
    permutations.push_back(Permutation::Extending(PartialPerm::FromImages(images).value()).value());
  }
  return permutations;
}

absl::Status ListBrandtGenerators(const std::vector<Permutation>& group, uint32_t dimension,
                                  GeneratorList& out) {
  if (dimension == 0) return absl::InvalidArgumentError("the dimension must be at least 1");
  Names block = NamesMovedBy(group);
  const bool is_trivial = block.empty();
  if (is_trivial) block = {1};
  const uint32_t step = block.back() - block.front() + 1;
  RETURN_IF_ERROR(CheckPoints(block.size() * dimension));
  RETURN_IF_ERROR(CheckLargestPoint(block.back() + uint64_t{step} * (dimension - 1)));
  if (!is_trivial) {
    for (const Permutation& g : group) RETURN_IF_ERROR(out.Add(block, ImagesUnder(block, g)));
  }
  Names shifted = block;
  for (uint32_t i = 1; i < dimension; ++i) {
    for (uint32_t& point : shifted) point += step;
    RETURN_IF_ERROR(out.Add(block, shifted));
  }
  if (dimension > 1) return absl::OkStatus();
  if (is_trivial) RETURN_IF_ERROR(out.Add(block, block));
  return out.Add({}, {});
}

absl::StatusOr<WreathTop> ClassifyWreathTop(const Semigroup& top) {
  if (top.kind().NamesClasses()) {
    return absl::InvalidArgumentError(
        "the second factor must act on points, but it is a quotient or a part of one, so its "
        "elements are classes");
  }
  const Literal x = top.AnyLiteral();
  if (std::holds_alternative<PartialPerm>(x)) return WreathTop::kPartialPerms;
  if (std::holds_alternative<Permutation>(x)) return WreathTop::kPermutations;
  return absl::InvalidArgumentError(absl::StrCat(
      "the second factor must consist of partial permutations or of permutations, but ", Excerpt(x),
      " is ", DescribeKind(x)));
}

absl::Status ListWreathGroupGenerators(const std::vector<Permutation>& group,
                                       const std::vector<Permutation>& top, GeneratorList& out) {
  const Names moved = NamesMovedBy(group);
  const Names moved_by_top = NamesMovedBy(top);
  const auto width = static_cast<uint32_t>(std::max<size_t>(moved.size(), 1));
  Names blocks(std::max<size_t>(moved_by_top.size(), 1));
  RETURN_IF_ERROR(CheckPoints(blocks.size() * width));
  std::iota(blocks.begin(), blocks.end(), 1);
  std::vector<Permutation> on_blocks;
  for (const Permutation& h : top) {
    RETURN_IF_ERROR(out.progress().Check());
    on_blocks.push_back({.moved = Renumbered(h, moved_by_top)});
  }
  const bool in_every_block = blocks.size() <= kMaxBlocksWithGenerators;
  for (const uint32_t block : in_every_block ? blocks : OrbitStarts(blocks, on_blocks)) {
    for (const Permutation& g : group) {
      PartialPerm x = Renumbered(g, moved);
      for (uint32_t& point : x.domain) point += (block - 1) * width;
      for (uint32_t& point : x.images) point += (block - 1) * width;
      RETURN_IF_ERROR(out.AddPermutation(x.domain, x.images));
    }
  }
  for (const Permutation& h : on_blocks) {
    RETURN_IF_ERROR(
        out.AddPermutation(Widened(h.moved.domain, width), Widened(h.moved.images, width)));
  }
  return out.elements().empty() ? out.AddPermutation({}, {}) : absl::OkStatus();
}

// Each element is a product of one that only permutes the points within each block of a greatest
// domain, and of a widened element of `top`.
absl::Status ListWreathGenerators(const std::vector<Permutation>& group, const Semigroup& top,
                                  GeneratorList& out) {
  const Names moved = NamesMovedBy(group);
  const auto width = static_cast<uint32_t>(std::max<size_t>(moved.size(), 1));
  ASSIGN_OR_RETURN(const GeneratingSet found, FindGenerators(top, false, out.progress()));
  std::vector<PartialPerm> maps;
  std::set<Names> met;
  for (const Element& s : found.elements) {
    const auto& x = maps.emplace_back(std::get<PartialPerm>(top.kind().Decode(s)));
    // The identity on the domain of an earlier generator is a product already.
    if (!met.insert(x.domain).second && x.domain == x.images) continue;
    RETURN_IF_ERROR(CheckPoints(x.domain.size() * width));
    if (!x.domain.empty()) {
      const uint64_t largest = std::max(x.domain.back(), std::ranges::max(x.images));
      RETURN_IF_ERROR(CheckLargestPoint(largest * width));
    }
    RETURN_IF_ERROR(out.Add(Widened(x.domain, width), Widened(x.images, width)));
  }
  if (moved.empty()) return absl::OkStatus();
  ASSIGN_OR_RETURN(const std::vector<Names> domains, GreatestDomains(maps, out.progress()));
  for (const Names& domain : domains) {
    const Names wide = Widened(domain, width);
    for (const uint32_t point : OrbitStarts(domain, UnitsAt(domain, maps))) {
      const size_t first = (std::ranges::lower_bound(domain, point) - domain.begin()) * width;
      for (const Permutation& g : group) {
        Names images = wide;
        size_t place = first;
        for (const uint32_t image : ImagesUnder(moved, g)) {
          images[place++] = wide[first + (std::ranges::lower_bound(moved, image) - moved.begin())];
        }
        RETURN_IF_ERROR(out.Add(wide, images));
      }
    }
  }
  return absl::OkStatus();
}

// For each class of isomorphic ideals, the generators are the automorphisms of the first of them,
// and an isomorphism from that one to each of the others.
absl::Status ListMunnGenerators(const Semigroup& semilattice, GeneratorList& out) {
  RETURN_IF_ERROR(CheckIsSemilattice(semilattice));
  Progress& progress = out.progress();
  const size_t size = semilattice.num_d_classes();
  MemoryLease lease = progress.NewLease();
  RETURN_IF_ERROR(lease.Grow(PartialOrder::Bytes(size) + 12 * size * size));
  std::vector<Names> below(size);
  for (const DClassId a : semilattice.d_class_ids()) {
    for (const DClassId b : semilattice.d_class_ids()) {
      RETURN_IF_ERROR(progress.Check());
      if (semilattice.table().Below(BaseOf(b), BaseOf(a))) below[Index(a)].push_back(Index(b));
    }
  }
  ASSIGN_OR_RETURN(const PartialOrder order, PartialOrder::Of(below, progress));
  std::vector<Names> covered(size);
  for (uint32_t a = 0; a < size; ++a) covered[a] = order.CoveredBy(a);

  // For the edges of each canonical form, the points of the first ideal that has it.
  std::map<std::vector<std::pair<uint32_t, uint32_t>>, Names> firsts;
  for (const uint32_t top : order.from_the_top()) {
    Names ideal = below[top];
    std::ranges::stable_sort(ideal, std::greater(), [&](uint32_t a) { return below[a].size(); });
    ColouredGraph diagram = DiagramOfIdeal(ideal, below, covered);
    ASSIGN_OR_RETURN(const Symmetry symmetry, SymmetryOf(diagram, progress));
    const auto points_at = [&](Names places) {
      for (uint32_t& place : places) place = ideal[place] + 1;
      return places;
    };
    Names places(ideal.size());
    for (uint32_t i = 0; i < ideal.size(); ++i) places[symmetry.canonical_order[i]] = i;
    for (auto& [a, b] : diagram.edges) std::tie(a, b) = std::pair(places[a], places[b]);
    std::ranges::sort(diagram.edges);
    const Names points = points_at(symmetry.canonical_order);
    const auto [first, is_new] = firsts.try_emplace(std::move(diagram.edges), points);
    if (!is_new || symmetry.automorphisms.empty()) RETURN_IF_ERROR(out.Add(first->second, points));
    if (!is_new) continue;
    RETURN_IF_ERROR(lease.Grow(16 * first->first.size()));
    std::iota(places.begin(), places.end(), 0);
    for (const Names& images : symmetry.automorphisms) {
      RETURN_IF_ERROR(out.Add(points_at(places), points_at(images)));
    }
  }
  return absl::OkStatus();
}

}  // namespace invcong
