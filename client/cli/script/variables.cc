#include "client/cli/script/variables.h"

#include <algorithm>
#include <utility>

#include "client/cli/script/stored.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong::script {

absl::StatusOr<std::optional<Value>> Variables::Get(const std::string& name) {
  // What could not be bound is not asked for.
  if (!lasting_ || !CheckName(name).ok()) {
    const auto found = local_.find(name);
    return found == local_.end() ? std::nullopt : std::optional(found->second);
  }
  v1::GetNameRequest request;
  request.set_name(name);
  const auto response = context_.server().Call(std::move(request));
  if (absl::IsNotFound(response.status()) && context_.server().Call(v1::ListJobsRequest()).ok()) {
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
  return context_.server().Call(std::move(request)).status();
}

std::vector<std::string> Variables::Names() {
  std::vector<std::string> names;
  for (const auto& [name, value] : local_) names.push_back(name);
  if (!lasting_) return names;
  const auto response = context_.server().Call(v1::GetSessionRequest());
  if (!response.ok()) return names;
  for (const v1::GetSessionResponse::Name& entry : response->names()) names.push_back(entry.name());
  std::sort(names.begin(), names.end());
  return names;
}

}  // namespace invcong::script
