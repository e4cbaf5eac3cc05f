#include "client/cli/script/interpreter/variables.h"

#include <iterator>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/script/interpreter/stored.h"
#include "client/cli/script/values/callable.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong::script {

absl::StatusOr<const Value*> Variables::Get(const std::string& name) {
  auto found = local_.find(name);
  if (found == local_.end()) {
    // The server is not asked for a name that it would refuse to bind.
    if (!lasting_ || !CheckName(name).ok()) return nullptr;
    v1::GetNameRequest request;
    request.set_name(name);
    const auto response = context_.server().Call(std::move(request));
    Entry entry;
    if (!HasReason(response.status(), Reason::kUnknownName)) {
      RETURN_IF_ERROR(response.status());
      ASSIGN_OR_RETURN(entry.value, Load(context_, response->value()));
    }
    found = local_.emplace(name, std::move(entry)).first;
  }
  return found->second.value.Is<Nothing>() ? nullptr : &found->second.value;
}

const Value* Variables::FunctionNamed(const std::string& name) const {
  const auto found = local_.find(name);
  return found != local_.end() && found->second.value.Is<Callable>() ? &found->second.value
                                                                     : nullptr;
}

void Variables::Set(const std::string& name, const Value& value) {
  Entry& entry = local_[name];
  entry.value = value;
  entry.unwritten = true;
}

absl::Status Variables::Write(const std::string& name, Entry& entry) {
  v1::BindNameRequest request;
  request.set_name(name);
  entry.stays = HoldsFunction(entry.value);
  if (!entry.stays && !entry.value.Is<Nothing>()) Store(entry.value, *request.mutable_value());
  RETURN_IF_ERROR(context_.server().Call(std::move(request)).status());
  if (entry.stays) {
    context_.host().Warn(absl::StrCat("warning: a session keeps no functions, so ", Quoted(name),
                                      " lasts only for this run"));
  }
  return absl::OkStatus();
}

absl::Status Variables::Commit() {
  absl::Status first_error;
  if (!lasting_) return first_error;
  for (auto next = local_.begin(); next != local_.end();) {
    auto& [name, entry] = *next;
    const absl::Status status = entry.unwritten ? Write(name, entry) : absl::OkStatus();
    first_error.Update(status);
    entry.unwritten = absl::IsCancelled(status) && !context_.host().CheckInterrupt().ok();
    next = entry.unwritten || (entry.stays && status.ok()) ? std::next(next) : local_.erase(next);
  }
  return first_error;
}

std::vector<std::string> Variables::Names() {
  std::set<std::string> names;
  if (lasting_) {
    const auto response = context_.server().Call(v1::GetSessionRequest());
    if (response.ok()) {
      for (const v1::GetSessionResponse::Name& entry : response->names())
        names.insert(entry.name());
    }
  }
  for (const auto& [name, entry] : local_) {
    if (entry.value.Is<Nothing>()) {
      names.erase(name);
    } else {
      names.insert(name);
    }
  }
  return {names.begin(), names.end()};
}

}  // namespace invcong::script
