// Handles for what the server sends as rows: D-classes, congruences and generating pairs.

#ifndef CLIENT_CLI_SCRIPT_TABLES_H_
#define CLIENT_CLI_SCRIPT_TABLES_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "client/cli/script/collection.h"
#include "client/cli/script/context.h"
#include "client/cli/script/value.h"

namespace invcong::script {

// Of a Semigroup or a Quotient.
class DClasses final : public Handle, public Collection {
 public:
  static constexpr const char* kFunction = "DClasses";

  explicit DClasses(const Value& subject) : Handle(kFunction, {subject}) {}

  const Value& subject() const { return arguments()[0]; }

  Summary summary() const override { return kStream; }
  Order order() const override { return Order::kOpen; }
  absl::StatusOr<BigInt> Count(Context& context) const override;
  absl::Status ForEach(Context& context, const Window& window, Visit visit) const override;
  absl::Status Show(Context& context, const Window& window, Display& display) const override;
};

class Congruences final : public Handle, public Collection {
 public:
  enum class Sort { kAll, kMinimal, kLattice };
  static const char* FunctionOf(Sort sort);

  Congruences(const Semigroup& semigroup, Sort sort)
      : Handle(FunctionOf(sort), {semigroup}), sort_(sort) {}

  const Semigroup& semigroup() const { return std::get<Semigroup>(arguments()[0]); }
  Sort sort() const { return sort_; }

  Summary summary() const override { return kStream; }
  Order order() const override { return Order::kOpen; }
  absl::StatusOr<BigInt> Count(Context& context) const override;
  absl::Status ForEach(Context& context, const Window& window, Visit visit) const override;
  absl::Status Show(Context& context, const Window& window, Display& display) const override;

 private:
  absl::Status Read(Context& context, const Window& window,
                    absl::FunctionRef<absl::Status(const v1::LatticeMember&)> visit) const;

  Sort sort_;
};

class GeneratingPairs final : public Handle, public Collection {
 public:
  static constexpr const char* kFunction = "GeneratingPairsOfSemigroupCongruence";

  explicit GeneratingPairs(const Congruence& rho) : Handle(kFunction, {rho}) {}

  Summary summary() const override { return kStream; }
  Order order() const override { return Order::kGiven; }
  absl::StatusOr<BigInt> Count(Context& context) const override;
  absl::Status ForEach(Context& context, const Window& window, Visit visit) const override;
};

// The idempotents of one rank. Reads a row for each D-class, and none of the other idempotents.
absl::StatusOr<CollectionPtr> IdempotentsOfRank(Context& context, const Semigroup& semigroup,
                                                const BigInt& rank);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_TABLES_H_
