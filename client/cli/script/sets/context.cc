#include "client/cli/script/sets/context.h"

#include <algorithm>
#include <string>
#include <utility>
#include <variant>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"

namespace invcong::script {
namespace {

v1::DefineSemigroupRequest RequestFor(v1::SemigroupDefinition definition) {
  v1::DefineSemigroupRequest request;
  *request.mutable_definition() = std::move(definition);
  return request;
}

v1::DefineCongruenceRequest RequestFor(v1::CongruenceDefinition definition) {
  v1::DefineCongruenceRequest request;
  *request.mutable_definition() = std::move(definition);
  return request;
}

}  // namespace

Context::Context(Server& server, Host& host, bool json, Locate locate)
    : server_(server),
      host_(host),
      output_(host, json),
      catalogue_(server),
      locate_(std::move(locate)) {}

void Context::Warn(Difference difference) {
  if (!warned_.insert(difference).second) return;
  const std::string text = absl::StrCat("warning: ", Explain(difference));
  host_.Warn(locate_ ? locate_(text) : text);
}

absl::StatusOr<Value> Context::Define(Definition definition) {
  if (auto* rho = std::get_if<v1::CongruenceDefinition>(&definition.message)) {
    ASSIGN_OR_RETURN(const auto response, server_.Call(RequestFor(std::move(*rho))));
    return Congruence{response.congruence(), definition.origin.gap_cycles};
  }
  auto& semigroup = std::get<v1::SemigroupDefinition>(definition.message);
  const size_t rows = semigroup.table_size();
  Catalogue::Record record = Catalogue::Summarise(semigroup);
  ASSIGN_OR_RETURN(const auto response, server_.Call(RequestFor(std::move(semigroup))));
  most_rows_ = std::max(most_rows_, rows);
  catalogue_.Note(response.semigroup());
  catalogue_.Note(response.semigroup().id(), std::move(record));
  return Semigroup{response.semigroup(), definition.origin};
}

absl::StatusOr<Semigroup> Context::SemigroupWithId(const std::string& id, Origin origin) {
  v1::DescribeSemigroupRequest request;
  request.set_semigroup(id);
  ASSIGN_OR_RETURN(const auto response, server_.Call(std::move(request)));
  catalogue_.Note(response.semigroup());
  return Semigroup{response.semigroup(), std::move(origin)};
}

absl::StatusOr<Congruence> Context::CongruenceWithId(const std::string& id, bool gap_cycles) {
  v1::DescribeCongruenceRequest request;
  request.set_congruence(id);
  ASSIGN_OR_RETURN(const auto response, server_.Call(std::move(request)));
  return Congruence{response.congruence(), gap_cycles};
}

absl::StatusOr<std::string> Context::Detach(Definition definition, const std::string& name) {
  // The job binds the name without how it was written, so a later run could not warn.
  if (definition.origin.gap_cycles) Warn(Difference::kCycles);
  const auto start = [&](auto& message) -> absl::StatusOr<std::string> {
    auto request = RequestFor(std::move(message));
    request.set_name(name);
    request.set_detach(true);
    ASSIGN_OR_RETURN(const auto response, server_.Call(std::move(request)));
    return response.job().id();
  };
  return std::visit(start, definition.message);
}

absl::StatusOr<bool> Context::HasTableRow(size_t row) {
  if (row <= most_rows_) return true;
  v1::ExportSessionRequest request;
  const absl::Status status = server_.Stream(request, [&](const v1::ExportSessionResponse& part) {
    most_rows_ = std::max<size_t>(most_rows_, part.definition().semigroup().table_size());
    return row <= most_rows_ ? absl::AbortedError("found") : absl::OkStatus();
  });
  if (row > most_rows_) RETURN_IF_ERROR(status);
  return row <= most_rows_;
}

}  // namespace invcong::script
