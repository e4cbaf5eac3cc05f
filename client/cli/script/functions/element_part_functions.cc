// Functions for the domain, the image and the rank of an element, and for its natural order. They
// need the server only for elements that mean nothing apart from a semigroup.

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/script/functions/arguments.h"
#include "client/cli/script/functions/function.h"
#include "client/cli/script/functions/subjects.h"
#include "client/cli/script/operators/arithmetic.h"
#include "client/cli/script/sets/greens.h"
#include "client/cli/script/sets/members.h"
#include "client/cli/script/values/elements.h"
#include "common/status_macros.h"

namespace invcong::script {
namespace {

// An element of a quotient is refused, as the domain or the rank of its representative says nothing
// about the class.
template <typename T>
absl::StatusOr<T> ElementOfKind(const Arguments& arguments, size_t i, const char* wanted) {
  ASSIGN_OR_RETURN(Member x, arguments.Element(i));
  if (x.is_class) {
    return absl::InvalidArgumentError(absl::StrCat(
        Arguments::Name(i), " must be ", wanted,
        ", but is an element of a quotient: for one of its class use PreImagesRepresentative"));
  }
  if (auto* element = std::get_if<T>(&x.element)) return std::move(*element);
  return WrongType(Arguments::Name(i), wanted, arguments[i]);
}

absl::StatusOr<PartialPerm> PartialPermIn(const Arguments& arguments, size_t i) {
  return ElementOfKind<PartialPerm>(arguments, i, "a partial permutation");
}

template <std::vector<uint32_t> PartialPerm::*kPoints, bool kSorted>
absl::StatusOr<Value> PointsOfMap(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const PartialPerm map, PartialPermIn(arguments, 0));
  std::vector<int64_t> points((map.*kPoints).begin(), (map.*kPoints).end());
  if (kSorted) std::ranges::sort(points);
  return MakeIntegers(std::move(points));
}

template <std::vector<uint32_t> PartialPerm::*kPoints>
absl::StatusOr<Value> LargestPointOfMap(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const PartialPerm map, PartialPermIn(arguments, 0));
  return BigInt((map.*kPoints).empty() ? 0 : std::ranges::max(map.*kPoints));
}

absl::StatusOr<Value> DegreeOfTransformation(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const auto x, ElementOfKind<Transformation>(arguments, 0, "a transformation"));
  return BigInt(x.images.size());
}

absl::StatusOr<Value> DegreeOfBipartition(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const auto x, ElementOfKind<Bipartition>(arguments, 0, "a bipartition"));
  return BigInt(x.degree());
}

absl::StatusOr<Value> PreimageOfPoint(const Arguments& arguments) {
  ASSIGN_OR_RETURN(PartialPerm map, PartialPermIn(arguments, 0));
  ASSIGN_OR_RETURN(const BigInt point, arguments.Count(1));
  return Divide(arguments.context, point, Member{std::move(map)});
}

absl::StatusOr<Value> RankOfPartialPerm(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const PartialPerm map, PartialPermIn(arguments, 0));
  return BigInt(map.domain.size());
}

absl::StatusOr<Value> RankOfTransformation(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const auto x, ElementOfKind<Transformation>(arguments, 0, "a transformation"));
  const size_t degree = x.images.size();
  std::set<int64_t> images;
  if (arguments.size() == 2 && !IntegerIn(arguments[1])) {
    ASSIGN_OR_RETURN(const auto points, AsIntegers(arguments[1], Arguments::Name(1), 1));
    for (const int64_t point : points)
      images.insert(std::cmp_less_equal(point, degree) ? x.images[point - 1] : point);
    return BigInt(images.size());
  }
  BigInt count = degree;
  if (arguments.size() == 2) {
    ASSIGN_OR_RETURN(count, arguments.Count(1));
  }
  const size_t moved = count < degree ? count.get_ui() : degree;
  images.insert(x.images.begin(), x.images.begin() + moved);
  return BigInt(count - moved + images.size());
}

template <bool kAsSet>
absl::StatusOr<Value> ImagesOfTransformation(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const auto x, ElementOfKind<Transformation>(arguments, 0, "a transformation"));
  BigInt count = x.images.size();
  if (arguments.size() == 2) {
    ASSIGN_OR_RETURN(count, arguments.Count(1));
  }
  if (count > kMaxListEntries)
    return absl::OutOfRangeError(absl::StrCat("a list may have ", kMaxListEntries, " entries"));
  std::vector<int64_t> images(count.get_ui());
  std::iota(images.begin(), images.end(), 1);
  std::copy_n(x.images.begin(), std::min(images.size(), x.images.size()), images.begin());
  if (kAsSet) {
    std::ranges::sort(images);
    images.erase(std::unique(images.begin(), images.end()), images.end());
  }
  return MakeIntegers(std::move(images));
}

