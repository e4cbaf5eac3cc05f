// Reading the fields of requests. An error names the field.

#ifndef SERVER_HANDLERS_FIELDS_H_
#define SERVER_HANDLERS_FIELDS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "common/big_int.h"
#include "core/congruence/pairs.h"
#include "core/semigroup/semigroup.h"
#include "invcong/v1/elements.pb.h"
#include "server/call.h"

namespace invcong {

using ElementMessages = google::protobuf::RepeatedPtrField<v1::Element>;

// The name of a field, put together only if there is an error to report.
struct Field {
  std::string ToString() const;

  absl::string_view name;
  int index = -1;
  absl::string_view member{};
};

absl::StatusOr<Literal> ReadLiteral(const Field& field, const v1::Element& message);
absl::StatusOr<std::vector<Literal>> ReadLiterals(absl::string_view field,
                                                  const ElementMessages& messages);

// INVALID_ARGUMENT, which quotes the element, unless it is in the semigroup.
absl::StatusOr<Element> ReadMember(const Field& field, const v1::Element& message,
                                   const Semigroup& semigroup);
absl::StatusOr<Element> ReadIdempotent(const Field& field, const v1::Element& message,
                                       const Semigroup& semigroup);
absl::StatusOr<Pair> ReadPair(absl::string_view field, int index, const v1::Pair& message,
                              const Semigroup& semigroup);

// Decimal text; `otherwise` if that is empty.
absl::StatusOr<BigInt> ReadInteger(absl::string_view field, const std::string& text,
                                   const BigInt& otherwise);

// The id of the semigroup, or the congruence, that a name or an id stands for in the session.
absl::StatusOr<DefinitionRef> ResolveAny(Call& call, absl::string_view field,
                                         const std::string& reference);
absl::StatusOr<DefinitionRef> ResolveSemigroup(Call& call, absl::string_view field,
                                               const std::string& reference);
absl::StatusOr<DefinitionRef> ResolveCongruence(Call& call, absl::string_view field,
                                                const std::string& reference);

// The factors of a direct product, of which there must be from 1 to 1000.
absl::StatusOr<std::vector<SemigroupPtr>> ReadFactors(
    Call& call, absl::string_view field,
    const google::protobuf::RepeatedPtrField<std::string>& names);

absl::Status CheckRequestId(const std::string& id);

void WriteElement(const Semigroup& semigroup, const Element& s, v1::Element& message);
void WritePair(const Semigroup& semigroup, const Pair& pair, v1::Pair& message);

// These check elements, and copy them in the one form that is stored.
absl::Status CopyElement(Call& call, const Field& field, const v1::Element& from, v1::Element& to);
absl::Status CopyElements(Call& call, absl::string_view field, const ElementMessages& from,
                          size_t limit, ElementMessages& to);

}  // namespace invcong

#endif  // SERVER_HANDLERS_FIELDS_H_
