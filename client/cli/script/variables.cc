#include "client/cli/script/variables.h"

#include <utility>

#include "client/cli/script/functions.h"
#include "common/overloaded.h"
#include "proto/convert.h"

namespace invcong {
namespace {

using Stored = google::protobuf::RepeatedPtrField<v1::Value>;

void Store(const Value& value, v1::Value& out);

void StoreCall(const std::string& function, const Values& arguments, v1::Value& out) {
  out.mutable_application()->set_function(function);
  for (const Value& argument : arguments)
    Store(argument, *out.mutable_application()->add_arguments());
}

void Store(const Value& value, v1::Value& out) {
  std::visit(
      Overloaded{[](const Nothing&) {}, [&](const Truth& truth) { out.set_boolean(truth.holds); },
                 [&](const BigInt& number) { out.set_integer(number.get_str()); },
                 [&](const std::string& text) { out.set_text(text); },
                 [&](const Member& x) {
                   ToMessage(x.element, *out.mutable_member()->mutable_element());
                   out.mutable_member()->set_semigroup(x.semigroup);
                 },
                 [&](const Scalar& a) {
                   StoreCall("FieldElement", {BigInt(a.field->order()), BigInt(a.number)}, out);
                 },
                 [&](const Integers& numbers) {
                   Stored& items = *out.mutable_list()->mutable_items();
                   for (const int64_t number : *numbers.items)
                     items.Add()->set_integer(std::to_string(number));
                 },
                 [&](const List& list) {
                   for (const Value& item : *list.items)
                     Store(item, *out.mutable_list()->add_items());
                 },
                 [&](const v1::SemigroupInfo& semigroup) { out.set_semigroup(semigroup.id()); },
                 [&](const v1::CongruenceInfo& rho) { out.set_congruence(rho.id()); },
                 [&](const Handle& handle) { StoreCall(handle.function, *handle.arguments, out); }},
      static_cast<const Value::variant&>(value));
}

absl::StatusOr<Value> Load(Context& context, const v1::Value& stored);

absl::StatusOr<Values> LoadAll(Context& context, const Stored& stored) {
  Values values(stored.size());
  for (int i = 0; i < stored.size(); ++i) {
    ASSIGN_OR_RETURN(values[i], Load(context, stored[i]));
  }
  return values;
}

absl::StatusOr<Value> LoadCall(Context& context, const v1::Value::Application& call) {
  ASSIGN_OR_RETURN(const Function* function, FindStoredFunction(call.function()));
  ASSIGN_OR_RETURN(Values arguments, LoadAll(context, call.arguments()));
  return CallFunction(context, *function, std::move(arguments));
}

absl::StatusOr<Value> Load(Context& context, const v1::Value& stored) {
  if (stored.has_semigroup()) {
    v1::DescribeSemigroupRequest request;
    request.set_semigroup(stored.semigroup());
    ASSIGN_OR_RETURN(const auto response,
                     context.connection.Call<v1::DescribeSemigroupResponse>(request));
    return response.semigroup();
  }
  if (stored.has_congruence()) {
    v1::DescribeCongruenceRequest request;
    request.set_congruence(stored.congruence());
    ASSIGN_OR_RETURN(const auto response,
                     context.connection.Call<v1::DescribeCongruenceResponse>(request));
    return response.congruence();
  }
  if (stored.has_member()) {
    ASSIGN_OR_RETURN(Literal x, FromMessage(stored.member().element()));
    return MemberOf(stored.member().semigroup(), std::move(x));
  }
  if (stored.has_list()) {
    ASSIGN_OR_RETURN(Values items, LoadAll(context, stored.list().items()));
    return MakeList(std::move(items));
  }
  if (stored.has_application()) return LoadCall(context, stored.application());
  if (stored.has_integer()) return BigInt(stored.integer());
  if (stored.has_boolean()) return Truth{stored.boolean()};
  if (stored.has_text()) return stored.text();
  return absl::UnimplementedError("its value was stored by a newer program");
}

}  // namespace

absl::StatusOr<std::optional<Value>> Variables::Get(const std::string& name) {
  if (!lasting_) {
    const auto found = local_.find(name);
    return found == local_.end() ? std::nullopt : std::optional(found->second);
  }
  v1::GetNameRequest request;
  request.set_name(name);
  const auto response = context_.connection.Call<v1::GetNameResponse>(request);
  if (absl::IsNotFound(response.status()) &&
      context_.connection.Call<v1::ListJobsResponse>(v1::ListJobsRequest()).ok()) {
    return std::nullopt;  // The session is there, so it is the name that is not.
  }
  RETURN_IF_ERROR(response.status());
  return Load(context_, response->value());
}

absl::Status Variables::Set(const std::string& name, const std::optional<Value>& value) {
  if (!lasting_) {
    local_.erase(name);
    if (value) local_.emplace(name, *value);
    return absl::OkStatus();
  }
  v1::BindNameRequest request;
  request.set_name(name);
  if (value) Store(*value, *request.mutable_value());
  return context_.connection.Call<v1::BindNameResponse>(std::move(request)).status();
}

std::vector<std::string> Variables::Names() {
  std::vector<std::string> names;
  for (const auto& [name, value] : local_) names.push_back(name);
  if (!lasting_) return names;
  const auto response = context_.connection.Call<v1::GetSessionResponse>(v1::GetSessionRequest());
  if (!response.ok()) return names;
  for (const v1::GetSessionResponse::Name& entry : response->names()) names.push_back(entry.name());
  return names;
}

}  // namespace invcong