absl::StatusOr<Value> RankOfBipartition(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const auto x, ElementOfKind<Bipartition>(arguments, 0, "a bipartition"));
  return BigInt(x.Rank());
}

absl::StatusOr<Value> RankOfMatrix(const FieldMatrix& x) {
  const FiniteField& field = *x.field;
  const size_t n = x.dimension;
  std::vector<uint8_t> entries = x.entries;
  size_t rank = 0;
  for (size_t column = 0; column < n; ++column) {
    size_t pivot = rank;
    while (pivot < n && entries[pivot * n + column] == 0) ++pivot;
    if (pivot == n) continue;
    for (size_t j = 0; j < n; ++j) std::swap(entries[pivot * n + j], entries[rank * n + j]);
    const uint8_t scale = field.Negate(field.Invert(entries[rank * n + column]));
    for (size_t row = rank + 1; row < n; ++row) {
      const uint8_t factor = field.Multiply(scale, entries[row * n + column]);
      for (size_t j = column; j < n; ++j) {
        uint8_t& entry = entries[row * n + j];
        entry = field.Add(entry, field.Multiply(factor, entries[rank * n + j]));
      }
    }
    ++rank;
  }
  return BigInt(rank);
}

absl::StatusOr<Value> RankOfAny(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Member x, arguments.Element(0));
  if (std::holds_alternative<Transformation>(x.element)) return RankOfTransformation(arguments);
  if (std::holds_alternative<Bipartition>(x.element)) return RankOfBipartition(arguments);
  if (std::holds_alternative<PartialPerm>(x.element)) return RankOfPartialPerm(arguments);
  ASSIGN_OR_RETURN(const auto matrix,
                   ElementOfKind<FieldMatrix>(arguments, 0,
                                              "a partial permutation, a transformation, a "
                                              "bipartition or a matrix over a field"));
  return RankOfMatrix(matrix);
}

// It takes each point to the least one with the same image.
absl::StatusOr<Transformation> WithKernelOf(const Transformation& x) {
  std::map<uint32_t, uint32_t> least;
  std::vector<uint32_t> images;
  for (const uint32_t image : x.images)
    images.push_back(least.try_emplace(image, images.size() + 1).first->second);
  return Transformation::Make(std::move(images));
}

// It takes each point to the nearest image that is not above it, or else to the least image.
absl::StatusOr<Transformation> WithImageOf(const Transformation& x) {
  const std::set<uint32_t> kept(x.images.begin(), x.images.end());
  std::vector<uint32_t> images;
  for (uint32_t point = 1; point <= x.images.size(); ++point) {
    const auto above = kept.upper_bound(point);
    images.push_back(above == kept.begin() ? *above : *std::prev(above));
  }
  return Transformation::Make(std::move(images));
}

template <bool kLeft>
absl::StatusOr<Value> OneOnSide(const Arguments& arguments) {
  Context& context = arguments.context;
  ASSIGN_OR_RETURN(const Member x, arguments.Element(0));
  const auto* map = std::get_if<Transformation>(&x.element);
  if (map != nullptr && !x.is_class)
    return AsMember(kLeft ? WithKernelOf(*map) : WithImageOf(*map));
  std::optional<Literal> inverse = InvertLiteral(x.element);
  if (const auto* blocks = std::get_if<Bipartition>(&x.element)) inverse = blocks->Star();
  if (inverse && !x.is_class) {
    return Member{
        (kLeft ? MultiplyLiterals(x.element, *inverse) : MultiplyLiterals(*inverse, x.element))
            .value()};
  }
  if (x.semigroup.empty()) {
    return absl::InvalidArgumentError(absl::StrCat(
        Excerpt(x.element), " has an inverse only within a semigroup: use ElementOf(S, x)"));
  }
  ASSIGN_OR_RETURN(const GreensClass::Location location, Locate(context, x.semigroup, x));
  return MemberOf(context, x.semigroup,
                  kLeft ? location.left_idempotent() : location.right_idempotent());
}

absl::StatusOr<Value> IsRestriction(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const PartialPerm x, PartialPermIn(arguments, 0));
  ASSIGN_OR_RETURN(const PartialPerm y, PartialPermIn(arguments, 1));
  return Truth{std::ranges::all_of(
      x.domain, [&](uint32_t point) { return x.ImageOf(point) == y.ImageOf(point); })};
}

