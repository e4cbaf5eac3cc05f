// The labels of the elements of a table, and which of them a cell means.

#ifndef CLIENT_CLI_FILES_TABLE_LABELS_H_
#define CLIENT_CLI_FILES_TABLE_LABELS_H_

#include <clocale>
#include <cstdint>
#include <cwctype>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/string_view.h"
#include "absl/strings/strip.h"
#include "common/text.h"

namespace invcong {

// As in 1.20e+01, unless digits may have been rounded away.
inline std::optional<uint32_t> NumberWithExponent(absl::string_view cell) {
  const size_t mark = cell.find_first_of("eE");
  uint32_t exponent = 0;
  if (mark == absl::string_view::npos || !absl::ascii_isdigit(cell[0]) ||
      (mark > 1 && cell[1] != '.') || !absl::StartsWith(cell.substr(mark + 1), "+") ||
      !absl::SimpleAtoi(cell.substr(mark + 1), &exponent)) {
    return std::nullopt;
  }
  const absl::string_view fraction = mark > 1 ? cell.substr(2, mark - 2) : "";
  uint32_t number = 0;
  const bool whole =
      exponent <= fraction.size() &&
      fraction.find_first_not_of('0', exponent) == absl::string_view::npos &&
      absl::SimpleAtoi(absl::StrCat(cell.substr(0, 1), fraction.substr(0, exponent)), &number);
  return whole ? std::optional(number) : std::nullopt;
}

// Spreadsheets write 3 as 3.0 or 3,00 too. Three zeros might mean thousands, and are not taken.
inline std::optional<uint32_t> NumberInCell(absl::string_view cell) {
  for (const absl::string_view zeros : {".0", ".00", ",0", ",00"}) {
    if (absl::ConsumeSuffix(&cell, zeros)) break;
  }
  uint32_t number = 0;
  return absl::SimpleAtoi(cell, &number) ? std::optional(number) : NumberWithExponent(cell);
}

// The text of the labels must outlive this.
class TableLabels {
 public:
  static absl::StatusOr<TableLabels> Make(std::vector<absl::string_view> labels) {
    TableLabels result;
    for (uint32_t i = 0; i < labels.size(); ++i) {
      if (labels[i].empty()) return absl::InvalidArgumentError("a label is missing");
      if (!result.exact_.emplace(labels[i], i).second) {
        return absl::InvalidArgumentError(
            absl::StrCat("the label ", Quoted(labels[i]), " is used twice"));
      }
      result.alike_[Likeness(labels[i])].push_back(i);
    }
    result.labels_ = std::move(labels);
    return result;
  }

  // The position, from 0, of the label that is written as `cell` is, or else of the only one that
  // differs from it just in letter case or in the way a number is written. An error reads on from
  // the cell, as in "'x', which is none of the 3 elements".
  absl::StatusOr<uint32_t> Find(absl::string_view cell) const {
    if (const auto exact = exact_.find(cell); exact != exact_.end()) return exact->second;
    const auto alike = alike_.find(Likeness(cell));
    if (alike == alike_.end()) {
      return absl::InvalidArgumentError(
          absl::StrCat(Quoted(cell), ", which is none of the ", labels_.size(), " elements"));
    }
    if (alike->second.size() == 1) return alike->second[0];
    return absl::InvalidArgumentError(
        absl::StrCat(Quoted(cell), ", which is ambiguous: it could be ",
                     Quoted(labels_[alike->second[0]]), " or ", Quoted(labels_[alike->second[1]])));
  }

 private:
  static std::string Likeness(absl::string_view cell) {
    if (const std::optional<uint32_t> number = NumberInCell(cell)) return absl::StrCat(*number);
    static const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    if (unicode == nullptr || !IsUtf8(cell)) return absl::AsciiStrToLower(cell);
    std::string upper;
    while (!cell.empty()) AppendUtf8(towupper_l(TakeUtf8(cell).value_or(0), unicode), upper);
    return upper;
  }

  std::vector<absl::string_view> labels_;
  absl::flat_hash_map<absl::string_view, uint32_t> exact_;
  absl::flat_hash_map<std::string, std::vector<uint32_t>> alike_;
};

}  // namespace invcong

#endif  // CLIENT_CLI_FILES_TABLE_LABELS_H_
