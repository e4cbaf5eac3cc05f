#include "client/cli/script/sets/rows.h"

#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "client/cli/script/sets/members.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/values/elements.h"
#include "common/status_macros.h"

namespace invcong::script {

uint64_t Clamp(const BigInt& number) {
  return number.fits_ulong_p() ? number.get_ui() : UINT64_MAX;
}

absl::Status ReadDClasses(Context& context, const Value& subject, const Window& window,
                          absl::FunctionRef<absl::Status(const v1::DClass&)> visit) {
  v1::ListDClassesRequest request;
  if (const auto* quotient = subject.As<Quotient>()) {
    request.set_quotient(quotient->congruence().id());
  } else {
    request.set_semigroup(std::get<Semigroup>(subject).id());
  }
  return ReadRows(context, request, window, &v1::ListDClassesResponse::d_classes, visit);
}

absl::StatusOr<Value> ListOf(Context& context, const std::string& semigroup,
                             const std::vector<const v1::Element*>& messages) {
  Values items;
  for (const v1::Element* message : messages) {
    ASSIGN_OR_RETURN(items.emplace_back(), MemberOf(context, semigroup, *message));
  }
  return MakeList(std::move(items));
}

}  // namespace invcong::script
