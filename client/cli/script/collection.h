// Whatever has members that can be counted, tested and read from any position: lists, and the sets
// and streams that live on the server.

#ifndef CLIENT_CLI_SCRIPT_COLLECTION_H_
#define CLIENT_CLI_SCRIPT_COLLECTION_H_

#include <memory>
#include <optional>
#include <string>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "client/cli/script/context.h"
#include "client/cli/script/value.h"
#include "invcong/v1/invcong.pb.h"

namespace invcong {

// How many members may be brought to the client to serve as a list.
inline constexpr size_t kMaxFetched = 1'000'000;

struct Window {
  BigInt offset = 0;
  std::optional<BigInt> limit{};
};

class Collection {
 public:
  using Visit = absl::FunctionRef<absl::Status(const Value&)>;

  virtual ~Collection() = default;

  // For its summary, as in "<kernel of size 102>".
  virtual std::string Noun() const { return "list"; }

  // Whether it prints as its members, one a line, rather than as its summary.
  virtual bool IsStream() const { return Noun() == "list"; }

  virtual absl::StatusOr<BigInt> Count(Context& context) const = 0;
  virtual absl::Status ForEach(Context& context, const Window& window, Visit visit) const = 0;

  // Unless they are overridden, these go through the members.
  virtual absl::StatusOr<bool> Contains(Context& context, const Value& x) const;
  virtual absl::Status Print(Context& context, const Window& window) const;

  // Counts from 0.
  absl::StatusOr<Value> At(Context& context, const BigInt& position) const;
};

using CollectionPtr = std::shared_ptr<const Collection>;

// `what` names the value in the error if it has no members.
absl::StatusOr<CollectionPtr> AsCollection(const Value& value, absl::string_view what);

// The members of a collection of at most kMaxFetched, or the items of any list.
absl::StatusOr<Values> Fetch(Context& context, const Value& value, absl::string_view what);

// Part of another collection, as a stream.
CollectionPtr Windowed(CollectionPtr whole, Window window);

// In remote.cc.

// A set of elements of the semigroup with that id. Its size is given if it is known.
CollectionPtr RemoteElements(std::string noun, v1::ElementSet set, std::string semigroup,
                             std::optional<BigInt> size = std::nullopt);
CollectionPtr ElementsOf(const v1::SemigroupInfo& semigroup);
CollectionPtr RepresentativesOf(const v1::CongruenceInfo& rho);

// The class of `x`, or with `trace` its trace class.
Value ClassOf(const v1::CongruenceInfo& rho, const Member& x, bool trace);

// All classes, or all trace classes. A pair is "in" the latter if it is in the trace.
CollectionPtr ClassesOf(const v1::CongruenceInfo& rho, bool trace, std::string noun);

absl::StatusOr<bool> Relates(Context& context, const v1::CongruenceInfo& rho, const Value& pair);
absl::Status WritePair(const Value& pair, absl::string_view what, v1::Pair& message);

// In tables.cc.

CollectionPtr DClassesOf(const v1::ListDClassesRequest& request, uint64_t count);
CollectionPtr CongruencesOf(const v1::SemigroupInfo& semigroup, bool minimal, bool with_covers);
CollectionPtr GeneratingPairsOf(const v1::CongruenceInfo& rho);

}  // namespace invcong

#endif  // CLIENT_CLI_SCRIPT_COLLECTION_H_
