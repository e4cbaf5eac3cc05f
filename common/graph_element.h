// An element of a graph inverse semigroup as users write and read it: a vertex, the zero, or a path
// followed by the inverse of a path with the same end. Only its graph can tell whether it is one.

#ifndef COMMON_GRAPH_ELEMENT_H_
#define COMMON_GRAPH_ELEMENT_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "common/literal_kind.h"

namespace invcong {

struct GraphElement {
  static constexpr Needs kNeeds = Needs::kSemigroup;

  static absl::StatusOr<GraphElement> Make(std::vector<int32_t> edges, uint32_t vertex);

  // Nothing unless `text` is exactly what some element prints as.
  static std::optional<GraphElement> Parse(absl::string_view text);

  // As in `e_2e_3e_1^-1`, `v_1` or `0`.
  void AppendTo(std::string& out) const;
  static std::string Describe() { return "an element of a graph inverse semigroup"; }
  static std::optional<std::string> NameAsIdempotent() { return std::nullopt; }

  bool operator==(const GraphElement&) const = default;

  // Both count from 1. At most one is given, and the zero has neither.
  std::vector<int32_t> edges{};  // An inverse is negative, and only others such come after it.
  uint32_t vertex = 0;
};

}  // namespace invcong

#endif  // COMMON_GRAPH_ELEMENT_H_