absl::StatusOr<Value> IsCoarsening(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const auto x, ElementOfKind<Bipartition>(arguments, 0, "a block bijection"));
  ASSIGN_OR_RETURN(const auto y, ElementOfKind<Bipartition>(arguments, 1, "a block bijection"));
  if (!x.IsBlockBijection() || !y.IsBlockBijection())
    return absl::InvalidArgumentError("each block of both must have points on both sides");
  return Truth{x.degree() == y.degree() && x.Times(x.Star()).Times(y) == x};
}

}  // namespace

std::vector<Function> ElementPartFunctions() {
  return {
      {"DomainOfPartialPerm", "x", 1, 1, "The points where x is defined, increasing.",
       "DomainOfPartialPerm(x);", PointsOfMap<&PartialPerm::domain, false>},
      {"ImageListOfPartialPerm", "x", 1, 1, "The images of those points, in their order.",
       "ImageListOfPartialPerm(x);", PointsOfMap<&PartialPerm::images, false>},
      {"ImageSetOfPartialPerm", "x", 1, 1, "The images, increasing.", "ImageSetOfPartialPerm(x);",
       PointsOfMap<&PartialPerm::images, true>},
      {"DegreeOfPartialPerm", "x", 1, 1, "The largest point where x is defined, or 0.",
       "DegreeOfPartialPerm(x);", LargestPointOfMap<&PartialPerm::domain>},
      {"CodegreeOfPartialPerm", "x", 1, 1, "The largest image, or 0.", "CodegreeOfPartialPerm(x);",
       LargestPointOfMap<&PartialPerm::images>},
      {"PreImagePartialPerm", "x, i", 2, 2,
       "The point that x takes to i, or fail. The same as i / x.", "PreImagePartialPerm(x, 4);",
       PreimageOfPoint},
      {"RankOfPartialPerm", "x", 1, 1, "The number of points where x is defined.",
       "RankOfPartialPerm(x);", RankOfPartialPerm},
      {"RankOfTransformation", "x [, n or points]", 1, 2,
       "The number of images of 1 .. n or of a list. By default n is the last point that is moved "
       "or moved to.",
       "RankOfTransformation(Transformation([1, 1, 2]), 5);", RankOfTransformation},
      {"ImageSetOfTransformation", "x [, n]", 1, 2,
       "The images of 1 .. n, increasing, with n as for RankOfTransformation.",
       "ImageSetOfTransformation(Transformation([3, 3, 2]));", ImagesOfTransformation<true>},
      {"ImageListOfTransformation", "x [, n]", 1, 2,
       "The images of 1 .. n in that order, with n as for RankOfTransformation.",
       "ImageListOfTransformation(Transformation([3, 3, 2]));", ImagesOfTransformation<false>},
      {"DegreeOfTransformation", "x", 1, 1, "The last point that is moved or moved to, or 0.",
       "DegreeOfTransformation(Transformation([3, 3, 2]));", DegreeOfTransformation},
      {"DegreeOfBipartition", "x", 1, 1, "The number of points on each side.",
       "DegreeOfBipartition(Bipartition([[1, 2, -1], [-2]]));", DegreeOfBipartition},
      {"RankOfBipartition", "x", 1, 1, "The number of blocks with points on both sides.",
       "RankOfBipartition(Bipartition([[1, 2, -1], [-2]]));", RankOfBipartition},
      {"Rank", "x", 1, 1, "Any of those ranks, or that of a matrix over a field.", "Rank(x);",
       RankOfAny},
      {"LeftOne", "x", 1, 1,
       "x * x^-1. For a transformation, the idempotent with its kernel that GAP chooses.",
       "LeftOne(x);", OneOnSide<true>},
      {"RightOne", "x", 1, 1,
       "x^-1 * x. For a transformation, the idempotent with its image that GAP chooses.",
       "RightOne(x);", OneOnSide<false>},
      {"NaturalLeqPartialPerm", "x, y", 2, 2, "Whether x is a restriction of y.",
       "NaturalLeqPartialPerm([1 2], x);", IsRestriction},
      {"NaturalLeqBlockBijection", "x, y", 2, 2,
       "Whether each block of x is a union of those of y.",
       "NaturalLeqBlockBijection(Bipartition([[1, 2, -1, -2]]), Bipartition([[1, -2], [2, -1]]));",
       IsCoarsening},
  };
}

}  // namespace invcong::script
