// Functions for the natural map onto a quotient, and for the maps of a direct product.

#include <optional>
#include <utility>
#include <vector>

#include "client/cli/script/functions/arguments.h"
#include "client/cli/script/functions/function.h"
#include "client/cli/script/functions/subjects.h"
#include "client/cli/script/sets/derived.h"
#include "client/cli/script/sets/homomorphism.h"
#include "client/cli/script/sets/natural_map.h"
#include "client/cli/script/sets/product_map.h"
#include "client/cli/script/sets/sets.h"
#include "common/status_macros.h"

namespace invcong::script {
namespace {

absl::StatusOr<Congruence> DivisorIn(const Arguments& arguments) {
  ASSIGN_OR_RETURN(std::optional<Congruence> rho, DivisorOf(arguments.context, arguments[0]));
  if (!rho) return WrongType(Arguments::Name(0), "a quotient", arguments[0]);
  return *std::move(rho);
}

absl::StatusOr<Value> MakeNaturalMap(const Arguments& arguments) {
  ASSIGN_OR_RETURN(Congruence rho, DivisorIn(arguments));
  return MakeHandle<NaturalMap>(arguments[0], std::move(rho));
}

absl::StatusOr<Value> SemigroupDivided(const Arguments& arguments) {
  if (const auto* quotient = arguments[0].As<Quotient>()) return quotient->arguments()[0];
  ASSIGN_OR_RETURN(const Congruence rho, DivisorIn(arguments));
  return SemigroupUnder(arguments.context, rho);
}

template <ProductMap::Direction kDirection>
absl::StatusOr<Value> MakeProductMap(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup product, arguments.Semigroup(0));
  ASSIGN_OR_RETURN(const BigInt position, arguments.Count(1));
  return ProductMap::Make(arguments.context, kDirection, product, position);
}

template <ProductMap::Direction kDirection>
Function ProductMapMaker(const char* help, const char* example) {
  return {
      ProductMap::FunctionOf(kDirection), "D, i", 2, 2, help, example, MakeProductMap<kDirection>,
      MakeProductMap<kDirection>};
}

absl::StatusOr<Value> ImageUnderMap(const Arguments& arguments) {
  const auto* map = arguments[0].As<Homomorphism>();
  if (map == nullptr) {
    return WrongType(Arguments::Name(0),
                     "a QuotientSemigroupHomomorphism, a Projection or an Embedding", arguments[0]);
  }
  return arguments.size() == 1 ? map->Image(arguments.context)
                               : map->ImageOf(arguments.context, arguments[1]);
}

absl::StatusOr<Value> PreimageUnderMap(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const NaturalMap* map, arguments.NaturalMap(0));
  return map->PreimageOf(arguments.context, arguments[1]);
}

absl::StatusOr<Value> OnePreimage(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const NaturalMap* map, arguments.NaturalMap(0));
  ASSIGN_OR_RETURN(const Value block, map->ClassOf(arguments.context, arguments[1]));
  return block.As<Class>()->Representative(arguments.context);
}

}  // namespace

std::vector<Function> MapFunctions() {
  using Result = absl::StatusOr<Value>;
  return {
      {NaturalMap::kFunction, "Q", 1, 1, "The natural map onto a quotient.",
       "x ^ QuotientSemigroupHomomorphism(S / rho);", MakeNaturalMap, MakeNaturalMap},
      {"QuotientSemigroupPreimage", "Q", 1, 1, "The S of S / rho.",
       "QuotientSemigroupPreimage(S / rho);", SemigroupDivided},
      {"QuotientSemigroupCongruence", "Q", 1, 1, "The rho of S / rho.",
       "QuotientSemigroupCongruence(S / rho);",
       [](const Arguments& arguments) -> Result { return DivisorIn(arguments); }},
      {"Image", "map [, x]", 1, 2,
       "What a map makes of an element, a list or a subsemigroup, and a natural map of a "
       "congruence.",
       "Image(QuotientSemigroupHomomorphism(S / rho), x);", ImageUnderMap},
      {"PreImages", "map, x", 2, 2,
       "The class that an element of a quotient stands for; the members of those of a list; or the "
       "congruence above rho that gives one on S / rho.",
       "Size(PreImages(QuotientSemigroupHomomorphism(S / rho), x));", PreimageUnderMap},
      {"PreImagesRepresentative", "map, x", 2, 2, "The Representative of that class.",
       "PreImagesRepresentative(QuotientSemigroupHomomorphism(S / rho), x);", OnePreimage},
      ProductMapMaker<ProductMap::Direction::kProjection>(
          "The map from a result of DirectProduct onto its i-th factor.",
          "Image(Projection(DirectProduct(S, POI(2)), 2));"),
      ProductMapMaker<ProductMap::Direction::kEmbedding>(
          "The map from the i-th factor into a result of DirectProduct. The other factors must "
          "have identities.",
          "x ^ Embedding(DirectProduct(S, POI(2)), 1);"),
  };
}

}  // namespace invcong::script
