#include "client/cli/script/sets/members.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <variant>

#include "absl/strings/str_cat.h"
#include "client/cli/script/sets/catalogue.h"
#include "client/cli/script/values/elements.h"
#include "common/status_macros.h"
#include "proto/convert.h"

namespace invcong::script {
namespace {

absl::StatusOr<std::optional<Member>> MemberIfSent(Context& context, const std::string& semigroup,
                                                   const v1::Element& message) {
  if (message.kind_case() == v1::Element::KIND_NOT_SET) return std::nullopt;
  return MemberOf(context, semigroup, message);
}

}  // namespace

absl::StatusOr<Member> MemberOf(Context& context, const std::string& semigroup, Literal element) {
  ASSIGN_OR_RETURN(const Catalogue::Home* home, context.catalogue().HomeOf(semigroup));
  if (home->id.empty()) return MemberOf(semigroup, std::move(element));
  return Member{
      .element = std::move(element), .semigroup = home->id, .is_class = home->is_quotient()};
}

absl::StatusOr<Member> MemberOf(Context& context, const std::string& semigroup,
                                const v1::Element& message) {
  ASSIGN_OR_RETURN(Literal x, FromMessage(message));
  return MemberOf(context, semigroup, std::move(x));
}

absl::StatusOr<bool> IsForeign(Context& context, const Member& x, const std::string& semigroup) {
  if (!IsName(x) || semigroup.empty() || x.semigroup == semigroup) return false;
  ASSIGN_OR_RETURN(const Catalogue::Home* home, context.catalogue().HomeOf(semigroup));
  if (home->id.empty()) return true;
  ASSIGN_OR_RETURN(const bool same, context.catalogue().HaveOneHome(x.semigroup, home->id));
  return !same;
}

absl::StatusOr<bool> HasNoClassIn(Context& context, const Member& x, const std::string& semigroup) {
  ASSIGN_OR_RETURN(const bool foreign, IsForeign(context, x, semigroup));
  if (!foreign) return false;
  ASSIGN_OR_RETURN(const bool maps, context.catalogue().MapsTo(x.semigroup, semigroup));
  return !maps;
}

absl::Status CheckNotForeign(Context& context, const Member& x, const std::string& semigroup) {
  ASSIGN_OR_RETURN(const bool foreign, IsForeign(context, x, semigroup));
  if (!foreign) return absl::OkStatus();
  const char* home =
      x.is_class ? "a quotient that the semigroup is no part of"
      : std::holds_alternative<GraphElement>(x.element)  ? "another graph inverse semigroup"
      : std::holds_alternative<TripleElement>(x.element) ? "another McAlister triple semigroup"
                                                         : "another table";
  return absl::InvalidArgumentError(
      absl::StrCat(Excerpt(x.element), " is not in the semigroup: it is of ", home));
}

absl::Status WriteElement(Context& context, const Member& x, const std::string& semigroup,
                          v1::Element& message) {
  RETURN_IF_ERROR(CheckNotForeign(context, x, semigroup));
  ToMessage(x.element, message);
  return absl::OkStatus();
}

absl::StatusOr<Literal> RepresentativeIn(Context& context, const std::string& congruence,
                                         const Literal& x) {
  v1::GetRepresentativesRequest request;
  request.set_congruence(congruence);
  ToMessage(x, *request.add_elements());
  ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
  return FromMessage(response.representatives().at(0));
}

absl::StatusOr<Member> ClassAsMemberOf(Context& context, const std::string& semigroup,
                                       const Literal& x) {
  ASSIGN_OR_RETURN(const Catalogue::Home* home, context.catalogue().HomeOf(semigroup));
  ASSIGN_OR_RETURN(Literal representative, RepresentativeIn(context, home->congruence, x));
  return MemberOf(context, semigroup, std::move(representative));
}

absl::StatusOr<std::optional<Member>> NameIn(Context& context, const std::string& semigroup,
                                             const Member& x) {
  ASSIGN_OR_RETURN(const bool foreign, IsForeign(context, x, semigroup));
  if (foreign) return std::nullopt;
  ASSIGN_OR_RETURN(const Catalogue::Home* home, context.catalogue().HomeOf(semigroup));
  if (home->id == x.semigroup) return x;
  return x.is_class ? ClassAsMemberOf(context, semigroup, x.element)
                    : MemberOf(context, semigroup, x.element);
}

absl::StatusOr<bool> AreOneElement(Context& context, const Member& x, const Member& y) {
  if (!IsName(x) || !IsName(y) || x.semigroup == y.semigroup) return x.element == y.element;
  ASSIGN_OR_RETURN(const std::optional<Member> moved, NameIn(context, x.semigroup, y));
  return moved && moved->element == x.element;
}

absl::StatusOr<Member> ProductOnServer(Context& context, const Factors& factors) {
  // Beside an element of a quotient, any other element stands for its class.
  auto first =
      std::ranges::find_if(factors, [](const auto& factor) { return factor.first.is_class; });
  if (first == factors.end()) {
    first = std::ranges::find_if(
        factors, [](const auto& factor) { return !factor.first.semigroup.empty(); });
  }
  const std::string semigroup = first == factors.end() ? "" : first->first.semigroup;
  const bool in_quotient = first != factors.end() && first->first.is_class;
  v1::MultiplyRequest request;
  request.set_semigroup(semigroup);
  for (const auto& [x, exponent] : factors) {
    ASSIGN_OR_RETURN(const bool foreign, in_quotient && !x.is_class
                                             ? HasNoClassIn(context, x, semigroup)
                                             : IsForeign(context, x, semigroup));
    if (foreign) {
      const char* homes = x.is_class ? "quotients"
                          : std::holds_alternative<TableElement>(x.element)
                              ? "multiplication tables"
                              : "semigroups";
      return absl::InvalidArgumentError(absl::StrCat("the elements belong to different ", homes));
    }
    v1::MultiplyRequest::Factor& factor = *request.add_factors();
    ToMessage(x.element, *factor.mutable_element());
    factor.set_exponent(exponent.get_str());
  }
  ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
  return in_quotient ? MemberOf(context, semigroup, response.product())
                     : MemberOf(semigroup, response.product());
}

absl::StatusOr<std::optional<Member>> IdentityOf(Context& context, const std::string& semigroup) {
  v1::DescribeSemigroupRequest request;
  request.set_semigroup(semigroup);
  request.set_include_identity(true);
  ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
  return MemberIfSent(context, semigroup, response.identity());
}

absl::StatusOr<std::optional<Member>> ZeroOf(Context& context, const std::string& semigroup) {
  v1::DescribeSemigroupRequest request;
  request.set_semigroup(semigroup);
  request.set_include_zero(true);
  ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
  return MemberIfSent(context, semigroup, response.zero());
}

}  // namespace invcong::script
