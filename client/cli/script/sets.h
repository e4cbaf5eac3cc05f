// Sets of elements and of classes, which stay on the server.

#ifndef CLIENT_CLI_SCRIPT_SETS_H_
#define CLIENT_CLI_SCRIPT_SETS_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "client/cli/script/collection.h"
#include "client/cli/script/context.h"
#include "client/cli/script/value.h"

namespace invcong::script {

// Some elements of one semigroup.
class Subset : public Collection {
 public:
  enum class Verdict {
    kOutside,
    kInside,
    kInsideAsPermutation,  // A partial permutation whose cycles are those of a member.
  };

  // Of that semigroup, or of that of the congruence. Its size is given if it is known.
  Subset(v1::ElementSet set, const Semigroup& semigroup, std::optional<BigInt> size = std::nullopt);
  Subset(v1::ElementSet set, const Congruence& rho, std::optional<BigInt> size = std::nullopt);

  const v1::ElementSet& set() const { return set_; }
  const std::string& semigroup_id() const { return semigroup_; }

  // Whether GAP has its members as permutations, though they are partial ones here.
  bool gap_cycles() const { return gap_cycles_; }

  // Whether it is known to be an inverse subsemigroup.
  virtual bool IsClosed() const { return !set_.has_class_representatives(); }

  Order order() const override { return Order::kSortedInGap; }
  absl::StatusOr<BigInt> Count(Context& context) const final;
  absl::Status ForEach(Context& context, const Window& window, Visit visit) const final;
  absl::Status Show(Context& context, const Window& window, Display& display) const final;

  // One for each element, in one call.
  absl::StatusOr<std::vector<Verdict>> Test(Context& context,
                                            absl::Span<const Member> elements) const;

  // As `in` has it: only what was written as cycles can stand for a permutation.
  static bool Accepts(Verdict verdict, const Member& x);
  absl::StatusOr<bool> Contains(Context& context, const Member& x) const;

 private:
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

  // The same member, whichever one names the class.
  absl::StatusOr<Member> Representative(Context& context) const;

  bool IsClosed() const override { return set().has_trace_class(); }
  Summary summary() const override;
};

// The class of its generators in its Rees congruence, whose definition `rees` is.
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

class Quotient final : public Partition {
 public:
  static constexpr const char* kFunction = "QuotientSemigroup";

  // An error unless the congruence is on that semigroup.
  static absl::StatusOr<Value> Make(const Semigroup& semigroup, const Congruence& rho);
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

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SETS_H_
