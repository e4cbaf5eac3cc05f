// The values of the script language. They are immutable and cheap to copy.

#ifndef CLIENT_CLI_SCRIPT_VALUES_VALUE_H_
#define CLIENT_CLI_SCRIPT_VALUES_VALUE_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "absl/status/statusor.h"
#include "common/big_int.h"
#include "common/literal.h"
#include "invcong/v1/definitions.pb.h"

namespace invcong::script {

inline constexpr size_t kMaxListEntries = 30'000'000;
inline constexpr size_t kMaxListDepth = 30;

// How many members of a set may be brought to the client to serve as a list.
inline constexpr size_t kMaxFetched = 1'000'000;

struct Value;
using Values = std::vector<Value>;

// What a statement that gives nothing gives.
struct Nothing {};

struct Truth {
  bool holds;
};

// What else a partial permutation stands for, by the way it was written.
enum class Notation {
  kExact,
  kCycles,            // Beside a permutation, that with these cycles. Requires that it is cycles.
  kGapCycles,         // The same, and GAP always reads it so. Requires that it fixes no point.
  kBracketedInteger,  // Like kCycles, and beside a number its one point, as GAP always reads it.
};

struct Member {
  Literal element;
  std::string semigroup{};  // The id of the one it was taken from, if its arithmetic needs that.
  Notation notation = Notation::kExact;
  bool is_class = false;  // Whether `semigroup` is a quotient, of which it represents an element.
};

struct Field {
  const FiniteField* field;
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

// How large a value is once it is stored, where nothing in it is shared.
struct Extent {
  size_t entries = 0;  // At all depths.
  size_t depth = 1;
};

struct List {
  std::shared_ptr<const Values> items;
  Extent extent;
};

// How a script made a semigroup, which decides what GAP takes its generators to be.
struct Origin {
  v1::Value::Maker maker = v1::Value::MAKER_UNSPECIFIED;
  v1::Family family = v1::FAMILY_UNSPECIFIED;
  bool gap_cycles = false;  // Whether all generators had that notation, on one set of points.
  std::vector<std::string> factors{};  // Their ids, if it was made as a direct product.
};

struct Semigroup {
  const std::string& id() const { return info.id(); }

  v1::SemigroupInfo info;
  Origin origin{};
};

struct Congruence {
  const std::string& id() const { return info.id(); }
  const std::string& semigroup() const { return info.semigroup(); }

  v1::CongruenceInfo info;
  bool gap_cycles = false;  // As in the Origin of its semigroup.
};

// Stands for a result that is computed only as far as it is asked about. Each sort of result is a
// subclass, and those that have members are a Collection too.
class Handle {
 public:
  // How it prints, as in "<kernel of size 102>" and "<congruence class of [1,2]>".
  struct Summary {
    enum class Measure { kNone, kSize, kLength };

    const char* noun;
    Measure measure = Measure::kNone;
    const Member* element = nullptr;
    bool is_stream = false;  // Whether on its own it prints as its members, one a line.
  };
  static constexpr Summary kStream = {"list", Summary::Measure::kLength, nullptr, true};

  virtual ~Handle();

  virtual Summary summary() const = 0;

  // What an error calls it, as in "a result of DClasses".
  virtual std::string Describe() const;

  // The call that makes it again, which is how a session stores it.
  const char* function() const { return function_; }
  const Values& arguments() const { return arguments_; }
  const Extent& extent() const { return extent_; }

 protected:
  Handle(const char* function, Values arguments);

 private:
  const char* function_;
  Values arguments_;
  Extent extent_;
};

using HandlePtr = std::shared_ptr<const Handle>;

struct Value : std::variant<Nothing, Truth, BigInt, std::string, Member, Field, Scalar, Integers,
                            List, Semigroup, Congruence, HandlePtr> {
  using variant::variant;

  // These are compiled once, in value.cc. Each is long, and nearly every function needs them.
  Value();
  Value(const Value& other);
  Value(Value&& other) noexcept;
  Value& operator=(const Value& other);
  Value& operator=(Value&& other) noexcept;
  ~Value();

  // Null unless it is a T, which is one of the alternatives or a subclass of Handle.
  template <typename T>
  const T* As() const {
    if constexpr (std::is_base_of_v<Handle, T>) {
      const auto* handle = std::get_if<HandlePtr>(this);
      return handle == nullptr ? nullptr : dynamic_cast<const T*>(handle->get());
    } else {
      return std::get_if<T>(this);
    }
  }

  template <typename T>
  bool Is() const {
    return As<T>() != nullptr;
  }

  bool IsList() const { return Is<List>() || Is<Integers>(); }

  // `visitor` has a case for each alternative, so that the compiler finds those that a new one
  // lacks.
  template <typename Result, typename Visitor>
  Result Visit(Visitor visitor) const {
    return std::visit<Result>(visitor, static_cast<const variant&>(*this));
  }
};

template <typename T, typename... Parts>
Value MakeHandle(Parts&&... parts) {
  return HandlePtr(std::make_shared<const T>(std::forward<Parts>(parts)...));
}

Value MakeIntegers(std::vector<int64_t> items, bool is_range = false);
absl::StatusOr<Value> MakeList(Values items);

// GAP's `fail`.
Value Fail();
bool IsFail(const Value& value);

Extent ExtentOf(const Value& value);

// An error if it is too large or too deep for a session to hold, or for a walk through it to end
// soon. Every list and every result of a function passes this.
absl::Status CheckExtent(const Value& value);

// As in "a congruence".
std::string DescribeType(const Value& value);

// "`what` must be `wanted`, but is ...".
absl::Status WrongType(absl::string_view what, absl::string_view wanted, const Value& value);

// An integer, or a fixed point that was written like one.
std::optional<BigInt> IntegerIn(const Value& value);

// Conversions, whose errors call the value `what`.
absl::StatusOr<BigInt> AsCount(const Value& value, absl::string_view what);
absl::StatusOr<std::vector<int64_t>> AsIntegers(const Value& value, absl::string_view what,
                                                int64_t least);
absl::StatusOr<std::vector<uint32_t>> AsPoints(const Value& value, absl::string_view what);

// Puts both in the field of one of them, if that can be.
bool MatchFields(Scalar& a, Scalar& b);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_VALUES_VALUE_H_
