// Whatever has members that can be counted and read from any position: lists, and the sets and
// streams that live on the server.

#ifndef CLIENT_CLI_SCRIPT_SETS_COLLECTION_H_
#define CLIENT_CLI_SCRIPT_SETS_COLLECTION_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

struct Window {
  bool IsWhole() const { return offset == 0 && !limit; }

  BigInt offset = 0;
  std::optional<BigInt> limit{};
};

// Where a collection shows its members, each on a line.
class Display {
 public:
  using Row = std::vector<std::pair<const char*, Value>>;

  virtual ~Display() = default;

  virtual absl::Status Add(const Value& member) = 0;
  virtual absl::Status AddElement(const Literal& x) = 0;  // The same, without a copy.
  virtual absl::Status AddRow(const Row& row) = 0;        // Of a table.
};

class Collection {
 public:
  using Visit = absl::FunctionRef<absl::Status(const Value&)>;

  // What the order of the members means.
  enum class Order {
    kGiven,        // It is part of the value, and members may repeat.
    kSortedInGap,  // Nothing here, but GAP keeps or compares them in its own order.
    kOpen,         // Nothing, here or in GAP.
  };

  virtual ~Collection() = default;

  virtual Order order() const = 0;
  virtual absl::StatusOr<BigInt> Count(Context& context) const = 0;
  virtual absl::Status ForEach(Context& context, const Window& window, Visit visit) const = 0;

  // The id of the semigroup of which the members are elements. Empty if they are not elements, or
  // if it is a list that may hold anything.
  virtual std::string owner() const { return ""; }

  // Unless it is overridden, shows each member as it is.
  virtual absl::Status Show(Context& context, const Window& window, Display& display) const;

  // Counts from 0.
  absl::StatusOr<Value> At(Context& context, const BigInt& position) const;

  // All members, of which there may be kMaxFetched. `what` names it in the error.
  absl::StatusOr<Values> Fetch(Context& context, absl::string_view what) const;

  // Visits the members in the window until `stops` gives true, and says whether it did.
  absl::StatusOr<bool> Until(Context& context, const Window& window,
                             absl::FunctionRef<absl::StatusOr<bool>(const Value&)> stops) const;

 protected:
  // For a Count that has no better way than to read all members.
  absl::StatusOr<BigInt> CountByReading(Context& context) const;
};

using CollectionPtr = std::shared_ptr<const Collection>;

// The entries of a value that IsList.
class LocalList final : public Collection {
 public:
  explicit LocalList(Value list, std::string owner = "")
      : list_(std::move(list)), owner_(std::move(owner)) {}

  const Value& list() const { return list_; }

  Order order() const override { return Order::kGiven; }
  std::string owner() const override { return owner_; }
  absl::StatusOr<BigInt> Count(Context& /*context*/) const override { return size(); }
  absl::Status ForEach(Context& context, const Window& window, Visit visit) const override;

 private:
  size_t size() const;

  Value list_;
  std::string owner_;
};

// The members of another collection, or some of them, as a stream.
class Listing : public Handle, public Collection {
 public:
  // `order` holds if the window is whole.
  Listing(const char* function, Values arguments, CollectionPtr source, Window window, Order order);

  // The collection whose members it has, if it has them all, and otherwise itself.
  static const Collection& Unwrap(const Collection& collection);

  Summary summary() const final { return kStream; }
  Order order() const final { return window_.IsWhole() ? order_ : Order::kOpen; }
  std::string owner() const final { return source_->owner(); }
  absl::StatusOr<BigInt> Count(Context& context) const final;
  absl::Status ForEach(Context& context, const Window& window, Visit visit) const final;
  absl::Status Show(Context& context, const Window& window, Display& display) const override;

 private:
  Window Within(const Window& inner) const;

  CollectionPtr source_;
  Window window_;
  Order order_;
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SETS_COLLECTION_H_
