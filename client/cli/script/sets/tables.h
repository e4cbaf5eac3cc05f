// Handles for what the server sends as rows: D-classes, congruences and generating pairs.

#ifndef CLIENT_CLI_SCRIPT_SETS_TABLES_H_
#define CLIENT_CLI_SCRIPT_SETS_TABLES_H_

#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "client/cli/script/sets/collection.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

// Of a Semigroup or a Quotient. It shows as a table, and each member is a GreensClass.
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
  enum class Sort { kAll, kMinimal, kPrincipal, kLattice };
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

// The idempotents of one rank, as stretches of the stream of all idempotents.
class IdempotentsOfRank final : public Collection {
 public:
  struct Run {
    BigInt start;
    BigInt length;
  };

  // Reads a row for each D-class, and no idempotent.
  static absl::StatusOr<CollectionPtr> Make(Context& context, const Semigroup& semigroup,
                                            const BigInt& rank);
  IdempotentsOfRank(Subset all, BigInt rank, std::vector<Run> runs)
      : all_(std::move(all)), rank_(std::move(rank)), runs_(std::move(runs)) {}

  // Those of every rank.
  const Subset& all() const { return all_; }

  // Of a member of all(). Nothing for a kind whose rank only the server knows.
  std::optional<bool> HasTheRank(const Literal& idempotent) const;

  Order order() const override { return Order::kOpen; }
  std::string owner() const override { return all_.owner(); }
  absl::StatusOr<BigInt> Count(Context& context) const override;
  absl::Status ForEach(Context& context, const Window& window, Visit visit) const override;

 private:
  Subset all_;
  BigInt rank_;
  std::vector<Run> runs_;
};

// Of what stands for a semigroup, or of one of Green's classes. A quotient and a kernel are not
// built.
absl::StatusOr<BigInt> CountIdempotents(Context& context, const Value& value,
                                        absl::string_view what);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SETS_TABLES_H_
