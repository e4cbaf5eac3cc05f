// Sets of elements and of classes, which stay on the server.

#ifndef CLIENT_CLI_SCRIPT_SETS_SETS_H_
#define CLIENT_CLI_SCRIPT_SETS_SETS_H_

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "client/cli/script/sets/collection.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

// Some elements of one semigroup.
class Subset : public Collection {
 public:
  enum class Verdict {
    kOutside,
    kInside,
    kInsideAsPermutation,  // A partial permutation whose cycles are those of a member.
  };

  // A part of this semigroup, or of the one that the congruence is on. If `size` is given, the
  // server is not asked to count.
  Subset(v1::ElementSet set, const Semigroup& semigroup, std::optional<BigInt> size = std::nullopt);
  Subset(v1::ElementSet set, const Congruence& rho, std::optional<BigInt> size = std::nullopt);

  const v1::ElementSet& set() const { return set_; }
  const std::string& semigroup_id() const { return semigroup_; }

  // Whether GAP has its members as permutations, though they are partial ones here.
  bool gap_cycles() const { return gap_cycles_; }

  // As CompareSets takes it.
  v1::AnySet AsAnySet() const;

  Order order() const override { return Order::kSortedInGap; }
  std::string owner() const final { return semigroup_; }
  absl::StatusOr<BigInt> Count(Context& context) const final;
  absl::Status ForEach(Context& context, const Window& window, Visit visit) const final;
  absl::Status Show(Context& context, const Window& window, Display& display) const final;

  // One verdict for each element. There may be any number, as they are sent in batches.
  absl::StatusOr<std::vector<Verdict>> Test(Context& context,
                                            absl::Span<const Member> elements) const;

  // As `in` has it: only what was written as cycles can stand for a permutation.
  static bool Accepts(Verdict verdict, const Member& x);
  absl::StatusOr<bool> Contains(Context& context, const Member& x) const;

 private:
  absl::Status TestBatch(Context& context, absl::Span<const Member> elements,
                         std::vector<Verdict>& all) const;
  absl::Status Read(Context& context, Window window,
                    absl::FunctionRef<absl::Status(const Literal&)> visit) const;

  v1::ElementSet set_;
  std::string semigroup_;
  bool gap_cycles_;
  std::optional<BigInt> size_;
};

Subset IdempotentsOf(const Semigroup& semigroup);

// Those of the semigroup that the congruence is on.
Subset ElementsUnder(const Congruence& rho);
Subset IdempotentsUnder(const Congruence& rho);

Subset RepresentativesOf(const Congruence& rho);

class AllElements final : public Subset {
 public:
  explicit AllElements(Semigroup semigroup);

  const Semigroup& semigroup() const { return whole_; }

 private:
  Semigroup whole_;
};

class Kernel final : public Handle, public Subset {
 public:
  static constexpr const char* kFunction = "KernelOfSemigroupCongruence";

  explicit Kernel(const Congruence& rho);

  const Congruence& congruence() const { return std::get<Congruence>(arguments()[0]); }

  Summary summary() const override { return {"kernel", Summary::Measure::kSize}; }
};

// The class of an element, or with `of_trace` the trace class of an idempotent.
class Class final : public Handle, public Subset {
 public:
  static constexpr const char* kFunction = "EquivalenceClassOfElement";
  static constexpr const char* kTraceFunction = "TraceClassOfElement";

  Class(const Congruence& rho, const Member& x, bool of_trace);

  const Congruence& congruence() const { return std::get<Congruence>(arguments()[0]); }
  const Member& element() const { return std::get<Member>(arguments()[1]); }

  // The member that represents the class. It does not depend on which member names the class.
  absl::StatusOr<Member> Representative(Context& context) const;

  Summary summary() const override;
};

// An ideal is asked about as a class: that of its generators in its Rees congruence `rho`, which
// has the definition `rees`.
class Ideal final : public Handle, public Subset {
 public:
  static constexpr const char* kFunction = "SemigroupIdeal";

  Ideal(Values arguments, v1::CongruenceDefinition rees, const Congruence& rho);

  const v1::CongruenceDefinition& rees() const { return rees_; }

  Summary summary() const override { return {"ideal", Summary::Measure::kSize}; }

 private:
  v1::CongruenceDefinition rees_;
};

// All classes of a congruence, or all its trace classes. Each member is a Class.
class Partition : public Handle, public Collection {
 public:
  const Congruence& congruence() const { return std::get<Congruence>(arguments().back()); }
  virtual bool of_trace() const { return false; }

  // The pairs that lie in one class. Two partitions are equal exactly when these sets are.
  v1::AnySet Pairs() const;

  Order order() const final { return Order::kOpen; }
  absl::StatusOr<BigInt> Count(Context& context) const final;
  absl::Status ForEach(Context& context, const Window& window, Visit visit) const final;

 protected:
  // The last argument is the congruence.
  using Handle::Handle;
};

class Classes final : public Partition {
 public:
  static constexpr const char* kFunction = "EquivalenceClasses";

  explicit Classes(const Congruence& rho) : Partition(kFunction, {rho}) {}

  Summary summary() const override { return kStream; }
};

// The classes of a congruence that have more than one member. Each member is a Class. To count or
// to read them, the server is asked for the size of one class after another.
class NonTrivialClasses final : public Handle, public Collection {
 public:
  static constexpr const char* kFunction = "NonTrivialEquivalenceClasses";

  explicit NonTrivialClasses(const Congruence& rho) : Handle(kFunction, {rho}) {}

  Summary summary() const override { return kStream; }
  Order order() const override { return Order::kOpen; }
  absl::StatusOr<BigInt> Count(Context& context) const override;
  absl::Status ForEach(Context& context, const Window& window, Visit visit) const override;
};

class Quotient final : public Partition {
 public:
  static constexpr const char* kFunction = "QuotientSemigroup";

  // An error unless the congruence is on that semigroup, or on one that equals it.
  static absl::StatusOr<Value> Make(Context& context, const Semigroup& semigroup,
                                    const Congruence& rho);
  Quotient(const Semigroup& semigroup, const Congruence& rho)
      : Partition(kFunction, {semigroup, rho}) {}

  Summary summary() const override { return {"quotient", Summary::Measure::kSize}; }
};

class Trace final : public Partition {
 public:
  static constexpr const char* kFunction = "TraceOfSemigroupCongruence";

  explicit Trace(const Congruence& rho) : Partition(kFunction, {rho}) {}

  bool of_trace() const override { return true; }
  Summary summary() const override { return {"trace", Summary::Measure::kLength}; }

  // GAP shows each class as a list.
  absl::Status Show(Context& context, const Window& window, Display& display) const override;
};

// The members of a list, a semigroup or a handle. `what` names the value in the error.
absl::StatusOr<CollectionPtr> AsCollection(const Value& value, absl::string_view what);

// The items of a list, or Collection::Fetch.
absl::StatusOr<Values> Fetch(Context& context, const Value& value, absl::string_view what);

// Null unless the value is a class of a congruence, and so also an element of the quotient.
const Class* AsCongruenceClass(const Value& value);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SETS_SETS_H_
