#include "client/cli/script/lineage.h"

#include <utility>

#include "common/status_macros.h"

namespace invcong::script {

Lineage::Record Lineage::Summarise(const v1::SemigroupDefinition& definition) {
  Record record;
  if (!ParentOf(definition).empty()) {
    record.construction = definition;
    return record;
  }
  const bool group = !definition.products_only() && !definition.generators().empty() &&
                     definition.generators(0).has_permutation();
  const bool monoid = definition.monoid() || definition.family() != v1::FAMILY_UNSPECIFIED;
  record.maker = monoid  ? v1::Value::MAKER_MONOID
                 : group ? v1::Value::MAKER_GROUP
                         : v1::Value::MAKER_SEMIGROUP;
  return record;
}

void Lineage::Note(const v1::SemigroupInfo& info, Record&& record) {
  has_classes_[info.id()] = info.elements_are_classes();
  records_.try_emplace(info.id(), std::move(record));
}

absl::StatusOr<const Lineage::Record*> Lineage::RecordOf(const std::string& id) {
  if (records_.contains(id)) return &records_.at(id);
  v1::ExportSessionRequest request;
  const absl::Status status = server_.Stream(request, [&](const v1::ExportSessionResponse& part) {
    if (part.definition().has_semigroup())
      records_.try_emplace(part.id(), Summarise(part.definition().semigroup()));
    return part.id() == id ? absl::AbortedError("found") : absl::OkStatus();
  });
  if (records_.contains(id)) return &records_.at(id);
  RETURN_IF_ERROR(status);
  return absl::AbortedError("the name of the semigroup has just been rebound");
}

absl::StatusOr<Lineage::Home> Lineage::HomeOf(std::string id) {
  while (true) {
    ASSIGN_OR_RETURN(const Record* record, RecordOf(id));
    const v1::SemigroupDefinition& made = record->construction;
    if (made.has_kernel() && !bases_.contains(made.kernel())) {
      v1::DescribeCongruenceRequest request;
      request.set_congruence(made.kernel());
      ASSIGN_OR_RETURN(const auto response, server_.Call(std::move(request)));
      bases_[made.kernel()] = response.congruence().semigroup();
    }
    std::string parent = made.has_kernel() ? bases_.at(made.kernel()) : SemigroupNamedBy(made);
    if (parent.empty()) return Home{std::move(id), made.quotient()};
    id = std::move(parent);
  }
}

absl::StatusOr<bool> Lineage::HasClasses(const std::string& id) {
  if (const auto known = has_classes_.find(id); known != has_classes_.end()) return known->second;
  v1::DescribeSemigroupRequest request;
  request.set_semigroup(id);
  ASSIGN_OR_RETURN(const auto response, server_.Call(std::move(request)));
  return has_classes_[id] = response.semigroup().elements_are_classes();
}

}  // namespace invcong::script
