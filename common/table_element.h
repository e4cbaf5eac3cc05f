// A row of a multiplication table as users write and read it.

#ifndef COMMON_TABLE_ELEMENT_H_
#define COMMON_TABLE_ELEMENT_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "common/literal_kind.h"

namespace invcong {

inline constexpr size_t kMaxTableSize = 5000;

struct TableElement {
  static constexpr Needs kNeeds = Needs::kSemigroup;

  void AppendTo(std::string& out) const { out.append("m").append(std::to_string(number)); }
  static std::string Describe() { return "an element of a multiplication table"; }
  static std::optional<std::string> NameAsIdempotent() { return std::nullopt; }

  bool operator==(const TableElement&) const = default;

  uint32_t number = 0;  // Counts from 1.
};

}  // namespace invcong

#endif  // COMMON_TABLE_ELEMENT_H_
