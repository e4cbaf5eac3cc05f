// The values of the script language. They are immutable and cheap to copy.

#ifndef CLIENT_CLI_SCRIPT_VALUE_H_
#define CLIENT_CLI_SCRIPT_VALUE_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "absl/status/statusor.h"
#include "common/big_int.h"
#include "common/literal.h"
#include "invcong/v1/definitions.pb.h"

namespace invcong {

inline constexpr size_t kMaxListEntries = 30'000'000;
inline constexpr size_t kMaxListDepth = 30;

struct Value;
class Collection;

// What a statement that gives nothing gives.
struct Nothing {};

struct Truth {
  bool holds;
};

struct Member {
  Literal element;
  std::string semigroup{};   // The id of the one it was taken from, if its arithmetic needs that.
  bool bare_cycles = false;  // Whether GAP would have read it as a permutation.
};

// An element of a finite field.
struct Scalar {
  const FiniteField* field;
  uint8_t number;
};

// A list of small integers, which unless it was a range may stand for a chain.
struct Integers {
  std::shared_ptr<const std::vector<int64_t>> items;
  bool is_range = false;
};

struct List {
  std::shared_ptr<const std::vector<Value>> items;
  size_t weight = 0;  // The entries at all depths.
  size_t depth = 1;
};

// Stands for the result of a function, which is computed only as far as it is asked about.
struct Handle {
  const Value& operator[](size_t i) const;

  std::string function;
  std::shared_ptr<const std::vector<Value>> arguments;
  std::shared_ptr<const Collection> collection;  // Null if it has no members.
};

struct Value : std::variant<Nothing, Truth, BigInt, std::string, Member, Scalar, Integers, List,
                            v1::SemigroupInfo, v1::CongruenceInfo, Handle> {
  using variant::variant;

  template <typename T>
  const T* As() const {
    return std::get_if<T>(this);
  }

  // Null unless it is a handle from this function.
  const Handle* AsHandle(absl::string_view function) const {
    const auto* handle = As<Handle>();
    return handle != nullptr && handle->function == function ? handle : nullptr;
  }
};

inline const Value& Handle::operator[](size_t i) const { return (*arguments)[i]; }

using Values = std::vector<Value>;

// The functions whose handles others must recognise.
inline constexpr const char* kQuotient = "QuotientSemigroup";
inline constexpr const char* kKernel = "KernelOfSemigroupCongruence";
inline constexpr const char* kTrace = "TraceOfSemigroupCongruence";
inline constexpr const char* kClass = "EquivalenceClassOfElement";
inline constexpr const char* kTraceClass = "TraceClassOfElement";
inline constexpr const char* kIdeal = "SemigroupIdeal";
inline constexpr const char* kDClasses = "DClasses";
inline constexpr const char* kCongruences = "CongruencesOfSemigroup";
inline constexpr const char* kLattice = "LatticeOfCongruences";
inline constexpr const char* kWordGraph = "WordGraph";
inline constexpr const char* kField = "GF";

Value MakeIntegers(std::vector<int64_t> items, bool is_range = false);
absl::StatusOr<Value> MakeList(Values items);
Value MakeHandle(std::string function, Values arguments,
                 std::shared_ptr<const Collection> collection);

// An element that the server gave as one of this semigroup.
Member MemberOf(const std::string& semigroup, Literal element);

// As in "a congruence".
std::string DescribeType(const Value& value);

// "`what` must be `wanted`, but is ...".
absl::Status WrongType(absl::string_view what, absl::string_view wanted, const Value& value);

// Conversions, whose errors call the value `what`.
absl::StatusOr<Member> AsElement(const Value& value, absl::string_view what);
absl::StatusOr<BigInt> AsCount(const Value& value, absl::string_view what);
absl::StatusOr<std::vector<int64_t>> AsIntegers(const Value& value, absl::string_view what,
                                                int64_t least);
absl::StatusOr<std::vector<uint32_t>> AsPoints(const Value& value, absl::string_view what);

// Whether AsElement takes it.
bool LooksLikeElement(const Value& value);

// GAP reads cycles as a permutation, so beside a permutation they become one.
void MatchKinds(Member& a, Member& b);

}  // namespace invcong

#endif  // CLIENT_CLI_SCRIPT_VALUE_H_
