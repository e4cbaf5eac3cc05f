// Multiplication tables in text files.
//
// Cells. They are separated by commas, semicolons, tabs, bars or blanks. A typed table may mix
// these, as in `e | e a z` or `e: e, a, z`, and there brackets keep a label such as (1,2) whole.
// Tables in Markdown, in box-drawing characters and in LaTeX, with a row on each line, are read
// too. Blank lines, rules such as `--+------`, comments after # and a title above are passed over.
//
// Margins. One row more than columns means a header, one column more means labels for the rows, and
// a corner that is missing or is not a number means both. Under a header, the labels of the rows
// may stand in any column, and other columns that have no label in them are passed over as remarks.
//
// Entries. Without margins, or with margins that only count up or are names for entries that are
// numbers, entries count from 0 if one of them is 0, and otherwise from 1. In any other table they
// are labels. A cell means the label that is written just as it is, or else the only one that
// differs from it in letter case or in the way a number is written (3, 3.0, 3e+00). So `a` and `A`
// may be two elements, and a cell that could mean two labels is refused.
//
// Order. With both margins, the labels decide which column is which, so the two may be in different
// orders. Elements are numbered in the order of the rows, unless the header counts up and the rows
// have the same numbers: then in its order. With one margin, rows and columns are in one order.
// Refused as ambiguous: numbers as entries between margins of names that are in different orders,
// and a single margin of numbers that do not count up, which may be a row or a column too many.

#ifndef CLIENT_CLI_FILES_TABLE_FILE_H_
#define CLIENT_CLI_FILES_TABLE_FILE_H_

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "common/matrices.h"

namespace invcong {

// A square table whose entries count from 1, or an error that names the line and the cause.
absl::StatusOr<MatrixRows> ParseTableFile(absl::string_view bytes);

// Adds 1 to the entries if one of them is 0. Every element of an inverse semigroup is a product, so
// a table that counts from 0 has one.
absl::Status CountFromOne(MatrixRows& table);

}  // namespace invcong

#endif  // CLIENT_CLI_FILES_TABLE_FILE_H_
