#include "client/cli/script/context.h"

#include <utility>

#include "invcong/v1/invcong.pb.h"

namespace invcong {
namespace {

template <typename Request, typename Response, typename Definition, typename Info>
absl::StatusOr<Value> Send(Context& context, Definition definition,
                           const Info& (Response::*info)() const) {
  Request request;
  *request.mutable_definition() = std::move(definition);
  request.set_name(context.detach_as);
  request.set_detach(!context.detach_as.empty());
  ASSIGN_OR_RETURN(const Response response, context.connection.Call<Response>(std::move(request)));
  if (response.has_job()) return response.job().id();
  return (response.*info)();
}

}  // namespace

absl::StatusOr<Value> Context::Define(v1::SemigroupDefinition definition) {
  return Send<v1::DefineSemigroupRequest>(*this, std::move(definition),
                                          &v1::DefineSemigroupResponse::semigroup);
}

absl::StatusOr<Value> Context::Define(v1::CongruenceDefinition definition) {
  return Send<v1::DefineCongruenceRequest>(*this, std::move(definition),
                                           &v1::DefineCongruenceResponse::congruence);
}

}  // namespace invcong
