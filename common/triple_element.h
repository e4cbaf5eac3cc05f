// An element of the semigroup of a McAlister triple as users write and read it.

#ifndef COMMON_TRIPLE_ELEMENT_H_
#define COMMON_TRIPLE_ELEMENT_H_

#include <cstdint>
#include <optional>
#include <string>

#include "common/literal_kind.h"
#include "common/total_maps.h"

namespace invcong {

struct TripleElement {
  static constexpr Needs kNeeds = Needs::kSemigroup;

  // As in `(1, (1,2,3))`.
  void AppendTo(std::string& out) const {
    out.append("(").append(std::to_string(vertex)).append(", ");
    permutation.AppendTo(out);
    out.append(")");
  }
  static std::string Describe() { return "an element of a McAlister triple semigroup"; }
  static std::optional<std::string> NameAsIdempotent() { return std::nullopt; }

  bool operator==(const TripleElement&) const = default;

  uint32_t vertex = 0;  // Counts from 1.
  Permutation permutation{};
};

}  // namespace invcong

#endif  // COMMON_TRIPLE_ELEMENT_H_
