// From the text of a table to its cells: as programs save them, and as people type them.

#ifndef CLIENT_CLI_FILES_TABLE_CELLS_H_
#define CLIENT_CLI_FILES_TABLE_CELLS_H_

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/string_view.h"
#include "absl/strings/strip.h"
#include "common/syntax/source.h"
#include "common/table_element.h"
#include "common/text.h"

namespace invcong::table_cells {

using Cells = std::vector<absl::string_view>;

struct Line {
  size_t number = 0;
  absl::string_view text;
  absl::string_view above;  // The comment or the title before it, if there is one.
  Cells cells{};            // Once it is split: at least one, and the last is not empty.
};

using Lines = std::vector<Line>;

// With ASCII for typeset characters, and bars and dashes for those that draw boxes.
inline std::string PlainText(absl::string_view text) {
  constexpr std::u32string_view kUpright = U"│┃┆┇┊┋╎╏║";
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    const auto byte = static_cast<unsigned char>(text[0]);
    char32_t c = TakeUtf8(text).value_or(byte);
    if (c >= U'─' && c <= U'╿') c = kUpright.find(c) == std::u32string_view::npos ? '-' : '|';
    if (Plain(c) != kInvisible) AppendUtf8(c == '\t' ? c : Plain(c), plain);
  }
  return plain;
}

// Only punctuation, unless that is the row of an empty set or an empty permutation.
inline bool IsRule(absl::string_view line) {
  const auto is_twice_in = [line](absl::string_view label) {
    return line.find(label) != line.rfind(label);
  };
  return std::none_of(line.begin(), line.end(),
                      [](unsigned char c) { return absl::ascii_isalnum(c) || c >= 0x80; }) &&
         !is_twice_in("{}") && !is_twice_in("()") && !is_twice_in("[]");
}

// At least one line, and none that is blank, a rule or a comment.
inline absl::StatusOr<Lines> LinesWithText(absl::string_view text) {
  Lines lines;
  Line next;
  for (const absl::string_view line : absl::StrSplit(text, '\n')) {
    ++next.number;
    absl::string_view start = absl::StripLeadingAsciiWhitespace(line);
    if (IsRule(line) || absl::StartsWithIgnoreCase(absl::StripPrefix(start, "\""), "sep=")) {
      continue;
    }
    if (absl::ConsumePrefix(&start, "#")) {
      next.above = start;
      continue;
    }
    next.text = line;
    lines.push_back(next);
    next.above = {};
    if (lines.size() > kMaxTableSize + 100) {
      return absl::InvalidArgumentError(absl::StrCat("a table may have ", kMaxTableSize, " rows"));
    }
  }
  if (lines.empty()) return absl::InvalidArgumentError("there is no table in it");
  return lines;
}

// Without blanks and quotes around it, nor the emphasis of Markdown or the dollars of TeX.
inline absl::string_view Bare(absl::string_view cell) {
  cell = absl::StripAsciiWhitespace(cell);
  if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"') {
    cell = absl::StripAsciiWhitespace(cell.substr(1, cell.size() - 2));
  }
  if (cell.empty() || absl::ascii_isalnum(cell[0])) return cell;
  for (const absl::string_view mark : {"**", "`", "$"}) {
    absl::string_view inner = cell;
    if (absl::ConsumePrefix(&inner, mark) && absl::ConsumeSuffix(&inner, mark) &&
        inner.find_first_not_of(mark) != absl::string_view::npos) {
      cell = inner;
    }
  }
  return cell;
}

// Each separator ends a cell, though a blank stands for any run of blanks and tabs.
inline Cells SplitAtEach(absl::string_view line, char separator) {
  Cells cells;
  bool quoted = false;
  for (size_t start = 0, i = 0; i <= line.size(); ++i) {
    if (i < line.size() && line[i] == '"') quoted = !quoted;
    const bool ends = i == line.size() ||
                      (!quoted && (line[i] == separator || (separator == ' ' && line[i] == '\t')));
    if (!ends) continue;
    if (i > start || separator != ' ') cells.push_back(Bare(line.substr(start, i - start)));
    start = i + 1;
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

inline constexpr absl::string_view kTypedSeparators = " \t|:,;";

// Any run of the separators ends a cell, unless it is within quotes or brackets.
inline Cells SplitAtRuns(absl::string_view line, absl::string_view separators) {
  Cells cells;
  bool quoted = false;
  int depth = 0;
  for (size_t start = 0, i = 0; i <= line.size(); ++i) {
    if (i < line.size()) {
      if (line[i] == '"') quoted = !quoted;
      if (absl::StrContains("([{", line[i])) ++depth;
      if (absl::StrContains(")]}", line[i])) --depth;
      if (quoted || depth > 0 || !absl::StrContains(separators, line[i])) continue;
    }
    const absl::string_view cell = Bare(line.substr(start, i - start));
    if (!cell.empty()) cells.push_back(cell);
    start = i + 1;
  }
  return cells;
}

template <typename Split>
Lines SplitAll(Lines lines, Split split) {
  for (Line& line : lines) line.cells = split(line.text);
  std::erase_if(lines, [](const Line& line) { return line.cells.empty(); });
  return lines;
}

// With one separator throughout: that of the last line, which is a row of the table.
inline Lines SplitAsSaved(const Lines& lines) {
  const absl::string_view last = absl::StripAsciiWhitespace(lines.back().text);
  char separator = ' ';
  for (const char candidate : {'\t', ',', '|', ';'}) {
    if (absl::StrContains(last, candidate) &&
        (candidate != ',' || separator != '\t' || absl::StrContains(last, ",\t"))) {
      separator = candidate;
    }
  }
  return SplitAll(lines, [&](absl::string_view text) { return SplitAtEach(text, separator); });
}

// A row of an array or a tabular of LaTeX, and nothing for any other line.
inline Cells SplitLatexRow(absl::string_view line) {
  if (!absl::StrContains(line, '&')) return {};
  line = absl::StripAsciiWhitespace(line);
  while (absl::ConsumePrefix(&line, "\\hline") || absl::ConsumePrefix(&line, "\\midrule")) {
    line = absl::StripAsciiWhitespace(line);
  }
  // Another row on the same line makes this one too long, and so is not lost in silence.
  return SplitAtEach(line.substr(0, line.find("\\\\", line.rfind('&'))), '&');
}

// Nothing if the text does not look typed.
inline Lines SplitAsTyped(const Lines& lines) {
  if (std::any_of(lines.begin(), lines.end(), [](const Line& line) {
        return absl::StrContains(line.text, '&') && absl::StrContains(line.text, "\\\\");
      })) {
    return SplitAll(lines, SplitLatexRow);
  }
  // Commas alone are those of CSV, where an empty cell is a fault.
  const absl::string_view last = lines.back().text;
  const bool has_bar = absl::StrContains(last, '|');
  if (!has_bar && !absl::StrContains(last, ':') && SplitAtRuns(last, ",;").size() > 1) return {};
  Lines typed =
      SplitAll(lines, [](absl::string_view text) { return SplitAtRuns(text, kTypedSeparators); });
  // A title may happen to have as many words as a row has cells.
  while (has_bar && !typed.empty() && typed.size() > typed.back().cells.size() &&
         !absl::StrContains(typed[0].text, '|')) {
    typed.erase(typed.begin());
  }
  return typed;
}

}  // namespace invcong::table_cells

#endif  // CLIENT_CLI_FILES_TABLE_CELLS_H_
