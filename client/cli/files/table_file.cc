#include "client/cli/files/table_file.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "client/cli/syntax/source.h"
#include "common/literal.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong {
namespace {

using Cells = std::vector<absl::string_view>;

struct Line {
  size_t number;
  Cells cells;
};

template <typename... Parts>
absl::Status Bad(const Line& line, const Parts&... parts) {
  return absl::InvalidArgumentError(absl::StrCat("line ", line.number, ": ", parts...));
}

// Spreadsheets write 3 as 3.0 or 3,00 too. Three zeros might mean thousands, and are not taken.
std::optional<uint32_t> NumberIn(absl::string_view cell) {
  for (const absl::string_view zeros : {".0", ".00", ",0", ",00"}) {
    if (absl::ConsumeSuffix(&cell, zeros)) break;
  }
  uint32_t number = 0;
  return absl::SimpleAtoi(cell, &number) ? std::optional(number) : std::nullopt;
}

std::string PlainText(absl::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    const auto byte = static_cast<unsigned char>(text[0]);
    const char32_t c = TakeUtf8(text).value_or(byte);
    if (Plain(c) != kInvisible) AppendUtf8(c == '\t' ? c : Plain(c), plain);
  }
  return plain;
}

// A blank stands for any run of blanks and tabs.
Cells SplitCells(absl::string_view line, char separator) {
  Cells cells;
  bool quoted = false;
  for (size_t start = 0, i = 0; i <= line.size(); ++i) {
    if (i < line.size() && line[i] == '"') quoted = !quoted;
    const bool ends = i == line.size() ||
                      (!quoted && (line[i] == separator || (separator == ' ' && line[i] == '\t')));
    if (!ends) continue;
    absl::string_view cell = absl::StripAsciiWhitespace(line.substr(start, i - start));
    start = i + 1;
    if (cell.empty() && separator == ' ') continue;
    if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"')
      cell = cell.substr(1, cell.size() - 2);
    cells.push_back(absl::StripAsciiWhitespace(cell));
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

// The lines with cells, split by the separator of the last of them, which is a row of the table.
absl::StatusOr<std::vector<Line>> SplitLines(const std::string& text) {
  std::vector<std::pair<size_t, absl::string_view>> kept;
  size_t number = 0;
  for (const absl::string_view line : absl::StrSplit(text, '\n')) {
    ++number;
    const absl::string_view start = absl::StripLeadingAsciiWhitespace(line);
    if (std::none_of(line.begin(), line.end(),
                     [](char c) { return absl::ascii_isalnum(c) || c < 0; }) ||
        start[0] == '#' || absl::StartsWithIgnoreCase(absl::StripPrefix(start, "\""), "sep=")) {
      continue;
    }
    kept.emplace_back(number, line);
    if (kept.size() > kMaxTableSize + 100) {
      return absl::InvalidArgumentError(absl::StrCat("a table may have ", kMaxTableSize, " rows"));
    }
  }
  if (kept.empty()) return absl::InvalidArgumentError("there is no table in it");
  const absl::string_view last = absl::StripAsciiWhitespace(kept.back().second);
  char separator = ' ';
  for (const char candidate : {'\t', ',', '|', ';'}) {
    if (absl::StrContains(last, candidate) &&
        (candidate != ',' || separator != '\t' || absl::StrContains(last, ",\t"))) {
      separator = candidate;
    }
  }
  std::vector<Line> lines;
  for (const auto& [at, line] : kept) {
    if (Cells cells = SplitCells(line, separator); !cells.empty())
      lines.push_back({at, std::move(cells)});
  }
  return lines;
}

// Removes titles above the table, and empty columns before it.
void Trim(std::vector<Line>& lines) {
  const size_t width = lines.back().cells.size();
  const auto is_title = [&](const Line& line) {
    const size_t filled = line.cells.size() - std::count(line.cells.begin(), line.cells.end(), "");
    const bool fits = filled == width || (filled + 1 == width && filled + 1 == lines.size());
    return !fits && !std::all_of(line.cells.begin(), line.cells.end(), [](absl::string_view cell) {
      return cell.empty() || NumberIn(cell);
    }) && lines.size() + 1 > width;
  };
  while (lines.size() > 1 && is_title(lines[0])) lines.erase(lines.begin());
  while (std::all_of(lines.begin(), lines.end(),
                     [](const Line& line) { return line.cells[0].empty(); })) {
    for (Line& line : lines) line.cells.erase(line.cells.begin());
  }
}

bool CountsUp(const Cells& labels) {
  const uint32_t first = NumberIn(labels[0]).value_or(2);
  for (size_t i = 0; i < labels.size(); ++i) {
    if (first > 1 || NumberIn(labels[i]) != first + i) return false;
  }
  return true;
}

// Takes the header row and the column of labels off, where the shape shows that they are there.
// Returns the labels of the elements if these are anything but their positions.
absl::StatusOr<Cells> TakeLabels(std::vector<Line>& lines) {
  const size_t width = lines.back().cells.size();
  const Cells& top = lines[0].cells;
  const bool has_corner =
      lines.size() == width && width > 1 && top.size() == width && !NumberIn(top[0]);
  const bool both = has_corner || (lines.size() == width && top.size() + 1 == width);
  const Line first = lines[0];
  Cells header;
  if (both || lines.size() == width + 1) {
    header.assign(top.begin() + (has_corner ? 1 : 0), top.end());
    lines.erase(lines.begin());
  }
  Cells side;
  if (lines.size() + 1 == width) {
    for (Line& line : lines) {
      side.push_back(line.cells[0]);
      line.cells.erase(line.cells.begin());
    }
  }
  const auto is_plain = [&](const Cells& labels) {
    if (labels.empty() || CountsUp(labels)) return true;
    // Names such as "column 1" say nothing about entries that are numbers.
    return std::none_of(labels.begin(), labels.end(), NumberIn) && NumberIn(lines[0].cells.at(0));
  };
  if (lines[0].cells.empty()) return Bad(lines[0], "the row has no entries");
  if (!header.empty() && header.size() != lines.size()) {
    return Bad(first, "the header has ", header.size(), " labels, but there are ", lines.size(),
               " rows");
  }
  if (is_plain(header) && is_plain(side)) return Cells();
  if (header == side || (side.empty() && !std::all_of(header.begin(), header.end(), NumberIn)))
    return header;
  return Bad(
      first,
      both ? "the rows and the columns have different labels, or another order"
           : "the table is not square, and its first row or column does not count 1, 2, 3, ...");
}

}  // namespace

absl::Status CountFromOne(MatrixRows& table) {
  const auto has = [&](size_t entry) {
    return std::any_of(table.begin(), table.end(), [&](const std::vector<uint32_t>& row) {
      return std::find(row.begin(), row.end(), entry) != row.end();
    });
  };
  if (!has(0)) return absl::OkStatus();
  if (has(table.size())) {
    return absl::InvalidArgumentError(absl::StrCat("the table has both the entries 0 and ",
                                                   table.size(),
                                                   ", so it counts neither from 0 nor from 1"));
  }
  for (std::vector<uint32_t>& row : table) {
    for (uint32_t& entry : row) ++entry;
  }
  return absl::OkStatus();
}

absl::StatusOr<MatrixRows> ParseTableFile(absl::string_view bytes) {
  ASSIGN_OR_RETURN(std::string text, DecodeText(bytes));
  text = PlainText(text);
  ASSIGN_OR_RETURN(std::vector<Line> lines, SplitLines(text));
  if (lines.empty()) return absl::InvalidArgumentError("there is no table in it");
  Trim(lines);
  ASSIGN_OR_RETURN(const Cells labels, TakeLabels(lines));
  absl::flat_hash_map<absl::string_view, uint32_t> positions;
  for (const absl::string_view label : labels) {
    if (!positions.emplace(label, positions.size() + 1).second) {
      return absl::InvalidArgumentError(
          absl::StrCat("the label ", Quoted(label), " is used twice"));
    }
  }
  MatrixRows table;
  for (const Line& line : lines) {
    if (line.cells.size() != lines.size()) {
      return Bad(line, "the row has ", line.cells.size(), " entries, but the table has ",
                 lines.size(), " rows and must be square");
    }
    std::vector<uint32_t>& row = table.emplace_back();
    for (const absl::string_view cell : line.cells) {
      uint32_t entry = labels.empty() ? NumberIn(cell).value_or(UINT32_MAX) : UINT32_MAX;
      if (const auto label = positions.find(cell); label != positions.end()) entry = label->second;
      if (entry > lines.size()) {
        return Bad(line, "entry ", row.size() + 1, " is ", Quoted(cell), ", which is none of the ",
                   lines.size(), " elements");
      }
      row.push_back(entry);
    }
  }
  RETURN_IF_ERROR(CountFromOne(table));
  return table;
}

}  // namespace invcong
