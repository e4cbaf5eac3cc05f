// Green's classes as sets, and Green's relations and the natural order on two elements.

#ifndef CLIENT_CLI_SCRIPT_SETS_GREENS_H_
#define CLIENT_CLI_SCRIPT_SETS_GREENS_H_

#include <string>
#include <variant>

#include "absl/status/statusor.h"
#include "client/cli/script/sets/collection.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

enum class Green { kD, kR, kL, kH };

class GreensClass final : public Handle, public Subset {
 public:
  using Location = v1::LocateElementsResponse::Location;

  static const char* FunctionOf(Green relation);

  // An error unless `x` is in the semigroup.
  static absl::StatusOr<Value> Make(Context& context, Green relation, const Semigroup& semigroup,
                                    const Member& x);
  GreensClass(Green relation, const Semigroup& semigroup, const Member& x, Location location);

  Green relation() const { return relation_; }
  const Semigroup& semigroup() const { return std::get<Semigroup>(arguments()[0]); }
  const Member& element() const { return std::get<Member>(arguments()[1]); }
  const Location& location() const { return location_; }

  // Where its D-class is among those of the semigroup.
  Window row() const { return {.offset = BigInt(location_.d_class()) - 1, .limit = 1}; }

  // Whether it is an H-class with an idempotent.
  bool IsGroup() const;
  Summary summary() const override;

 private:
  Green relation_;
  Location location_;
};

// All R-, L- or H-classes of a Semigroup, or of a GreensClass that is a D-class.
// Each member is a GreensClass.
class GreensClasses final : public Handle, public Collection {
 public:
  static const char* FunctionOf(Green relation);

  GreensClasses(Green relation, const Value& subject)
      : Handle(FunctionOf(relation), {subject}), relation_(relation) {}

  Summary summary() const override { return kStream; }
  Order order() const override { return Order::kOpen; }
  absl::StatusOr<BigInt> Count(Context& context) const override;
  absl::Status ForEach(Context& context, const Window& window, Visit visit) const override;

 private:
  const GreensClass* d_class() const { return arguments()[0].As<GreensClass>(); }
  const Semigroup& semigroup() const {
    return d_class() != nullptr ? d_class()->semigroup() : std::get<Semigroup>(arguments()[0]);
  }
  absl::Status ForEachHClass(Context& context, Window window, Visit visit) const;

  Green relation_;
};

// One of Green's relations, which can only be asked about a pair.
class Relation final : public Handle {
 public:
  using Comparison = v1::CompareElementsResponse::Comparison;
  using Test = bool (*)(const Comparison&);

  Relation(const char* function, const Semigroup& semigroup, Test test)
      : Handle(function, {semigroup}), test_(test) {}

  absl::StatusOr<bool> HasPair(Context& context, const Value& pair) const;

  Summary summary() const override { return {"Green's relation"}; }

 private:
  Test test_;
};

// `pair` is a list of two elements of the semigroup. Errors call it `what`.
absl::StatusOr<Relation::Comparison> ComparePair(Context& context, const Semigroup& semigroup,
                                                 const Value& pair, absl::string_view what);

// An error unless `x` is in the semigroup with this id.
absl::StatusOr<GreensClass::Location> Locate(Context& context, const std::string& semigroup,
                                             const Member& x);

// Of the D-class that holds this class.
absl::StatusOr<BigInt> IdempotentsInDClass(Context& context, const GreensClass& greens);

// Those that lie in the class. For a D-class, it reads a row for each one before it.
absl::StatusOr<CollectionPtr> IdempotentsOfClass(Context& context, const GreensClass& greens);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SETS_GREENS_H_
