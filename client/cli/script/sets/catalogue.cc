#include "client/cli/script/sets/catalogue.h"

#include <string>
#include <utility>

#include "common/status_macros.h"
#include "proto/constructions.h"

namespace invcong::script {
namespace {

absl::StatusOr<v1::CompareHomesResponse> AskOfHomes(Server& server, const std::string& first,
                                                    const std::string& second) {
  v1::CompareHomesRequest request;
  request.set_first(first);
  request.set_second(second);
  return server.Call(std::move(request));
}

absl::StatusOr<bool> AskRelation(Server& server, v1::AnySet first, v1::AnySet second,
                                 v1::CompareSetsRequest::Relation relation) {
  v1::CompareSetsRequest request;
  *request.mutable_first() = std::move(first);
  *request.mutable_second() = std::move(second);
  request.set_relation(relation);
  ASSIGN_OR_RETURN(const auto response, server.Call(std::move(request)));
  return response.holds();
}

}  // namespace

Catalogue::Record Catalogue::Summarise(const v1::SemigroupDefinition& definition) {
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

absl::StatusOr<const Catalogue::Record*> Catalogue::RecordOf(const std::string& semigroup) {
  if (records_.contains(semigroup)) return &records_.at(semigroup);
  v1::ExportSessionRequest request;
  const absl::Status status = server_.Stream(request, [&](const v1::ExportSessionResponse& part) {
    if (part.definition().has_semigroup())
      records_.try_emplace(part.id(), Summarise(part.definition().semigroup()));
    return part.id() == semigroup ? absl::AbortedError("found") : absl::OkStatus();
  });
  if (records_.contains(semigroup)) return &records_.at(semigroup);
  RETURN_IF_ERROR(status);
  return absl::AbortedError("the name of the semigroup has just been rebound");
}

void Catalogue::Note(const v1::SemigroupInfo& info) {
  homes_.try_emplace(info.id(), Home{info.home(), info.home_congruence()});
  if (!info.home().empty())
    homes_.try_emplace(info.home(), Home{info.home(), info.home_congruence()});
}

void Catalogue::Note(const std::string& semigroup, Record&& record) {
  records_.try_emplace(semigroup, std::move(record));
}

absl::StatusOr<const Catalogue::Home*> Catalogue::HomeOf(const std::string& semigroup) {
  if (const auto known = homes_.find(semigroup); known != homes_.end()) return &known->second;
  v1::DescribeSemigroupRequest request;
  request.set_semigroup(semigroup);
  ASSIGN_OR_RETURN(const auto response, server_.Call(std::move(request)));
  Note(response.semigroup());
  return &homes_.at(response.semigroup().id());
}

absl::StatusOr<bool> Catalogue::Recall(Answers& answers, const std::string& first,
                                       const std::string& second,
                                       absl::FunctionRef<absl::StatusOr<bool>()> ask) {
  if (first == second) return true;
  const Answers::key_type pair = {first, second};
  if (const auto known = answers.find(pair); known != answers.end()) return known->second;
  ASSIGN_OR_RETURN(const bool answer, ask());
  return answers[pair] = answer;
}

absl::StatusOr<bool> Catalogue::HaveOneHome(const std::string& first, const std::string& second) {
  return Recall(one_home_, first, second, [&]() -> absl::StatusOr<bool> {
    ASSIGN_OR_RETURN(const auto homes, AskOfHomes(server_, first, second));
    return homes.same();
  });
}

absl::StatusOr<bool> Catalogue::MapsTo(const std::string& first, const std::string& second) {
  return Recall(maps_to_, first, second, [&]() -> absl::StatusOr<bool> {
    ASSIGN_OR_RETURN(const auto homes, AskOfHomes(server_, first, second));
    return homes.first_maps_to_second();
  });
}

absl::StatusOr<bool> Catalogue::AreEqualSemigroups(const std::string& first,
                                                   const std::string& second) {
  return Recall(equal_, first, second, [&] {
    return AreEqualSets(server_, SetOfSemigroup(first), SetOfSemigroup(second));
  });
}

absl::StatusOr<bool> Catalogue::AreEqualCongruences(const std::string& first,
                                                    const std::string& second) {
  return Recall(equal_, first, second, [&] {
    return AreEqualSets(server_, SetOfCongruence(first), SetOfCongruence(second));
  });
}

absl::StatusOr<bool> Catalogue::LiesInQuotient(const std::string& semigroup,
                                               const std::string& congruence) {
  ASSIGN_OR_RETURN(const Home* home, HomeOf(semigroup));
  return home->is_quotient() ? AreEqualCongruences(home->congruence, congruence) : false;
}

absl::StatusOr<bool> AreEqualSets(Server& server, v1::AnySet first, v1::AnySet second) {
  return AskRelation(server, std::move(first), std::move(second),
                     v1::CompareSetsRequest::RELATION_EQUAL);
}

absl::StatusOr<bool> IsSubsetOf(Server& server, v1::AnySet part, v1::AnySet whole) {
  return AskRelation(server, std::move(part), std::move(whole),
                     v1::CompareSetsRequest::RELATION_SUBSET);
}

v1::AnySet SetOfSemigroup(const std::string& id) {
  v1::AnySet set;
  set.mutable_elements()->set_semigroup(id);
  return set;
}

v1::AnySet SetOfCongruence(const std::string& id) {
  v1::AnySet set;
  set.set_congruence(id);
  return set;
}

}  // namespace invcong::script
