#include "server/handlers/fields.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "proto/convert.h"
#include "server/handlers/structures.h"
#include "server/limits.h"

namespace invcong {
namespace {

absl::StatusOr<DefinitionRef> ResolveKind(Call& call, absl::string_view field,
                                          const std::string& reference, bool semigroup) {
  ASSIGN_OR_RETURN(DefinitionRef found, ResolveAny(call, field, reference));
  if (found.is_semigroup() == semigroup) return found;
  return InField(field,
                 Refusal(Reason::kWrongSortOfDefinition,
                         Quoted(reference) + (semigroup ? " is a congruence, not a semigroup"
                                                        : " is a semigroup, not a congruence")));
}

}  // namespace

std::string Field::ToString() const {
  return absl::StrCat(name, index < 0 ? "" : absl::StrCat("[", index, "]"), member);
}

absl::StatusOr<Literal> ReadLiteral(const Field& field, const v1::Element& message) {
  absl::StatusOr<Literal> x = FromMessage(message);
  if (x.ok()) return x;
  return InField(field.ToString(), Refusal(Reason::kMalformedElement, x.status().message()));
}

absl::StatusOr<std::vector<Literal>> ReadLiterals(absl::string_view field,
                                                  const ElementMessages& messages) {
  std::vector<Literal> literals(messages.size());
  for (int i = 0; i < messages.size(); ++i) {
    ASSIGN_OR_RETURN(literals[i], ReadLiteral({field, i}, messages[i]));
  }
  return literals;
}

absl::StatusOr<Element> ReadMember(const Field& field, const v1::Element& message,
                                   const Semigroup& semigroup) {
  ASSIGN_OR_RETURN(const Literal x, ReadLiteral(field, message));
  if (std::optional<Element> s = semigroup.Member(x)) return *std::move(s);
  const std::string own = DescribeKind(semigroup.AnyLiteral());
  const std::string cause =
      absl::StrCat(Excerpt(x), " is not in the semigroup",
                   own == DescribeKind(x) ? "" : absl::StrCat(", each element of which is ", own));
  return InField(field.ToString(), Refusal(Reason::kNotAMember, cause));
}

absl::StatusOr<Element> ReadIdempotent(const Field& field, const v1::Element& message,
                                       const Semigroup& semigroup) {
  ASSIGN_OR_RETURN(Element e, ReadMember(field, message, semigroup));
  if (semigroup.kind().Product(e, e) == e) return e;
  return InField(field.ToString(), Refusal(Reason::kNotAnIdempotent,
                                           semigroup.kind().Format(e) + " is not an idempotent"));
}

absl::StatusOr<Pair> ReadPair(absl::string_view field, int index, const v1::Pair& message,
                              const Semigroup& semigroup) {
  ASSIGN_OR_RETURN(Element a, ReadMember({field, index, ".a"}, message.a(), semigroup));
  ASSIGN_OR_RETURN(Element b, ReadMember({field, index, ".b"}, message.b(), semigroup));
  return Pair{std::move(a), std::move(b)};
}

absl::Status CopyElement(Call& call, const Field& field, const v1::Element& from, v1::Element& to) {
  RETURN_IF_ERROR(call.check());
  ASSIGN_OR_RETURN(const Literal x, ReadLiteral(field, from));
  ToMessage(x, to);
  return absl::OkStatus();
}

absl::Status CopyElements(Call& call, absl::string_view field, const ElementMessages& from,
                          size_t limit, ElementMessages& to) {
  RETURN_IF_ERROR(CheckLimit(field, from.size(), "elements", limit));
  for (int i = 0; i < from.size(); ++i)
    RETURN_IF_ERROR(CopyElement(call, {field, i}, from[i], *to.Add()));
  return absl::OkStatus();
}

absl::StatusOr<BigInt> ReadInteger(absl::string_view field, const std::string& text,
                                   const BigInt& otherwise) {
  if (text.empty()) return otherwise;
  RETURN_IF_ERROR(CheckLimit(field, text.size(), "digits", kMaxDigits));
  if (std::optional<BigInt> number = ParseBigInt(text)) return *std::move(number);
  return BadField(field, Quoted(text) + " is not a decimal integer");
}

absl::StatusOr<DefinitionRef> ResolveAny(Call& call, absl::string_view field,
                                         const std::string& reference) {
  if (reference.empty()) return BadField(field, "give a name or an id");
  absl::StatusOr<DefinitionRef> found = call.store().Resolve(call.session, reference);
  if (!found.ok()) return InField(field, found.status());
  if (!found->id.empty()) return found;
  return InField(field, Refusal(Reason::kWrongSortOfDefinition,
                                Quoted(reference) + " is neither a semigroup nor a congruence"));
}

absl::StatusOr<DefinitionRef> ResolveSemigroup(Call& call, absl::string_view field,
                                               const std::string& reference) {
  return ResolveKind(call, field, reference, true);
}

absl::StatusOr<DefinitionRef> ResolveCongruence(Call& call, absl::string_view field,
                                                const std::string& reference) {
  return ResolveKind(call, field, reference, false);
}

absl::StatusOr<std::vector<SemigroupPtr>> ReadFactors(
    Call& call, absl::string_view field,
    const google::protobuf::RepeatedPtrField<std::string>& names) {
  constexpr size_t kMostFactors = 1000;
  const absl::string_view whole = field.substr(0, field.find('.'));
  if (names.empty()) return BadField(whole, "give at least one factor");
  RETURN_IF_ERROR(CheckLimit(whole, names.size(), "factors", kMostFactors));
  std::vector<SemigroupPtr> factors;
  for (int i = 0; i < names.size(); ++i) {
    ASSIGN_OR_RETURN(const DefinitionRef ref,
                     ResolveSemigroup(call, Field{field, i}.ToString(), names[i]));
    ASSIGN_OR_RETURN(factors.emplace_back(), SemigroupRecipe().Get(call, ref.id));
  }
  return factors;
}

absl::Status CheckRequestId(const std::string& id) {
  RETURN_IF_ERROR(CheckLimit("request_id", id.size(), "characters", kMaxRequestIdBytes));
  if (std::all_of(id.begin(), id.end(), absl::ascii_isprint)) return absl::OkStatus();
  return BadField("request_id", "use printable ASCII characters only");
}

void WriteElement(const Semigroup& semigroup, const Element& s, v1::Element& message) {
  ToMessage(semigroup.kind().Decode(s), message);
}

void WritePair(const Semigroup& semigroup, const Pair& pair, v1::Pair& message) {
  WriteElement(semigroup, pair.a, *message.mutable_a());
  WriteElement(semigroup, pair.b, *message.mutable_b());
}

}  // namespace invcong
