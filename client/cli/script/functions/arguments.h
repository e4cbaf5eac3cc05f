// The arguments of one call. Positions count from 0, but errors name them from 1.

#ifndef CLIENT_CLI_SCRIPT_FUNCTIONS_ARGUMENTS_H_
#define CLIENT_CLI_SCRIPT_FUNCTIONS_ARGUMENTS_H_

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/script/sets/collection.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/sets/natural_map.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/values/elements.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

struct Arguments {
  static std::string Name(size_t i) { return "argument " + std::to_string(i + 1); }

  size_t size() const { return values.size(); }
  const Value& operator[](size_t i) const { return values[i]; }

  // These two build what a handle stands for: see derived.h.
  absl::StatusOr<script::Semigroup> Semigroup(size_t i) const;
  absl::StatusOr<script::Congruence> Congruence(size_t i) const;
  absl::StatusOr<const script::NaturalMap*> NaturalMap(size_t i) const;
  absl::StatusOr<std::string> String(size_t i) const;
  absl::StatusOr<std::string> Path(size_t i) const;
  absl::StatusOr<Member> Element(size_t i) const { return AsElement(values[i], Name(i)); }
  absl::StatusOr<Member> ElementOf(const std::string& semigroup, size_t i) const;
  absl::StatusOr<BigInt> Count(size_t i) const { return AsCount(values[i], Name(i)); }
  absl::StatusOr<CollectionPtr> Members(size_t i) const { return AsCollection(values[i], Name(i)); }
  absl::StatusOr<Values> Items(size_t i) const { return Fetch(context, values[i], Name(i)); }

  // The arguments from `first` on: elements, or lists or sets of them. If they are for a
  // `semigroup` in a quotient, a class is an element.
  absl::StatusOr<std::vector<Member>> Elements(size_t first,
                                               const std::string& semigroup = "") const;

  // A limit at `first` and an offset after it, as far as they are given.
  absl::StatusOr<Window> LimitAndOffset(size_t first) const;

  Context& context;
  const char* function;
  Values values;
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_FUNCTIONS_ARGUMENTS_H_
