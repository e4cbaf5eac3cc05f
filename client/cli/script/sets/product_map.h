// The projections of a direct product onto its factors, and the embeddings of those in it.

#ifndef CLIENT_CLI_SCRIPT_SETS_PRODUCT_MAP_H_
#define CLIENT_CLI_SCRIPT_SETS_PRODUCT_MAP_H_

#include <cstdint>
#include <variant>

#include "absl/status/statusor.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/sets/homomorphism.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

class ProductMap final : public Homomorphism {
 public:
  enum class Direction { kProjection, kEmbedding };

  static const char* FunctionOf(Direction direction);

  // An error unless the semigroup was made by DirectProduct and has a factor at this position,
  // which counts from 1. For an embedding, the other factors must have identities.
  static absl::StatusOr<Value> Make(Context& context, Direction direction, const Semigroup& product,
                                    const BigInt& position);

  ProductMap(Direction direction, const Semigroup& product, uint32_t position, Semigroup factor);

  absl::StatusOr<Value> Image(Context& context) const override;
  absl::StatusOr<Value> ImageOf(Context& context, const Value& value) const override;
  absl::StatusOr<bool> Equals(Context& context, const Homomorphism& other) const override;

  Summary summary() const override { return {projects() ? "projection" : "embedding"}; }

 private:
  bool projects() const { return direction_ == Direction::kProjection; }
  const Semigroup& product() const { return std::get<Semigroup>(arguments()[0]); }
  const Semigroup& source() const { return projects() ? product() : factor_; }
  const Semigroup& target() const { return projects() ? factor_ : product(); }

  // The different images, in the order in which they are met.
  absl::StatusOr<Values> ImagesOf(Context& context, const Values& elements) const;

  Direction direction_;
  uint32_t position_;
  Semigroup factor_;
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SETS_PRODUCT_MAP_H_
