#include "common/graph_element.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"

namespace invcong {

absl::StatusOr<GraphElement> GraphElement::Make(std::vector<int32_t> edges, uint32_t vertex) {
  if (vertex != 0 && !edges.empty()) {
    return absl::InvalidArgumentError("give edges or a vertex, but not both");
  }
  if (std::ranges::any_of(edges, [](int32_t edge) { return edge == 0 || edge == INT32_MIN; })) {
    return absl::InvalidArgumentError(absl::StrCat("edges run from 1 to ", INT32_MAX));
  }
  if (!std::ranges::is_partitioned(edges, [](int32_t edge) { return edge > 0; })) {
    return absl::InvalidArgumentError("the edges must all come before the inverses of edges");
  }
  return GraphElement{.edges = std::move(edges), .vertex = vertex};
}

std::optional<GraphElement> GraphElement::Parse(absl::string_view text) {
  GraphElement read;
  absl::string_view rest = text;
  if (absl::ConsumePrefix(&rest, "v_")) {
    if (!absl::SimpleAtoi(rest, &read.vertex)) return std::nullopt;
  } else if (absl::ConsumePrefix(&rest, "e_")) {
    for (absl::string_view letter : absl::StrSplit(rest, "e_")) {
      const bool inverted = absl::ConsumeSuffix(&letter, "^-1");
      int32_t edge = 0;
      if (!absl::SimpleAtoi(letter, &edge) || edge < 0) return std::nullopt;
      read.edges.push_back(inverted ? -edge : edge);
    }
  }
  if (!Make(read.edges, read.vertex).ok()) return std::nullopt;
  std::string printed;
  read.AppendTo(printed);
  if (printed != text) return std::nullopt;
  return read;
}

void GraphElement::AppendTo(std::string& out) const {
  if (edges.empty()) absl::StrAppend(&out, vertex == 0 ? "" : "v_", vertex);
  for (const int32_t edge : edges)
    absl::StrAppend(&out, "e_", std::abs(edge), edge < 0 ? "^-1" : "");
}

}  // namespace invcong
