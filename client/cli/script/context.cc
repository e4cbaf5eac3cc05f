#include "client/cli/script/context.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "proto/counts.h"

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

// The kernel is the union of the classes that hold an idempotent.
std::optional<BigInt> PlainKernelSize(const v1::CongruenceInfo& rho,
                                      const std::optional<v1::SemigroupInfo>& semigroup) {
  if (!semigroup || semigroup->id() != rho.semigroup()) return std::nullopt;
  if (BigInt(rho.num_classes()) == NumTraceClasses(rho)) return BigInt(semigroup->size());
  if (rho.num_classes() == semigroup->size()) return NumIdempotents(*semigroup);
  return std::nullopt;
}

}  // namespace

Context::Context(Server& server, Host& host, bool json, Locate locate)
    : server_(server),
      host_(host),
      output_(host, json),
      lineage_(server),
      locate_(std::move(locate)) {}

void Context::Warn(Difference difference) {
  if (!warned_.insert(difference).second) return;
  const std::string text = absl::StrCat("warning: ", Explain(difference));
  host_.Warn(locate_ ? locate_(text) : text);
}

absl::StatusOr<Value> Context::Define(Definition definition) {
  if (auto* rho = std::get_if<v1::CongruenceDefinition>(&definition.message)) {
    ASSIGN_OR_RETURN(const auto response, server_.Call(RequestFor(std::move(*rho))));
    return Congruence{response.congruence(), definition.origin.gap_cycles,
                      PlainKernelSize(response.congruence(), definition.semigroup)};
  }
  auto& semigroup = std::get<v1::SemigroupDefinition>(definition.message);
  const size_t rows = semigroup.table_size();
  Lineage::Record record = Lineage::Summarise(semigroup);
  ASSIGN_OR_RETURN(const auto response, server_.Call(RequestFor(std::move(semigroup))));
  most_rows_ = std::max(most_rows_, rows);
  lineage_.Note(response.semigroup(), std::move(record));
  return Semigroup{response.semigroup(), definition.origin};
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

absl::StatusOr<bool> Context::HasStored(
    absl::FunctionRef<bool(const std::string&, const v1::SemigroupDefinition&)> wanted) {
  bool found = false;
  v1::ExportSessionRequest request;
  const absl::Status status = server_.Stream(request, [&](const v1::ExportSessionResponse& part) {
    found = part.definition().has_semigroup() && wanted(part.id(), part.definition().semigroup());
    return found ? absl::AbortedError("found") : absl::OkStatus();
  });
  if (!found) RETURN_IF_ERROR(status);
  return found;
}

absl::StatusOr<bool> Context::HasTableRow(size_t row) {
  if (row <= most_rows_) return true;
  return HasStored([&](const std::string& /*id*/, const v1::SemigroupDefinition& definition) {
    most_rows_ = std::max<size_t>(most_rows_, definition.table_size());
    return row <= most_rows_;
  });
}

}  // namespace invcong::script
