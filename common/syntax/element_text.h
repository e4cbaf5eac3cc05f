// One element from its text, apart from any script. The grammar is that of scripts, so this reads
// cycles and chains, all that the command line prints for an element, and the functions that make
// one, such as PartialPerm and Matrix. It has no variables, and does not multiply elements.

#ifndef COMMON_SYNTAX_ELEMENT_TEXT_H_
#define COMMON_SYNTAX_ELEMENT_TEXT_H_

#include <cstddef>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "common/literal.h"

namespace invcong {

// `reserve` is told of all the bytes that reading may take, before they are taken, and can refuse.
// Any other error has the reason kMalformedElement.
absl::StatusOr<Literal> ReadElementText(absl::string_view text,
                                        absl::FunctionRef<absl::Status(size_t)> reserve);

}  // namespace invcong

#endif  // COMMON_SYNTAX_ELEMENT_TEXT_H_
