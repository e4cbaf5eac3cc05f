#include "client/cli/script/natural_map.h"

#include <set>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/script/derived.h"
#include "client/cli/script/elements.h"
#include "client/cli/script/generators.h"
#include "common/status_macros.h"
#include "proto/convert.h"

namespace invcong::script {
namespace {

constexpr const char* kMapped = "what is mapped";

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
  v1::SemigroupDefinition definition;
  v1::ElementsOf& list = *definition.mutable_subsemigroup();
  list.set_semigroup(quotient.id());
  for (const Value& x : images) ToMessage(std::get<Member>(x).element, *list.add_elements());
  return context.Define(MadeFrom(quotient, std::move(definition)));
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
  // A class is an element if the map starts from its quotient, and otherwise a set.
  const Class* one = AsCongruenceClass(value);
  const bool is_element = one != nullptr ? one->semigroup_id() != rho_.semigroup()
                                         : LooksLikeElement(value) || !AsCollection(value, "").ok();
  if (is_element) {
    ASSIGN_OR_RETURN(const Member x, AsElementOf(context, rho_.semigroup(), value, kMapped));
    return NaturalImage(context, rho_, x);
  }
  ASSIGN_OR_RETURN(const Values items, Fetch(context, value, kMapped));
  ASSIGN_OR_RETURN(Values images, ImagesOfAll(context, rho_, items));
  return MakeList(std::move(images));
}

absl::StatusOr<Value> NaturalMap::ClassOf(Context& context, const Value& x) const {
  const Class* one = AsCongruenceClass(x);
  if (one != nullptr && one->congruence().id() == rho_.id()) return x;
  ASSIGN_OR_RETURN(const Semigroup image, QuotientBy(context, rho_));
  ASSIGN_OR_RETURN(const Member given, AsElementOf(context, image.id(), x, kMapped));
  v1::Element unused;
  RETURN_IF_ERROR(WriteElement(context, given, image.id(), unused));
  ASSIGN_OR_RETURN(const Member element, ElementIn(context, image, given, kMapped));
  return ClassStoodFor(context, rho_, element);
}

absl::StatusOr<Value> NaturalMap::PreimageOf(Context& context, const Value& value) const {
  if (const auto* sigma = value.As<Congruence>()) {
    ASSIGN_OR_RETURN(Definition definition, Back(context, *sigma));
    return context.Define(std::move(definition));
  }
  const Class* one = AsCongruenceClass(value);
  if (LooksLikeElement(value) || !AsCollection(value, "").ok() ||
      (one != nullptr && one->semigroup_id() == rho_.semigroup())) {
    return ClassOf(context, value);
  }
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
  if (sigma.semigroup() != rho_.semigroup())
    return absl::InvalidArgumentError("the congruence is not on the semigroup that is mapped");
  ASSIGN_OR_RETURN(const Semigroup image, QuotientBy(context, rho_));
  v1::CongruenceDefinition definition;
  definition.set_semigroup(image.id());
  definition.set_image(sigma.id());
  return Definition{std::move(definition), image.origin, image.info};
}

absl::StatusOr<Definition> NaturalMap::Back(Context& context, const Congruence& sigma) const {
  ASSIGN_OR_RETURN(const Semigroup image, QuotientBy(context, rho_));
  if (sigma.semigroup() != image.id())
    return absl::InvalidArgumentError("the congruence is not on the quotient");
  v1::CongruenceDefinition definition;
  definition.set_preimage(sigma.id());
  return Definition{std::move(definition), image.origin};
}

}  // namespace invcong::script
