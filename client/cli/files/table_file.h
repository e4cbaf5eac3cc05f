#ifndef CLIENT_CLI_FILES_TABLE_FILE_H_
#define CLIENT_CLI_FILES_TABLE_FILE_H_

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "common/matrices.h"

namespace invcong {

// A multiplication table from CSV or from columns of numbers, counting from 1 in the result. See
// "Tables from files" in docs/language.md for what is accepted.
absl::StatusOr<MatrixRows> ParseTableFile(absl::string_view bytes);

// Adds 1 to the entries if one of them is 0. Every element of an inverse semigroup is a product, so
// a table that counts from 0 has one.
absl::Status CountFromOne(MatrixRows& table);

}  // namespace invcong

#endif  // CLIENT_CLI_FILES_TABLE_FILE_H_
