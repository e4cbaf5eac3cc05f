#include "client/cli/script/functions/messages.h"

#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "common/errors.h"

namespace invcong::script {
namespace {

// The least number of letters to add, drop, change or swap with a neighbour. Case does not count.
size_t EditDistance(absl::string_view first, absl::string_view second) {
  const std::string a = absl::AsciiStrToLower(first);
  const std::string b = absl::AsciiStrToLower(second);
  std::vector<size_t> before(b.size() + 1);
  std::vector<size_t> last(b.size() + 1);
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (size_t i = 1; i <= a.size(); ++i) {
    before.swap(last);
    last.swap(row);
    row[0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        row[j] = std::min(row[j], before[j - 2] + 1);
    }
  }
  return row.back();
}

// What a script calls a field such as "pairs[0].b", followed by a colon, or "" if it has no word.
std::string WordsForField(absl::string_view field) {
  const std::vector<absl::string_view> parts = absl::StrSplit(field, absl::ByAnyChar("[]"));
  size_t index = 0;
  if (parts.size() < 3 || !absl::SimpleAtoi(parts[1], &index)) return "";
  if (parts[0] == "pairs") {
    const char* side = parts[2] == ".a"   ? "the first element of "
                       : parts[2] == ".b" ? "the second element of "
                                          : "";
    return absl::StrCat(side, "pair ", index + 1, ": ");
  }
  if (absl::EndsWith(parts[0], "trace_classes")) return absl::StrCat("block ", index + 1, ": ");
  if (parts[0] == "generators" || parts[0] == "rees.elements")
    return absl::StrCat("generator ", index + 1, ": ");
  return "";
}

}  // namespace

absl::Status InUsersTerms(const absl::Status& status) {
  const std::string field = FieldAtFault(status);
  absl::string_view cause = status.message();
  // A user does give a session and a name, and knows them by those words.
  if (field.empty() || field == "session" || field == "name" ||
      !absl::ConsumePrefix(&cause, field + ": "))
    return status;
  return Reworded(status, absl::StrCat(WordsForField(field), cause));
}

std::string Suggestion(absl::string_view name, const std::vector<std::string>& names) {
  name = name.substr(0, 100);
  const auto nearest = std::min_element(
      names.begin(), names.end(),
      [&](const auto& a, const auto& b) { return EditDistance(name, a) < EditDistance(name, b); });
  if (nearest == names.end()) return "";
  // A name that is further off is likely to be a function of GAP that means something else, as
  // Maximal is to Minimal, or one with a further word such as Partial.
  const size_t allowed = name.size() < 2                                     ? 0
                         : name.size() < 6 || name.size() == nearest->size() ? 1
                                                                             : 2;
  if (EditDistance(name, *nearest) > allowed) return "";
  return absl::StrCat("; did you mean ", *nearest, "?");
}

}  // namespace invcong::script
