// The map from a semigroup onto its quotient.

#ifndef CLIENT_CLI_SCRIPT_SETS_NATURAL_MAP_H_
#define CLIENT_CLI_SCRIPT_SETS_NATURAL_MAP_H_

#include <utility>

#include "absl/status/statusor.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/sets/homomorphism.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

class NaturalMap final : public Homomorphism {
 public:
  static constexpr const char* kFunction = "QuotientSemigroupHomomorphism";

  // Requires that `quotient` is by `rho`.
  NaturalMap(const Value& quotient, Congruence rho)
      : Homomorphism(kFunction, {quotient}), rho_(std::move(rho)) {}

  const Value& quotient() const { return arguments()[0]; }
  const Congruence& congruence() const { return rho_; }

  absl::StatusOr<Value> Image(Context& /*context*/) const override { return quotient(); }

  // This map also takes a congruence.
  absl::StatusOr<Value> ImageOf(Context& context, const Value& value) const override;
  absl::StatusOr<bool> Equals(Context& context, const Homomorphism& other) const override;

  // Of an element, a congruence or a list.
  absl::StatusOr<Value> PreimageOf(Context& context, const Value& value) const;

  // The class that an element of the quotient stands for.
  absl::StatusOr<Value> ClassOf(Context& context, const Value& x) const;

  // The image of a congruence on the semigroup, and the preimage of one on the quotient.
  absl::StatusOr<Definition> Forward(Context& context, const Congruence& sigma) const;
  absl::StatusOr<Definition> Back(Context& context, const Congruence& sigma) const;

  Summary summary() const override { return {"natural map"}; }

 private:
  Congruence rho_;
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SETS_NATURAL_MAP_H_
