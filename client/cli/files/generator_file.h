// The files that WriteGenerators of GAP's Semigroups package writes.

#ifndef CLIENT_CLI_FILES_GENERATOR_FILE_H_
#define CLIENT_CLI_FILES_GENERATOR_FILE_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "common/literal.h"

namespace invcong {

// One list of elements for each entry. It reads the line format (transformations, partial
// permutations, bipartitions) and pickles of partial permutations and transformations.
absl::StatusOr<std::vector<std::vector<Literal>>> ParseGeneratorFile(absl::string_view bytes);

// The bytes of a file, unpacked if it is gzipped.
absl::StatusOr<std::string> ReadUnpacked(const std::string& path);
absl::StatusOr<std::string> Unpack(std::string bytes);

}  // namespace invcong

#endif  // CLIENT_CLI_FILES_GENERATOR_FILE_H_
