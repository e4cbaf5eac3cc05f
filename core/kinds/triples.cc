// The pair (a, g) is held as g on the vertices below a, beside g on all the points that the group
// moves. The first gives a, and the second g, as the group need not act faithfully on the vertices.

#include "core/kinds/triples.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "core/group/perm_group.h"
#include "core/kinds/letters.h"
#include "core/kinds/partial_perms.h"
#include "core/poset/partial_order.h"

namespace invcong {
namespace {

constexpr Point kOutside = UINT32_MAX;

uint32_t VertexUnder(uint32_t v, const Permutation& g) {
  const uint32_t image = g.moved.ImageOf(v + 1);
  return image == 0 ? v : image - 1;
}

template <typename... Words>
absl::Status NoTriple(const Words&... words) {
  return absl::InvalidArgumentError(absl::StrCat("this is not a McAlister triple: ", words...));
}

absl::Status CheckActsOnOrder(const McAlisterTriple& triple, const PartialOrder& order,
                              Progress& progress) {
  std::vector<uint32_t> images(order.size());
  for (const Permutation& g : triple.group) {
    for (uint32_t a = 0; a < order.size(); ++a) {
      images[a] = VertexUnder(a, g);
      if (images[a] < order.size()) continue;
      return NoTriple(Excerpt(g), " takes the vertex ", a + 1, " to ", images[a] + 1,
                      ", which is not a vertex");
    }
    for (uint32_t a = 0; a < order.size(); ++a) {
      RETURN_IF_ERROR(progress.Check());
      for (const uint32_t b : triple.order[a]) {
        if (order.Below(images[b], images[a])) continue;
        return NoTriple(Excerpt(g), " does not keep the order: it takes the edge ", a + 1, " -> ",
                        b + 1, " to ", images[a] + 1, " -> ", images[b] + 1, ", which is not one");
      }
    }
  }
  return absl::OkStatus();
}

// `members` are those of Y from the top down, and `places` says where each vertex is among them.
absl::Status CheckSemilattice(const McAlisterTriple& triple, const PartialOrder& order,
                              const std::vector<uint32_t>& members,
                              const std::vector<Point>& places, Progress& progress) {
  if (members.empty()) return NoTriple("Y is empty");
  for (const uint32_t a : members) {
    for (const uint32_t b : triple.order[a]) {
      if (places[b] != kOutside) continue;
      return NoTriple("Y is not an ideal of X: it has ", a + 1, " but not ", b + 1,
                      ", though there is an edge ", a + 1, " -> ", b + 1);
    }
  }
  for (size_t i = 0; i < members.size(); ++i) {
    RETURN_IF_ERROR(progress.Check());
    for (size_t j = 0; j < i; ++j) {
      if (order.HaveMeet(members[i], members[j])) continue;
      return NoTriple("Y is not a semilattice: the vertices ", members[j] + 1, " and ",
                      members[i] + 1, " have no join in the digraph");
    }
  }
  // Otherwise g Y has another least vertex, and so shares none with Y.
  for (const Permutation& g : triple.group) {
    if (VertexUnder(members.back(), g) == members.back()) continue;
    return NoTriple(Excerpt(g), " moves the least vertex of Y, ", members.back() + 1,
                    ", so it takes all of Y out of Y");
  }
  return absl::OkStatus();
}

// Permutations of the points that the group moves, numbered from 0.
class MovedPoints {
 public:
  explicit MovedPoints(const std::vector<Permutation>& generators) {
    for (const Permutation& g : generators) {
      std::vector<uint32_t> both;
      std::ranges::set_union(names_, g.moved.domain, std::back_inserter(both));
      names_ = std::move(both);
    }
  }

  size_t size() const { return names_.size(); }

  Point NumberOf(uint32_t name) const {
    const auto found = std::ranges::lower_bound(names_, name);
    return found == names_.end() || *found != name ? kOutside : found - names_.begin();
  }

  std::optional<Perm> Encode(const Permutation& g) const {
    Perm perm(size());
    for (size_t i = 0; i < g.moved.domain.size(); ++i) {
      const Point point = NumberOf(g.moved.domain[i]);
      const Point image = NumberOf(g.moved.images[i]);
      if (point == kOutside || image == kOutside) return std::nullopt;
      perm.Set(point, image);
    }
    return perm;
  }

  // From the entries of `map` at and after `first`.
  Permutation Decode(const PointMap& map, Point first = 0) const {
    Permutation g;
    for (Point point = 0; point < size(); ++point) {
      if (map[first + point] == first + point) continue;
      g.moved.domain.push_back(names_[point]);
      g.moved.images.push_back(names_[map[first + point] - first]);
    }
    return g;
  }

 private:
  std::vector<uint32_t> names_;  // Increasing.
};

class TripleKind final : public PartialPermKind {
 public:
  TripleKind(PartialOrder order, std::vector<uint32_t> members, std::vector<Point> places,
             MovedPoints moved, PermGroup group)
      : PartialPermKind(members.size() + moved.size()),
        order_(std::move(order)),
        members_(std::move(members)),
        places_(std::move(places)),
        moved_(std::move(moved)),
        group_(std::move(group)) {}

