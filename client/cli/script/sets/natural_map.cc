#include "client/cli/script/sets/natural_map.h"

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/script/sets/derived.h"
#include "client/cli/script/sets/generators.h"
#include "client/cli/script/sets/members.h"
#include "client/cli/script/sets/quotients.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/values/elements.h"
#include "common/status_macros.h"

namespace invcong::script {
namespace {

// The different images, in the order in which they are met.
absl::StatusOr<Values> ImagesOfAll(Context& context, const Congruence& rho, const Values& items) {
  constexpr int kAtOnce = 1024;
  ASSIGN_OR_RETURN(const Semigroup quotient, QuotientBy(context, rho));
  Values images;
  std::set<std::string> seen;
  for (size_t next = 0; next < items.size();) {
    v1::GetRepresentativesRequest request;
    request.set_congruence(rho.id());
    for (; next < items.size() && request.elements_size() < kAtOnce; ++next) {
      ASSIGN_OR_RETURN(const Member x, AsElementOf(context, rho.semigroup(), items[next],
                                                   absl::StrCat("entry ", next + 1)));
      RETURN_IF_ERROR(WriteElement(context, x, rho.semigroup(), *request.add_elements()));
    }
    ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
    for (const v1::Element& image : response.representatives()) {
      if (!seen.insert(image.SerializeAsString()).second) continue;
      ASSIGN_OR_RETURN(images.emplace_back(), MemberOf(context, quotient.id(), image));
    }
  }
  return images;
}

absl::StatusOr<Value> ImageOfSubsemigroup(Context& context, const Congruence& rho,
                                          const Semigroup& part) {
  ASSIGN_OR_RETURN(const std::vector<Member> generators, AllGenerators(context, part));
  ASSIGN_OR_RETURN(const Values images,
                   ImagesOfAll(context, rho, {generators.begin(), generators.end()}));
  ASSIGN_OR_RETURN(const Semigroup quotient, QuotientBy(context, rho));
  return SubsemigroupOf(context, quotient, images);
}

}  // namespace

absl::StatusOr<Value> NaturalMap::ImageOf(Context& context, const Value& value) const {
  if (const auto* sigma = value.As<Congruence>()) {
    ASSIGN_OR_RETURN(Definition definition, Forward(context, *sigma));
    return context.Define(std::move(definition));
  }
  if (StandsForSemigroup(value)) {
    ASSIGN_OR_RETURN(const Semigroup part, AsSemigroup(context, value, kMapped));
    return part.id() == rho_.semigroup() ? quotient() : ImageOfSubsemigroup(context, rho_, part);
  }
  ASSIGN_OR_RETURN(const bool is_element, IsOneElementOf(context, rho_.semigroup(), value));
  if (is_element) {
    ASSIGN_OR_RETURN(const Member x, AsElementOf(context, rho_.semigroup(), value, kMapped));
    return NaturalImage(context, rho_, x);
  }
  ASSIGN_OR_RETURN(const Values items, Fetch(context, value, kMapped));
  ASSIGN_OR_RETURN(Values images, ImagesOfAll(context, rho_, items));
  return MakeList(std::move(images));
}

absl::StatusOr<bool> NaturalMap::Equals(Context& context, const Homomorphism& other) const {
  const auto* map = dynamic_cast<const NaturalMap*>(&other);
  return map == nullptr ? false
                        : context.catalogue().AreEqualCongruences(rho_.id(), map->rho_.id());
}

absl::StatusOr<Value> NaturalMap::ClassOf(Context& context, const Value& x) const {
  const Class* one = AsCongruenceClass(x);
  if (one != nullptr && one->congruence().id() == rho_.id()) return x;
  ASSIGN_OR_RETURN(const Semigroup image, QuotientBy(context, rho_));
  ASSIGN_OR_RETURN(const Member given, AsElementOf(context, image.id(), x, kMapped));
  RETURN_IF_ERROR(CheckNotForeign(context, given, image.id()));
  ASSIGN_OR_RETURN(const Member element, ElementIn(context, image, given, kMapped));
  return ClassStoodFor(context, rho_, element);
}

absl::StatusOr<Value> NaturalMap::PreimageOf(Context& context, const Value& value) const {
  if (const auto* sigma = value.As<Congruence>()) {
    ASSIGN_OR_RETURN(Definition definition, Back(context, *sigma));
    return context.Define(std::move(definition));
  }
  const Class* one = AsCongruenceClass(value);
  // A class of a congruence on the semigroup is one element. One on the quotient is a set of them.
  ASSIGN_OR_RETURN(const bool is_element,
                   one != nullptr
                       ? context.catalogue().HaveOneHome(one->semigroup_id(), rho_.semigroup())
                       : LooksLikeElement(value) || !AsCollection(value, "").ok());
  if (is_element) return ClassOf(context, value);
  ASSIGN_OR_RETURN(const Values items, Fetch(context, value, kMapped));
  Values members;
  std::set<std::string> seen;
  for (const Value& item : items) {
    ASSIGN_OR_RETURN(const Value block, ClassOf(context, item));
    ASSIGN_OR_RETURN(const Member leader, block.As<Class>()->Representative(context));
    if (!seen.insert(ToString(leader.element)).second) continue;
    ASSIGN_OR_RETURN(const Values more, Fetch(context, block, "a class"));
    if (members.size() + more.size() > kMaxFetched) {
      return absl::OutOfRangeError(
          absl::StrCat("the preimage has more than the ", kMaxFetched,
                       " members that can serve as a list: take that of each element"));
    }
    members.insert(members.end(), more.begin(), more.end());
  }
  return MakeList(std::move(members));
}

absl::StatusOr<Definition> NaturalMap::Forward(Context& context, const Congruence& sigma) const {
  ASSIGN_OR_RETURN(const bool on_it,
                   context.catalogue().AreEqualSemigroups(sigma.semigroup(), rho_.semigroup()));
  if (!on_it)
    return absl::InvalidArgumentError("the congruence is not on the semigroup that is mapped");
  ASSIGN_OR_RETURN(const Semigroup image, QuotientBy(context, rho_));
  v1::CongruenceDefinition definition;
  definition.set_semigroup(image.id());
  definition.set_image(sigma.id());
  return Definition{std::move(definition), image.origin};
}

absl::StatusOr<Definition> NaturalMap::Back(Context& context, const Congruence& sigma) const {
  ASSIGN_OR_RETURN(const Semigroup image, QuotientBy(context, rho_));
  ASSIGN_OR_RETURN(const bool on_it,
                   context.catalogue().AreEqualSemigroups(sigma.semigroup(), image.id()));
  if (!on_it) return absl::InvalidArgumentError("the congruence is not on the quotient");
  v1::CongruenceDefinition definition;
  definition.set_preimage(sigma.id());
  if (sigma.semigroup() != image.id()) {
    // The server takes the map from the definition of the semigroup that the congruence is on.
    v1::CongruenceDefinition moved;
    moved.set_semigroup(image.id());
    moved.set_restriction(sigma.id());
    ASSIGN_OR_RETURN(const auto on_image, context.DefineAs<Congruence>({std::move(moved)}));
    definition.set_preimage(on_image.id());
  }
  return Definition{std::move(definition), image.origin};
}

}  // namespace invcong::script
