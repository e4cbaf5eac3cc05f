#include "client/cli/files/table_file.h"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "client/cli/files/table_cells.h"
#include "client/cli/files/table_labels.h"
#include "common/status_macros.h"
#include "common/syntax/source.h"
#include "common/text.h"

namespace invcong {
namespace {

using table_cells::Cells;
using table_cells::Line;
using table_cells::Lines;
using Positions = std::vector<uint32_t>;

template <typename... Parts>
absl::Status BadLine(size_t number, const Parts&... parts) {
  return absl::InvalidArgumentError(absl::StrCat("line ", number, ": ", parts...));
}

// Removes titles above the table, and empty columns before it.
void Trim(Lines& lines) {
  const size_t width = lines.back().cells.size();
  const auto is_title = [&](const Line& line) {
    const size_t filled = line.cells.size() - std::count(line.cells.begin(), line.cells.end(), "");
    const bool fits = filled == width || (filled + 1 == width && filled + 1 == lines.size());
    return !fits && !std::all_of(line.cells.begin(), line.cells.end(), [](absl::string_view cell) {
      return cell.empty() || NumberInCell(cell);
    }) && lines.size() + 1 > width;
  };
  while (lines.size() > 1 && is_title(lines[0])) {
    lines[1].above = lines[0].text;
    lines.erase(lines.begin());
  }
  while (std::all_of(lines.begin(), lines.end(),
                     [](const Line& line) { return line.cells[0].empty(); })) {
    for (Line& line : lines) line.cells.erase(line.cells.begin());
  }
}

bool CountsUp(const Cells& labels) {
  const uint32_t first = NumberInCell(labels[0]).value_or(2);
  for (size_t i = 0; i < labels.size(); ++i) {
    if (first > 1 || NumberInCell(labels[i]) != first + i) return false;
  }
  return true;
}

bool HasNoNumbers(const Cells& cells) {
  return std::none_of(cells.begin(), cells.end(), NumberInCell);
}

// Where each of `given` stands in `labels`. An error unless they are those labels in some order.
absl::StatusOr<Positions> Match(const Cells& given, const Cells& labels) {
  ASSIGN_OR_RETURN(const TableLabels known, TableLabels::Make(labels));
  Positions positions;
  std::vector<bool> taken(labels.size());
  for (const absl::string_view label : given) {
    const absl::StatusOr<uint32_t> found = known.Find(label);
    if (!found.ok()) {
      return absl::InvalidArgumentError(absl::StrCat(
          "the rows and the columns have different labels: one is ", found.status().message()));
    }
    if (taken[*found]) {
      return absl::InvalidArgumentError(
          absl::StrCat("the label ", Quoted(label), " is used twice"));
    }
    taken[*found] = true;
    positions.push_back(*found);
  }
  return positions;
}

// Under a header, the labels of the rows may stand in any column, and there may be columns of
// remarks. Moves the labels to the front and drops the remarks, if the header shows which they are.
void ArrangeColumns(Lines& lines) {
  const size_t size = lines.size() - 1;
  Cells header = lines[0].cells;
  const auto last_mark = [](const Line& line) {
    return absl::StripTrailingAsciiWhitespace(line.text).back();
  };
  // An empty corner at the end leaves only its separator.
  if (header.size() == size && absl::StrContains(",;", last_mark(lines[0])) &&
      last_mark(lines[0]) != last_mark(lines.back())) {
    header.emplace_back();
  }
  std::replace(header.begin(), header.end(), absl::string_view(), absl::string_view("\n"));
  const absl::StatusOr<TableLabels> titles = TableLabels::Make(header);
  if (size < 2 || header.size() <= size || !titles.ok() ||
      std::any_of(lines.begin(), lines.end(),
                  [&](const Line& line) { return line.cells.size() > header.size(); })) {
    return;
  }
  const auto cell = [&](size_t row, size_t column) {
    return column < lines[row].cells.size() ? lines[row].cells[column] : absl::string_view();
  };
  // The columns that the cells of `column` name, as far as they name different ones.
  const auto named_by = [&](size_t column) {
    std::set<size_t> named;
    for (size_t row = 1; row <= size && named.size() + 1 == row; ++row) {
      const size_t other = titles->Find(cell(row, column)).value_or(column);
      if (other != column) named.insert(other);
    }
    return named;
  };
  for (size_t side = 0; side < header.size(); ++side) {
    if (NumberInCell(header[side])) continue;
    const std::set<size_t> named = named_by(side);
    if (named.size() != size) continue;
    // A column that has labels in it may belong to a row that is missing.
    for (size_t column = 0; column < header.size(); ++column) {
      if (column == side || named.contains(column)) continue;
      for (size_t row = 1; row <= size; ++row) {
        if (titles->Find(cell(row, column)).ok()) return;
      }
    }
    if (side == 0 && header.size() == size + 1) return;
    for (size_t row = 0; row <= size; ++row) {
      Cells arranged = {cell(row, side)};
      for (const size_t column : named) arranged.push_back(cell(row, column));
      lines[row].cells = std::move(arranged);
    }
    return;
  }
}

// The labels of the columns and of the rows. Each is empty, or has one for each row.
struct Margins {
  Cells header;
  Cells side;
};

// A header looks like a comment if its corner is #, and like a title if it has the wrong length.
// Passing over it would lose the order of the columns.
absl::StatusOr<Cells> HeaderAbove(const Line& first, const Cells& side) {
  Cells words = table_cells::SplitAtRuns(first.above, table_cells::kTypedSeparators);
  if (words.size() == side.size() + 1) words.erase(words.begin());
  if (words.size() == side.size() && Match(words, side).ok()) return words;
  if (CountsUp(side) || (HasNoNumbers(side) && NumberInCell(first.cells.back()))) return Cells();
  const absl::StatusOr<TableLabels> labels = TableLabels::Make(side);
  const size_t known = std::count_if(words.begin(), words.end(), [&](absl::string_view word) {
    return labels.ok() && labels->Find(word).ok();
  });
  if (known < 2 || 2 * known + 1 < words.size()) return Cells();
  return BadLine(first.number, "the line above looks like a header, but does not have just the ",
                 side.size(), " labels of the rows");
}

// Takes the header row and the column of labels off, where the shape shows that they are there.
absl::StatusOr<Margins> TakeMargins(Lines& lines) {
  const size_t width = lines.back().cells.size();
  const Line first = lines[0];
  const Cells& top = first.cells;
  const bool has_corner =
      lines.size() == width && width > 1 && top.size() == width && !NumberInCell(top[0]);
  Margins margins;
  if (has_corner || (lines.size() == width && top.size() + 1 == width) ||
      lines.size() == width + 1) {
    margins.header.assign(top.begin() + (has_corner ? 1 : 0), top.end());
    lines.erase(lines.begin());
  }
  if (lines.size() + 1 == width) {
    for (Line& line : lines) {
      margins.side.push_back(line.cells[0]);
      line.cells.erase(line.cells.begin());
    }
  }
  if (lines[0].cells.empty()) return BadLine(lines[0].number, "the row has no entries");
  if (!margins.header.empty() && margins.header.size() != lines.size()) {
    return BadLine(first.number, "the header has ", margins.header.size(),
                   " labels, but there are ", lines.size(), " rows");
  }
  if (margins.header.empty() && !margins.side.empty()) {
    ASSIGN_OR_RETURN(margins.header, HeaderAbove(first, margins.side));
  }
  return margins;
}

// How to read the cells.
struct Key {
  Cells labels;       // Of the elements in their order, or none if entries are their numbers.
  Positions rows;     // The element that each row stands for, counting from 0.
  Positions columns;  // Likewise.
};

absl::StatusOr<Key> KeyOf(const Margins& margins, const Lines& lines) {
  const auto& [header, side] = margins;
  Positions in_order(lines.size());
  std::iota(in_order.begin(), in_order.end(), 0);
  Key key = {.labels = {}, .rows = in_order, .columns = in_order};
  const auto only_counts = [](const Cells& labels) { return labels.empty() || CountsUp(labels); };
  // Names such as "column 1" say nothing about entries that are numbers.
  const auto says_nothing = [&](const Cells& labels) {
    return only_counts(labels) || (HasNoNumbers(labels) && NumberInCell(lines[0].cells[0]));
  };
  if (says_nothing(header) && says_nothing(side)) {
    if (header.empty() || Match(header, side).value_or(in_order) == in_order) return key;
    return absl::InvalidArgumentError(
        "the columns are in another order than the rows, so an entry that is a number is "
        "ambiguous: write the labels as entries, or use one order");
  }
  if (header.empty() || side.empty()) {
    key.labels = header.empty() ? side : header;
    if (!std::all_of(key.labels.begin(), key.labels.end(), NumberInCell)) return key;
    return absl::InvalidArgumentError(
        "the table is not square, and its first row or column does not count 1, 2, 3, ...");
  }
  if (CountsUp(side) && HasNoNumbers(header)) {
    key.labels = header;
  } else if (CountsUp(header) && HasNoNumbers(side)) {
    key.labels = side;
  } else if (CountsUp(header)) {
    key.labels = header;
    ASSIGN_OR_RETURN(key.rows, Match(side, header));
  } else {
    key.labels = side;
    ASSIGN_OR_RETURN(key.columns, Match(header, side));
  }
  return key;
}

absl::StatusOr<MatrixRows> TableOfArranged(Lines lines) {
  const size_t top = lines[0].number;
  ASSIGN_OR_RETURN(const Margins margins, TakeMargins(lines));
  const absl::StatusOr<Key> key = KeyOf(margins, lines);
  if (!key.ok()) return BadLine(top, key.status().message());
  ASSIGN_OR_RETURN(const TableLabels labels, TableLabels::Make(key->labels));
  const size_t size = lines.size();
  const auto entry_in = [&](absl::string_view cell) -> absl::StatusOr<uint32_t> {
    if (!key->labels.empty()) {
      ASSIGN_OR_RETURN(const uint32_t position, labels.Find(cell));
      return position + 1;
    }
    if (const uint32_t number = NumberInCell(cell).value_or(UINT32_MAX); number <= size) {
      return number;
    }
    return absl::InvalidArgumentError(
        absl::StrCat(Quoted(cell), ", which is none of the ", size, " elements"));
  };
  MatrixRows table(size);
  for (size_t i = 0; i < size; ++i) {
    const Line& line = lines[i];
    if (line.cells.size() != size) {
      return BadLine(line.number, "the row has ", line.cells.size(), " entries, but the table has ",
                     size, " rows and must be square");
    }
    std::vector<uint32_t>& row = table[key->rows[i]];
    row.resize(size);
    for (size_t j = 0; j < size; ++j) {
      const absl::StatusOr<uint32_t> entry = entry_in(line.cells[j]);
      if (!entry.ok()) {
        return BadLine(line.number, "entry ", j + 1, " is ", entry.status().message());
      }
      row[key->columns[j]] = *entry;
    }
  }
  RETURN_IF_ERROR(CountFromOne(table));
  return table;
}

absl::StatusOr<MatrixRows> TableOfCells(Lines lines) {
  if (lines.empty()) return absl::InvalidArgumentError("there is no table in it");
  Trim(lines);
  ArrangeColumns(lines);
  const Cells top = lines[0].cells;
  const bool corner_decides = top.size() > 1 && top.size() == lines.size() &&
                              !CountsUp({top.begin() + 1, top.end()}) && !NumberInCell(top[0]) &&
                              std::all_of(top.begin() + 1, top.end(), NumberInCell);
  absl::StatusOr<MatrixRows> table = TableOfArranged(std::move(lines));
  if (table.ok() || !corner_decides) return table;
  return absl::InvalidArgumentError(
      absl::StrCat(table.status().message(), " (the first row and column are taken for labels, as ",
                   Quoted(top[0]), " in the corner is not a number)"));
}

// How far the cells are from being a square.
int64_t Misfit(const Lines& lines) {
  if (lines.empty()) return INT64_MAX;
  const Cells& last = lines.back().cells;
  return std::abs(std::ssize(last) - std::count(last.begin(), last.end(), "") - std::ssize(lines));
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
  text = table_cells::PlainText(text);
  ASSIGN_OR_RETURN(const Lines lines, table_cells::LinesWithText(text));
  Lines saved = table_cells::SplitAsSaved(lines);
  const int64_t misfit = Misfit(saved);
  absl::StatusOr<MatrixRows> as_saved = TableOfCells(std::move(saved));
  if (as_saved.ok()) return as_saved;
  // If neither way works, the error of the likelier one names the cause.
  Lines typed = table_cells::SplitAsTyped(lines);
  const bool looks_typed = Misfit(typed) < misfit;
  absl::StatusOr<MatrixRows> as_typed = TableOfCells(std::move(typed));
  if (as_typed.ok() || looks_typed) return as_typed;
  return as_saved;
}

}  // namespace invcong