  std::optional<Element> Encode(const Literal& literal) const override {
    const auto* x = std::get_if<TripleElement>(&literal);
    if (x == nullptr || x->vertex == 0 || x->vertex > order_.size()) return std::nullopt;
    const uint32_t top = x->vertex - 1;
    const std::optional<Perm> g = moved_.Encode(x->permutation);
    if (!g || !group_.Contains(*g) || places_[top] == kOutside ||
        places_[VertexUnder(top, x->permutation)] == kOutside) {
      return std::nullopt;
    }
    Element a = Empty();
    const auto first = static_cast<Point>(members_.size());
    for (Point point = places_[top]; point < first; ++point) {
      const uint32_t v = members_[point];
      if (order_.Below(v, top)) a.Set(point, places_[VertexUnder(v, x->permutation)]);
    }
    for (Point point = 0; point < moved_.size(); ++point) a.Set(first + point, first + (*g)[point]);
    return a;
  }

  void DecodeInto(const Element& a, Literal& literal) const override {
    Point top = 0;
    while (a[top] == sink()) ++top;
    literal = TripleElement{members_[top] + 1, moved_.Decode(a, members_.size())};
  }

  // For each orbit, with a the first of its vertices in Y: (a, g) for generators g of the
  // stabiliser of a, and for one g that takes a to each vertex of Y that it can reach.
  absl::StatusOr<std::vector<Literal>> FindLetters(const std::vector<Permutation>& given,
                                                   MemoryLease& lease, Progress& progress) const {
    std::vector<Literal> letters;
    std::vector<bool> is_reached(order_.size());
    const size_t bytes = 2 * sizeof(Literal) + 8 * moved_.size();
    for (const uint32_t a : members_) {
      if (is_reached[a]) continue;
      is_reached[a] = true;
      std::vector<Permutation> ways = {Permutation()};
      for (size_t i = 0; i < ways.size(); ++i) {
        RETURN_IF_ERROR(lease.Grow(2 * bytes));
        const uint32_t b = VertexUnder(a, ways[i]);
        if (places_[b] != kOutside) letters.emplace_back(TripleElement{a + 1, ways[i]});
        for (const Permutation& g : given) {
          RETURN_IF_ERROR(progress.Check());
          if (is_reached[VertexUnder(b, g)]) continue;
          is_reached[VertexUnder(b, g)] = true;
          ways.push_back(ways[i].Times(g));
        }
      }
      const bool is_fixed = ways.size() == 1;
      PermGroup rebased(moved_.size(), {moved_.NumberOf(a + 1)});
      if (!is_fixed) RETURN_IF_ERROR(rebased.AddAll(group_.generators(), progress, group_.Order()));
      for (const Perm& g : is_fixed ? group_.generators() : rebased.generators(1)) {
        RETURN_IF_ERROR(lease.Grow(bytes));
        letters.emplace_back(TripleElement{a + 1, moved_.Decode(g)});
      }
    }
    const auto missed = std::ranges::find(is_reached, false);
    if (missed == is_reached.end()) return letters;
    return NoTriple("no member of the group takes a vertex of Y to the vertex ",
                    missed - is_reached.begin() + 1);
  }

 private:
  PartialOrder order_;
  std::vector<uint32_t> members_;  // Of Y, from the top down.
  std::vector<Point> places_;      // Of each vertex among them.
  MovedPoints moved_;
  PermGroup group_;
};

}  // namespace

absl::StatusOr<SemigroupPtr> SemigroupOfTriple(const McAlisterTriple& triple, Progress& progress) {
  const size_t size = triple.order.size();
  if (size > kMaxTripleVertices) {
    return absl::InvalidArgumentError(
        absl::StrCat("X has ", size, " vertices, but the limit is ", kMaxTripleVertices));
  }
  progress.Begin(Phase::kSemigroup, 0);
  MemoryLease lease = progress.NewLease();
  RETURN_IF_ERROR(lease.Grow(PartialOrder::Bytes(size)));
  absl::StatusOr<PartialOrder> order = PartialOrder::Of(triple.order, progress);
  if (absl::IsInvalidArgument(order.status())) {
    return NoTriple("X is not a partial order: ", order.status().message());
  }
  RETURN_IF_ERROR(order.status());
  RETURN_IF_ERROR(CheckActsOnOrder(triple, *order, progress));
  std::vector<Point> places(size, kOutside);
  for (const uint32_t v : triple.semilattice) places[v] = 0;
  std::vector<uint32_t> members;
  for (const uint32_t v : order->from_the_top()) {
    if (places[v] == kOutside) continue;
    places[v] = members.size();
    members.push_back(v);
  }
  RETURN_IF_ERROR(CheckSemilattice(triple, *order, members, places, progress));

  MovedPoints moved(triple.group);
  RETURN_IF_ERROR(CheckPoints(size + moved.size()));
  MemoryLease temporary = progress.NewLease();
  RETURN_IF_ERROR(temporary.Grow(triple.group.size() * (sizeof(Perm) + 4 * moved.size())));
  std::vector<Perm> perms;
  perms.reserve(triple.group.size());
  for (const Permutation& g : triple.group) perms.push_back(moved.Encode(g).value());
  PermGroup group(moved.size());
  RETURN_IF_ERROR(group.AddAll(perms, progress));
  const auto kind = std::make_shared<TripleKind>(
      *std::move(order), std::move(members), std::move(places), std::move(moved), std::move(group));
  ASSIGN_OR_RETURN(const auto letters, kind->FindLetters(triple.group, temporary, progress));
  ASSIGN_OR_RETURN(Alphabet alphabet, AlphabetOfLiterals(*kind, letters, progress));
  return ExplorePartialPerms(kind, std::move(alphabet), std::move(lease), progress);
}

}  // namespace invcong
