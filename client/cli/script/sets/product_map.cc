#include "client/cli/script/sets/product_map.h"

#include <optional>
#include <set>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/script/sets/derived.h"
#include "client/cli/script/sets/generators.h"
#include "client/cli/script/sets/members.h"
#include "client/cli/script/sets/quotients.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/values/elements.h"
#include "common/errors.h"
#include "common/status_macros.h"

namespace invcong::script {

const char* ProductMap::FunctionOf(Direction direction) {
  return direction == Direction::kProjection ? "Projection" : "Embedding";
}

absl::StatusOr<Value> ProductMap::Make(Context& context, Direction direction,
                                       const Semigroup& product, const BigInt& position) {
  const std::vector<std::string>& factors = product.origin.factors;
  if (factors.empty()) {
    return absl::InvalidArgumentError(
        "argument 1 must be a result of DirectProduct, made without --detach");
  }
  if (position < 1 || position > factors.size()) {
    return absl::OutOfRangeError(absl::StrCat("there is no factor ", position.get_str(),
                                              ": the product has ", factors.size()));
  }
  for (size_t i = 0; direction == Direction::kEmbedding && i < factors.size(); ++i) {
    if (position == i + 1) continue;
    ASSIGN_OR_RETURN(const std::optional<Member> one, IdentityOf(context, factors[i]));
    if (!one)
      return Refusal(Reason::kNoIdentity, absl::StrCat("factor ", i + 1, " has no identity"));
  }
  ASSIGN_OR_RETURN(Semigroup factor, context.SemigroupWithId(factors[position.get_ui() - 1]));
  return MakeHandle<ProductMap>(direction, product, position.get_ui(), std::move(factor));
}

ProductMap::ProductMap(Direction direction, const Semigroup& product, uint32_t position,
                       Semigroup factor)
    : Homomorphism(FunctionOf(direction), {product, BigInt(position)}),
      direction_(direction),
      position_(position),
      factor_(std::move(factor)) {}

absl::StatusOr<Values> ProductMap::ImagesOf(Context& context, const Values& elements) const {
  constexpr int kAtOnce = 1024;
  Values images;
  std::set<std::string> seen;
  for (size_t next = 0; next < elements.size();) {
    v1::MapDirectProductRequest request;
    for (const std::string& factor : product().origin.factors) request.add_factors(factor);
    if (projects()) {
      request.set_projection(position_);
    } else {
      request.set_embedding(position_);
    }
    for (; next < elements.size() && request.elements_size() < kAtOnce; ++next) {
      ASSIGN_OR_RETURN(const Member x,
                       AsElementOf(context, source().id(), elements[next], kMapped));
      RETURN_IF_ERROR(WriteElement(context, x, source().id(), *request.add_elements()));
    }
    ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
    for (const v1::Element& image : response.images()) {
      if (!seen.insert(image.SerializeAsString()).second) continue;
      ASSIGN_OR_RETURN(images.emplace_back(), MemberOf(context, target().id(), image));
    }
  }
  return images;
}

absl::StatusOr<Value> ProductMap::Image(Context& context) const {
  return projects() ? factor_ : ImageOf(context, factor_);
}

absl::StatusOr<Value> ProductMap::ImageOf(Context& context, const Value& value) const {
  if (StandsForSemigroup(value)) {
    ASSIGN_OR_RETURN(const Semigroup part, AsSemigroup(context, value, kMapped));
    ASSIGN_OR_RETURN(const std::vector<Member> generators, AllGenerators(context, part));
    ASSIGN_OR_RETURN(const Values images,
                     ImagesOf(context, {generators.begin(), generators.end()}));
    return SubsemigroupOf(context, target(), images);
  }
  ASSIGN_OR_RETURN(const bool is_element, IsOneElementOf(context, source().id(), value));
  if (is_element) {
    ASSIGN_OR_RETURN(const Values images, ImagesOf(context, {value}));
    return images.at(0);
  }
  ASSIGN_OR_RETURN(const Values items, Fetch(context, value, kMapped));
  ASSIGN_OR_RETURN(Values images, ImagesOf(context, items));
  return MakeList(std::move(images));
}

// Two homomorphisms between the same semigroups are equal if they agree on the generators.
absl::StatusOr<bool> ProductMap::Equals(Context& context, const Homomorphism& other) const {
  const auto* map = dynamic_cast<const ProductMap*>(&other);
  if (map == nullptr) return false;
  for (const auto end : {&ProductMap::source, &ProductMap::target}) {
    ASSIGN_OR_RETURN(const bool same, context.catalogue().AreEqualSemigroups((this->*end)().id(),
                                                                             (map->*end)().id()));
    if (!same) return false;
  }
  ASSIGN_OR_RETURN(const std::vector<Member> generators, AllGenerators(context, source()));
  for (const Member& x : generators) {
    ASSIGN_OR_RETURN(const Values ours, ImagesOf(context, {x}));
    ASSIGN_OR_RETURN(const Values theirs, map->ImagesOf(context, {x}));
    ASSIGN_OR_RETURN(const bool same, AreOneElement(context, std::get<Member>(ours.at(0)),
                                                    std::get<Member>(theirs.at(0))));
    if (!same) return false;
  }
  return true;
}

}  // namespace invcong::script
