#include "client/cli/script/sets/generators.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_cat.h"
#include "client/cli/script/sets/catalogue.h"
#include "client/cli/script/sets/derived.h"
#include "client/cli/script/sets/greens.h"
#include "client/cli/script/sets/members.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/values/differences.h"
#include "client/cli/script/values/elements.h"
#include "client/cli/script/values/kinds/kind.h"
#include "common/errors.h"
#include "common/status_macros.h"

namespace invcong::script {
namespace {

using Members = std::vector<Member>;

constexpr size_t kAllGenerators = SIZE_MAX;

// Whether it was generated as a semigroup, a monoid or a group. A name that a job or a program has
// bound does not record that, so it is read from the definition. It stays unspecified for a
// semigroup that is made from another, as no generators were given for it.
absl::StatusOr<v1::Value::Maker> MakerOf(Context& context, const Semigroup& semigroup) {
  if (semigroup.origin.maker != v1::Value::MAKER_UNSPECIFIED) return semigroup.origin.maker;
  ASSIGN_OR_RETURN(const Catalogue::Record* record, context.catalogue().RecordOf(semigroup.id()));
  return record->maker;
}

// Where the identity first is, or past the end.
size_t PositionOf(const std::optional<Literal>& one, const Members& generators) {
  return std::find_if(generators.begin(), generators.end(),
                      [&](const Member& x) { return x.element == one; }) -
         generators.begin();
}

// The position of the generator that GAP takes out, which is the identity if the others have the
// same one; or past the end.
absl::StatusOr<size_t> RemovedByGap(Context& context, const Semigroup& semigroup,
                                    const Members& generators) {
  const std::optional<Literal> one = OneOf(generators);
  const size_t position = PositionOf(one, generators);
  if (position == generators.size()) return position;
  Members others = generators;
  others.erase(others.begin() + position);
  if (OneOf(others) != one) return generators.size();
  ASSIGN_OR_RETURN(const v1::Value::Maker maker, MakerOf(context, semigroup));
  const bool keeps = maker == v1::Value::MAKER_GROUP || maker == v1::Value::MAKER_UNSPECIFIED;
  return keeps ? generators.size() : position;
}

// How many of the first generators of a family are known to be GAP's too.
size_t SharedWithGap(v1::Family family, const Members& generators) {
  if (family == v1::FAMILY_POPI || family == v1::FAMILY_PORI) return 0;
  if (family != v1::FAMILY_POI && family != v1::FAMILY_PODI) return generators.size();
  // Both start with the shift, unless there are so few points that it is a symmetric inverse
  // monoid.
  const auto* shift =
      generators.empty() ? nullptr : std::get_if<PartialPerm>(&generators[0].element);
  return shift != nullptr && shift->domain.size() >= (family == v1::FAMILY_POI ? 1 : 2) ? 1 : 0;
}

// For generators as an inverse semigroup. The script does not remember whether it asked for
// products only, so this warns also where it did not.
void WarnOfInverses(Context& context, const Semigroup& semigroup, const Members& generators) {
  if (semigroup.origin.family != v1::FAMILY_UNSPECIFIED) return;
  if (MakerOf(context, semigroup).value_or(v1::Value::MAKER_SEMIGROUP) ==
      v1::Value::MAKER_UNSPECIFIED)
    return;
  absl::flat_hash_set<std::string> earlier;
  for (const Member& x : generators) {
    const std::optional<Literal> inverse = InvertLiteral(x.element);
    if (inverse && *inverse != x.element && earlier.contains(ToString(*inverse))) {
      context.Warn(Difference::kInversesAmongGenerators);
      return;
    }
    earlier.insert(ToString(x.element));
  }
}

// The generators as the script knows them, with a warning if GAP's may differ within the first
// `used`.
absl::StatusOr<Members> GivenGenerators(Context& context, const Semigroup& semigroup, size_t used) {
  if (semigroup.origin.maker == v1::Value::MAKER_EMPTY_GROUP) return Members();
  ASSIGN_OR_RETURN(Members generators, StoredGenerators(context, semigroup));
  if (used == kAllGenerators) used = generators.size();
  if (used > generators.size() || used == 0) return generators;
  if (SharedWithGap(semigroup.origin.family, generators) < used) {
    context.Warn(Difference::kGeneratorsOfFamily);
  } else {
    ASSIGN_OR_RETURN(const size_t removed, RemovedByGap(context, semigroup, generators));
    if (removed < used) context.Warn(Difference::kIdentityAmongGenerators);
  }
  if (!semigroup.origin.gap_cycles) return generators;
  for (Member& x : generators) x = WithNotation(std::move(x), Notation::kGapCycles);
  return generators;
}

constexpr size_t kMostProducts = 20'000;

// The idempotents x x^-1 and x^-1 x of an element, serialized.
using Ends = std::pair<std::string, std::string>;

Ends EndsOf(const GreensClass::Location& location) {
  return {location.left_idempotent().SerializeAsString(),
          location.right_idempotent().SerializeAsString()};
}

absl::StatusOr<std::vector<Ends>> EndsOfAll(Context& context, const std::string& home,
                                            const Members& elements) {
  constexpr int kAtOnce = 256;
  std::vector<Ends> ends;
  for (size_t next = 0; next < elements.size();) {
    v1::LocateElementsRequest request;
    request.set_semigroup(home);
    for (; next < elements.size() && request.elements_size() < kAtOnce; ++next)
      RETURN_IF_ERROR(WriteElement(context, elements[next], home, *request.add_elements()));
    ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
    for (const auto& location : response.locations()) ends.push_back(EndsOf(location));
  }
  return ends;
}

// Whether some product w of the generators takes x, which has these ends, into the group of x x^-1.
// Exactly then is x^-1 a product: for x w = x x^-1, it is w x w. The search goes through one member
// of each H-class that it reaches in the R-class of x, and counts its `products`.
absl::StatusOr<bool> ReachesGroup(Context& context, const std::string& home, const Member& x,
                                  const Ends& ends, const Members& generators, size_t& products) {
  ASSIGN_OR_RETURN(const Member start, MemberOf(context, home, x.element));
  Members reached = {start};
  absl::flat_hash_set<std::string> seen = {ends.second};
  for (size_t next = 0; next < reached.size(); ++next) {
    for (const Member& generator : generators) {
      RETURN_IF_ERROR(context.host().CheckInterrupt());
      if (++products > kMostProducts) {
        return absl::OutOfRangeError(absl::StrCat("the inverse of ", Excerpt(x.element),
                                                  " is not found within ", kMostProducts,
                                                  " products: to add it, use InverseSemigroup"));
      }
      ASSIGN_OR_RETURN(Member product,
                       ProductOnServer(context, {{reached[next], 1}, {generator, 1}}));
      ASSIGN_OR_RETURN(const GreensClass::Location location, Locate(context, home, product));
      const auto [left, right] = EndsOf(location);
      if (left != ends.first) continue;
      if (right == left) return true;
      if (seen.insert(right).second) reached.push_back(std::move(product));
    }
  }
  return false;
}

}  // namespace

absl::Status CheckProductsHaveInverses(Context& context, const std::string& home,
                                       const Members& generators) {
  ASSIGN_OR_RETURN(const std::vector<Ends> ends, EndsOfAll(context, home, generators));
  // The ends of some products.
  absl::flat_hash_set<Ends> known(ends.begin(), ends.end());
  size_t products = 0;
  for (size_t i = 0; i < generators.size(); ++i) {
    const Ends back = {ends[i].second, ends[i].first};
    if (!known.insert(back).second) continue;
    ASSIGN_OR_RETURN(const bool found,
                     ReachesGroup(context, home, generators[i], ends[i], generators, products));
    if (found) continue;
    return Refusal(
        Reason::kNotInverse,
        absl::StrCat("the products are not an inverse semigroup: generator ", i + 1, ", ",
                     Excerpt(generators[i].element), ", has no inverse among them"));
  }
  return absl::OkStatus();
}

absl::Status CheckInOneGroup(Context& context, const std::string& home, const Members& generators) {
  ASSIGN_OR_RETURN(const std::vector<Ends> ends, EndsOfAll(context, home, generators));
  for (size_t i = 0; i < generators.size(); ++i) {
    if (ends[i].first == ends[0].first && ends[i].second == ends[0].first) continue;
    return absl::InvalidArgumentError(
        absl::StrCat("generator ", i + 1, ", ", Excerpt(generators[i].element),
                     i == 0 ? ", lies in no group" : ", is not in the group of the first"));
  }
  return absl::OkStatus();
}

bool HasOnlyRememberedInverse(const Member& x) {
  return !x.semigroup.empty() && !IsName(x) && !InvertLiteral(x.element);
}

absl::Status AddRememberedInverses(Context& context, Members& elements) {
  for (size_t i = 0, given = elements.size(); i < given; ++i) {
    if (!HasOnlyRememberedInverse(elements[i])) continue;
    ASSIGN_OR_RETURN(Member inverse, ProductOnServer(context, {{elements[i], -1}}));
    elements.push_back(std::move(inverse));
  }
  return absl::OkStatus();
}

absl::StatusOr<Members> StoredGenerators(Context& context, const Semigroup& semigroup) {
  v1::DescribeSemigroupRequest request;
  request.set_semigroup(semigroup.id());
  request.set_include_generators(true);
  ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
  Members generators;
  for (const v1::Element& message : response.generators()) {
    ASSIGN_OR_RETURN(generators.emplace_back(), MemberOf(context, semigroup.id(), message));
  }
  return generators;
}

absl::StatusOr<Members> AllGenerators(Context& context, const Semigroup& semigroup) {
  ASSIGN_OR_RETURN(Members generators, StoredGenerators(context, semigroup));
  if (semigroup.info.elements_are_classes()) return generators;
  if (const std::optional<Literal> one = OneOf(generators)) {
    ASSIGN_OR_RETURN(const bool has_one, AllElements(semigroup).Contains(context, {*one}));
    if (has_one) generators.push_back({*one});
  }
  return generators;
}

absl::StatusOr<Value> GeneratorsOf(Context& context, const Semigroup& semigroup) {
  ASSIGN_OR_RETURN(const Members generators, GivenGenerators(context, semigroup, kAllGenerators));
  return MakeList({generators.begin(), generators.end()});
}

absl::StatusOr<Value> MonoidGeneratorsOf(Context& context, const Semigroup& semigroup) {
  ASSIGN_OR_RETURN(const Members generators, GivenGenerators(context, semigroup, kAllGenerators));
  WarnOfInverses(context, semigroup, generators);
  return MakeList({generators.begin(), generators.end()});
}

absl::StatusOr<Value> GeneratorOf(Context& context, const Value& value, const BigInt& number) {
  ASSIGN_OR_RETURN(const Semigroup semigroup,
                   AsSemigroup(context, value, "what stands before '.'"));
  const size_t used = number.fits_uint_p() ? number.get_ui() : 0;
  ASSIGN_OR_RETURN(const Members generators, GivenGenerators(context, semigroup, used));
  if (used >= 1 && used <= generators.size()) return generators[used - 1];
  return absl::OutOfRangeError(absl::StrCat("there is no generator ", number.get_str(),
                                            ": the semigroup has ", generators.size()));
}

absl::StatusOr<Value> SemigroupGeneratorsOf(Context& context, const Semigroup& semigroup) {
  ASSIGN_OR_RETURN(Members generators, StoredGenerators(context, semigroup));
  WarnOfInverses(context, semigroup, generators);
  const std::optional<Literal> one = OneOf(generators);
  // GAP moves a given identity to the end.
  ASSIGN_OR_RETURN(const size_t removed, RemovedByGap(context, semigroup, generators));
  if (SharedWithGap(semigroup.origin.family, generators) < generators.size()) {
    context.Warn(Difference::kGeneratorsOfFamily);
  } else if (removed + 1 < generators.size()) {
    context.Warn(Difference::kIdentityAmongGenerators);
  }
  if (one && PositionOf(one, generators) == generators.size()) {
    ASSIGN_OR_RETURN(const v1::Value::Maker maker, MakerOf(context, semigroup));
    if (maker == v1::Value::MAKER_MONOID) {
      if (semigroup.origin.gap_cycles) context.Warn(Difference::kCycles);
      generators.push_back(MemberOf(semigroup.id(), *one));
    }
  }
  if (semigroup.origin.gap_cycles) {
    for (Member& x : generators) x = WithNotation(std::move(x), Notation::kGapCycles);
  }
  return MakeList({generators.begin(), generators.end()});
}

}  // namespace invcong::script
