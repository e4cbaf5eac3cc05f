// Functions for anything that has members.

#include <utility>
#include <vector>

#include "client/cli/script/functions.h"
#include "common/text.h"
#include "proto/convert.h"

namespace invcong {
namespace {

absl::StatusOr<Value> Size(const Arguments& arguments) {
  if (arguments[0].As<v1::CongruenceInfo>() != nullptr) {
    return absl::InvalidArgumentError(
        "argument 1 is a congruence: for its number of classes use NrEquivalenceClasses");
  }
  ASSIGN_OR_RETURN(const CollectionPtr members, arguments.Members(0));
  return members->Count(arguments.context);
}

absl::StatusOr<Value> Elements(const Arguments& arguments) {
  ASSIGN_OR_RETURN(CollectionPtr members, arguments.Members(0));
  ASSIGN_OR_RETURN(const Window window, arguments.LimitAndOffset(1));
  // This keeps handles from being nested without end.
  if (const Handle* inner = arguments[0].AsHandle(arguments.function); inner != nullptr) {
    if ((*inner)[0].AsHandle(arguments.function) != nullptr) {
      return absl::InvalidArgumentError("Elements may be applied to its own result only once");
    }
  }
  return arguments.AsHandle(Windowed(std::move(members), window));
}

absl::StatusOr<Value> Random(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const CollectionPtr members, arguments.Members(0));
  ASSIGN_OR_RETURN(const BigInt count, members->Count(arguments.context));
  if (count == 0) return absl::InvalidArgumentError("there is nothing to choose from");
  gmp_randclass random(gmp_randinit_default);
  random.seed(BigInt(RandomId(), 16));
  return members->At(arguments.context, random.get_z_range(count));
}

absl::StatusOr<Value> Representative(const Arguments& arguments) {
  const auto* one = arguments[0].As<Handle>();
  if (one == nullptr || (one->function != kClass && one->function != kTraceClass)) {
    ASSIGN_OR_RETURN(const CollectionPtr members, arguments.Members(0));
    return members->At(arguments.context, 0);
  }
  const v1::CongruenceInfo& rho = *(*one)[0].As<v1::CongruenceInfo>();
  v1::GetRepresentativesRequest request;
  request.set_congruence(rho.id());
  ToMessage((*one)[1].As<Member>()->element, *request.add_elements());
  ASSIGN_OR_RETURN(const auto response,
                   arguments.context.connection.Call<v1::GetRepresentativesResponse>(request));
  ASSIGN_OR_RETURN(Literal x, FromMessage(response.representatives().at(0)));
  return MemberOf(rho.semigroup(), std::move(x));
}

}  // namespace

std::vector<Function> CollectionFunctions() {
  return {
      {"Size", "set", 1, 1,
       "The number of members of a semigroup, quotient, class, kernel, trace or list, without "
       "listing them.",
       "Size(KernelOfSemigroupCongruence(rho));", Size},
      {"Elements", "set [, limit [, offset]]", 1, 3,
       "The members, one a line: at most limit of them, after leaving out offset.",
       "Elements(EquivalenceClassOfElement(rho, x));", Elements},
      {"Random", "set", 1, 1, "A member, with the same chance for each.", "Random(S);", Random},
      {"Representative", "class", 1, 1,
       "A member, the same whichever element the class was named by.",
       "Representative(EquivalenceClassOfElement(rho, x));", Representative},
  };
}

}  // namespace invcong
