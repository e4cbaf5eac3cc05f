#include "tests/client/fake_server.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <set>
#include <utility>

#include "absl/strings/str_cat.h"
#include "common/big_int.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "proto/convert.h"
#include "proto/counts.h"

namespace invcong::testing {
namespace {

constexpr size_t kMostListed = 40;

absl::Status NotFaked() { return absl::UnimplementedError("the fake server does not do this"); }
absl::Status NotAMember() { return absl::InvalidArgumentError("it is not in the semigroup"); }

// Some partial permutations or some permutations, as the former on all their points.
class Maps {
 public:
  absl::Status Add(const v1::Element& message) {
    ASSIGN_OR_RETURN(const Literal x, FromMessage(message));
    if (!message.has_partial_perm() && !message.has_permutation()) return NotFaked();
    if (!maps_.empty() && total_ != message.has_permutation())
      return absl::InvalidArgumentError("the elements are of mixed kinds");
    total_ = message.has_permutation();
    const PartialPerm& map =
        maps_.emplace_back(total_ ? std::get<Permutation>(x).moved : std::get<PartialPerm>(x));
    points_.insert(map.domain.begin(), map.domain.end());
    points_.insert(map.images.begin(), map.images.end());
    return absl::OkStatus();
  }

  PartialPerm Identity() const {
    return {{points_.begin(), points_.end()}, {points_.begin(), points_.end()}};
  }

  PartialPerm At(size_t i) const {
    if (!total_) return maps_[i];
    PartialPerm x = Identity();
    for (uint32_t& point : x.images) {
      if (maps_[i].ImageOf(point) != 0) point = maps_[i].ImageOf(point);
    }
    return x;
  }

  Literal Written(const PartialPerm& x) const {
    return total_ ? Literal(Permutation::Extending(x).value()) : x;
  }

 private:
  std::vector<PartialPerm> maps_;
  std::set<uint32_t> points_;
  bool total_ = false;
};

PartialPerm Composed(const PartialPerm& x, const PartialPerm& y) {
  PartialPerm product;
  for (size_t i = 0; i < x.domain.size(); ++i) {
    if (y.ImageOf(x.images[i]) == 0) continue;
    product.domain.push_back(x.domain[i]);
    product.images.push_back(y.ImageOf(x.images[i]));
  }
  return product;
}

// Elements of two kinds never have the same text.
std::string TextOf(const Literal& x) { return absl::StrCat("|", x.index(), ToString(x)); }

PartialPerm Inverted(const PartialPerm& x) { return PartialPerm::Make(x.images, x.domain).value(); }

// Adds it if it is new.
size_t PositionIn(std::vector<PartialPerm>& all, const PartialPerm& x) {
  const size_t position = std::find(all.begin(), all.end(), x) - all.begin();
  if (position == all.size()) all.push_back(x);
  return position;
}

}  // namespace

size_t FakeServer::Listed::Find(const v1::Element& message) const {
  Literal x = FromMessage(message).value();
  if (message.has_partial_perm() && std::holds_alternative<Permutation>(elements[0])) {
    if (const auto cycles = Permutation::Extending(std::get<PartialPerm>(x))) x = *cycles;
  }
  return std::find(elements.begin(), elements.end(), x) - elements.begin();
}

std::string FakeServer::IdOf(const v1::Definition& definition) {
  const std::string body = definition.SerializeAsString();
  const size_t position =
      std::find(definitions_.begin(), definitions_.end(), body) - definitions_.begin();
  if (position == definitions_.size()) definitions_.push_back(body);
  return absl::StrCat("@", position);
}

absl::StatusOr<const FakeServer::Listed*> FakeServer::SemigroupOf(const std::string& id) const {
  if (semigroups_.contains(id)) return &semigroups_.at(id);
  return absl::NotFoundError("there is no such semigroup");
}

absl::StatusOr<const FakeServer::Relation*> FakeServer::CongruenceOf(const std::string& id) const {
  if (congruences_.contains(id)) return &congruences_.at(id);
  return absl::NotFoundError("there is no such congruence");
}

absl::StatusOr<v1::DefineSemigroupResponse> FakeServer::Call(v1::DefineSemigroupRequest request) {
  const v1::SemigroupDefinition& given = request.definition();
  if (given.generators().empty() && given.table().empty()) return NotFaked();
  Listed s = {.definition = given, .elements = {}, .products = {}, .info = {}};
  for (const v1::Row& row : given.table()) {
    s.elements.emplace_back(TableElement{static_cast<uint32_t>(s.elements.size() + 1)});
    std::vector<size_t>& products = s.products.emplace_back();
    for (const int64_t entry : row.entries()) {
      if (entry >= 1 && entry <= given.table_size()) products.push_back(entry - 1);
    }
    if (row.entries_size() != given.table_size() || std::ssize(products) != given.table_size())
      return absl::InvalidArgumentError("it is not a table");
  }
  Maps maps;
  for (const v1::Element& x : given.generators()) RETURN_IF_ERROR(maps.Add(x));
  std::vector<PartialPerm> all;
  for (int i = 0; i < given.generators_size(); ++i) {
    PositionIn(all, maps.At(i));
    PositionIn(all, Inverted(maps.At(i)));
  }
  if (given.monoid()) PositionIn(all, maps.Identity());
  for (size_t i = 0; i < all.size(); ++i) {
    for (size_t j = 0; j <= i; ++j) {
      PositionIn(all, Composed(all[i], all[j]));
      PositionIn(all, Composed(all[j], all[i]));
    }
    if (all.size() > kMostListed) return NotFaked();
  }
  for (size_t i = 0; i < all.size(); ++i) {
    s.elements.push_back(maps.Written(all[i]));
    s.products.emplace_back();
    for (size_t j = 0; j < all.size(); ++j)
      s.products[i].push_back(PositionIn(all, Composed(all[i], all[j])));
  }
  v1::Definition definition;
  *definition.mutable_semigroup() = given;
  s.info.set_id(IdOf(definition));
  s.info.set_num_h_classes("0");  // It does not know them.
  s.info.set_size(std::to_string(s.elements.size()));
  size_t idempotents = 0;
  for (size_t i = 0; i < s.elements.size(); ++i) idempotents += s.products[i][i] == i ? 1 : 0;
  SetNumIdempotents(idempotents, s.info);
  if (!given.table().empty()) s.info.set_home(s.info.id());
  v1::DefineSemigroupResponse response;
  if (request.detach()) response.mutable_job()->set_id("job");
  if (!request.name().empty()) (names_[request.name()] = {}).set_semigroup(s.info.id());
  *response.mutable_semigroup() = s.info;
  semigroups_.emplace(response.semigroup().id(), std::move(s));
  return response;
}

absl::StatusOr<std::vector<size_t>> FakeServer::LeadersOf(
    const v1::CongruenceDefinition& definition) const {
  ASSIGN_OR_RETURN(const Listed* s, SemigroupOf(definition.semigroup()));
  const size_t size = s->elements.size();
  std::vector<std::pair<size_t, size_t>> pending;
  for (const v1::Pair& pair : definition.pairs())
    pending.emplace_back(s->Find(pair.a()), s->Find(pair.b()));
  for (size_t i = 0; i < size; ++i) {
    if (definition.named() == v1::NAMED_CONGRUENCE_UNIVERSAL) pending.emplace_back(0, i);
    for (const v1::Element& message : definition.rees().elements()) {
      const size_t x = s->Find(message);
      if (x == size) return NotAMember();
      pending.insert(pending.end(), {{x, s->products[x][i]}, {x, s->products[i][x]}});
    }
  }
  std::vector<size_t> leaders(size);
  std::iota(leaders.begin(), leaders.end(), 0);
  while (!pending.empty()) {
    const auto [a, b] = pending.back();
    pending.pop_back();
    if (a == size || b == size) return NotAMember();
    size_t kept = leaders[a];
    size_t lost = leaders[b];
    if (kept == lost) continue;
    if (s->products[lost][lost] == lost) std::swap(kept, lost);
    std::replace(leaders.begin(), leaders.end(), lost, kept);
    for (size_t i = 0; i < size; ++i) {
      pending.emplace_back(s->products[a][i], s->products[b][i]);
      pending.emplace_back(s->products[i][a], s->products[i][b]);
    }
  }
  return leaders;
}

absl::StatusOr<v1::DefineCongruenceResponse> FakeServer::Call(v1::DefineCongruenceRequest request) {
  const v1::CongruenceDefinition& given = request.definition();
  if (given.semigroup().empty() || given.has_kernel_trace() ||
      given.named() > v1::NAMED_CONGRUENCE_UNIVERSAL) {
    return NotFaked();
  }
  Relation rho = {.definition = given, .leaders = {}, .info = {}};
  ASSIGN_OR_RETURN(rho.leaders, LeadersOf(given));
  const std::set<size_t> classes(rho.leaders.begin(), rho.leaders.end());
  const Listed& s = semigroups_.at(given.semigroup());
  v1::Definition definition;
  *definition.mutable_congruence() = given;
  rho.info.set_id(IdOf(definition));
  rho.info.set_semigroup(given.semigroup());
  rho.info.set_num_classes(std::to_string(classes.size()));
  SetNumTraceClasses(std::count_if(classes.begin(), classes.end(),
                                   [&](size_t i) { return s.products[i][i] == i; }),
                     rho.info);
  v1::DefineCongruenceResponse response;
  if (request.detach()) response.mutable_job()->set_id("job");
  if (!request.name().empty()) (names_[request.name()] = {}).set_congruence(rho.info.id());
  *response.mutable_congruence() = rho.info;
  congruences_.emplace(response.congruence().id(), std::move(rho));
  return response;
}

absl::StatusOr<FakeServer::Members> FakeServer::MembersOf(const v1::ElementSet& set) const {
  const auto& one = set.has_trace_class() ? set.trace_class() : set.congruence_class();
  std::string semigroup = set.semigroup() + set.idempotents();
  const Relation* rho = nullptr;
  if (semigroup.empty()) {
    ASSIGN_OR_RETURN(rho, CongruenceOf(set.kernel() + set.class_representatives() +
                                       set.trace_representatives() + one.congruence()));
    semigroup = rho->info.semigroup();
  }
  ASSIGN_OR_RETURN(const Listed* s, SemigroupOf(semigroup));
  const auto idempotent = [&](size_t i) { return s->products[i][i] == i; };
  const size_t named = one.has_element() ? s->Find(one.element()) : 0;
  if (named == s->elements.size() || (set.has_trace_class() && !idempotent(named)))
    return NotAMember();
  Members members = {s, {}};
  for (size_t i = 0; i < s->elements.size(); ++i) {
    bool inside = idempotent(i) || !(set.has_idempotents() || set.has_trace_class() ||
                                     set.has_trace_representatives());
    if (rho != nullptr) {
      const size_t leader = rho->leaders[i];
      inside = inside && (set.has_kernel()    ? idempotent(leader)
                          : one.has_element() ? leader == rho->leaders[named]
                                              : leader == i);
    }
    if (inside) members.positions.push_back(i);
  }
  return members;
}

absl::StatusOr<v1::CountElementsResponse> FakeServer::Call(v1::CountElementsRequest request) {
  ++counted_;
  ASSIGN_OR_RETURN(const Members members, MembersOf(request.set()));
  v1::CountElementsResponse response;
  response.set_count(std::to_string(members.positions.size()));
  return response;
}

absl::Status FakeServer::Stream(v1::ListElementsRequest& request,
                                script::Receive<v1::ListElementsResponse> receive) {
  ASSIGN_OR_RETURN(const Members members, MembersOf(request.set()));
  const BigInt first = ParseBigInt(request.offset()).value_or(0);
  const BigInt end = first + ParseBigInt(request.limit()).value_or(members.positions.size());
  for (size_t i = 0; i < members.positions.size(); ++i) {
    if (i < first || i >= end) continue;
    v1::ListElementsResponse batch;
    ToMessage(members.semigroup->elements[members.positions[i]], *batch.add_elements());
    ++listed_;
    RETURN_IF_ERROR(receive(batch));
  }
  return absl::OkStatus();
}

absl::StatusOr<v1::TestElementsResponse> FakeServer::Call(v1::TestElementsRequest request) {
  ASSIGN_OR_RETURN(const Members members, MembersOf(request.set()));
  v1::TestElementsResponse response;
  for (const v1::Element& x : request.elements()) {
    response.add_contained(std::binary_search(members.positions.begin(), members.positions.end(),
                                              members.semigroup->Find(x)));
  }
  return response;
}

absl::StatusOr<v1::GetRepresentativesResponse> FakeServer::Call(
    v1::GetRepresentativesRequest request) {
  ASSIGN_OR_RETURN(const Relation* rho, CongruenceOf(request.congruence()));
  const Listed& s = semigroups_.at(rho->info.semigroup());
  v1::GetRepresentativesResponse response;
  for (const v1::Element& x : request.elements()) {
    if (s.Find(x) == s.elements.size()) return NotAMember();
    ToMessage(s.elements[rho->leaders[s.Find(x)]], *response.add_representatives());
  }
  return response;
}

absl::StatusOr<v1::TestPairsResponse> FakeServer::Call(v1::TestPairsRequest request) {
  ASSIGN_OR_RETURN(const Relation* rho, CongruenceOf(request.congruence()));
  const Listed& s = semigroups_.at(rho->info.semigroup());
  v1::TestPairsResponse response;
  for (const v1::Pair& pair : request.pairs()) {
    if (std::max(s.Find(pair.a()), s.Find(pair.b())) == s.elements.size()) return NotAMember();
    response.add_related(rho->leaders[s.Find(pair.a())] == rho->leaders[s.Find(pair.b())]);
  }
  return response;
}

absl::StatusOr<std::set<std::string>> FakeServer::TextsOf(const v1::AnySet& set) const {
  std::set<std::string> texts;
  if (set.has_elements()) {
    ASSIGN_OR_RETURN(const Members members, MembersOf(set.elements()));
    const Listed& s = *members.semigroup;
    for (const size_t i : members.positions) texts.insert(s.info.home() + TextOf(s.elements[i]));
    return texts;
  }
  ASSIGN_OR_RETURN(const Relation* rho, CongruenceOf(set.congruence() + set.trace()));
  const Listed& s = semigroups_.at(rho->info.semigroup());
  const auto counts = [&](size_t i) { return set.has_congruence() || s.products[i][i] == i; };
  for (size_t i = 0; i < s.elements.size(); ++i) {
    for (size_t j = 0; j < s.elements.size(); ++j) {
      if (counts(i) && counts(j) && rho->leaders[i] == rho->leaders[j])
        texts.insert(s.info.home() + TextOf(s.elements[i]) + TextOf(s.elements[j]));
    }
  }
  return texts;
}

absl::StatusOr<v1::CompareSetsResponse> FakeServer::Call(v1::CompareSetsRequest request) {
  ASSIGN_OR_RETURN(const std::set<std::string> first, TextsOf(request.first()));
  ASSIGN_OR_RETURN(const std::set<std::string> second, TextsOf(request.second()));
  v1::CompareSetsResponse response;
  response.set_holds(request.relation() == v1::CompareSetsRequest::RELATION_SUBSET
                         ? std::includes(second.begin(), second.end(), first.begin(), first.end())
                         : first == second);
  return response;
}

absl::StatusOr<v1::CompareHomesResponse> FakeServer::Call(v1::CompareHomesRequest request) {
  ASSIGN_OR_RETURN(const Listed* first, SemigroupOf(request.first()));
  ASSIGN_OR_RETURN(const Listed* second, SemigroupOf(request.second()));
  v1::CompareHomesResponse response;
  response.set_same(first->info.home() == second->info.home());
  return response;
}

absl::Status FakeServer::Stream(v1::ListGeneratingPairsRequest& request,
                                script::Receive<v1::ListGeneratingPairsResponse> receive) {
  ASSIGN_OR_RETURN(const Relation* rho, CongruenceOf(request.congruence()));
  v1::ListGeneratingPairsResponse batch;
  uint64_t position = 0;
  for (const v1::Pair& pair : rho->definition.pairs()) {
    if (position++ >= request.offset()) *batch.add_pairs() = pair;
  }
  return receive(batch);
}

absl::StatusOr<v1::MultiplyResponse> FakeServer::Call(v1::MultiplyRequest request) {
  if (!request.semigroup().empty()) {
    ASSIGN_OR_RETURN(const Listed* s, SemigroupOf(request.semigroup()));
    std::optional<size_t> place;
    for (const auto& factor : request.factors()) {
      if (factor.exponent() != "1") return NotFaked();
      const size_t next = s->Find(factor.element());
      if (next == s->elements.size()) return NotAMember();
      place = place ? s->products[*place][next] : next;
    }
    v1::MultiplyResponse within;
    ToMessage(s->elements[place.value()], *within.mutable_product());
    return within;
  }
  Maps maps;
  for (const auto& factor : request.factors()) RETURN_IF_ERROR(maps.Add(factor.element()));
  PartialPerm product = maps.Identity();
  for (int i = 0; i < request.factors_size(); ++i) {
    const BigInt exponent(request.factors(i).exponent());
    if (abs(exponent) > kMostListed) return NotFaked();
    const PartialPerm x = exponent < 0 ? Inverted(maps.At(i)) : maps.At(i);
    for (BigInt left = abs(exponent); left > 0; --left) product = Composed(product, x);
  }
  v1::MultiplyResponse response;
  ToMessage(maps.Written(product), *response.mutable_product());
  return response;
}

absl::StatusOr<v1::DescribeSemigroupResponse> FakeServer::Call(
    v1::DescribeSemigroupRequest request) {
  ASSIGN_OR_RETURN(const Listed* s, SemigroupOf(request.semigroup()));
  v1::DescribeSemigroupResponse response;
  *response.mutable_semigroup() = s->info;
  *response.mutable_generators() = s->definition.generators();
  for (int row = 1; row <= s->definition.table_size(); ++row)
    response.add_generators()->set_table_element(row);
  return response;
}

absl::StatusOr<v1::TestInverseResponse> FakeServer::Call(v1::TestInverseRequest /*request*/) {
  return NotFaked();
}

absl::StatusOr<v1::DescribeCongruenceResponse> FakeServer::Call(
    v1::DescribeCongruenceRequest request) {
  ASSIGN_OR_RETURN(const Relation* rho, CongruenceOf(request.congruence()));
  v1::DescribeCongruenceResponse response;
  *response.mutable_congruence() = rho->info;
  return response;
}

absl::StatusOr<v1::BindNameResponse> FakeServer::Call(v1::BindNameRequest request) {
  names_.erase(request.name());
  if (request.has_value()) names_.emplace(request.name(), request.value());
  return v1::BindNameResponse();
}

absl::StatusOr<v1::GetNameResponse> FakeServer::Call(v1::GetNameRequest request) {
  if (!names_.contains(request.name()))
    return Refusal(Reason::kUnknownName, "there is no such name");
  v1::GetNameResponse response;
  *response.mutable_value() = names_.at(request.name());
  return response;
}

absl::StatusOr<v1::GetSessionResponse> FakeServer::Call(v1::GetSessionRequest /*request*/) {
  v1::GetSessionResponse response;
  for (const auto& [name, value] : names_) response.add_names()->set_name(name);
  return response;
}

// Unlike the real one, it also sends the definitions that no name depends on.
absl::Status FakeServer::Stream(v1::ExportSessionRequest& /*request*/,
                                script::Receive<v1::ExportSessionResponse> receive) {
  for (size_t i = 0; i < definitions_.size(); ++i) {
    v1::ExportSessionResponse part;
    part.set_id(absl::StrCat("@", i));
    part.mutable_definition()->ParseFromString(definitions_[i]);
    RETURN_IF_ERROR(receive(part));
  }
  for (const auto& [name, value] : names_) {
    v1::ExportSessionResponse part;
    part.set_name(name);
    *part.mutable_value() = value;
    RETURN_IF_ERROR(receive(part));
  }
  return absl::OkStatus();
}

// The picture is the request for it.
absl::StatusOr<v1::DrawResponse> FakeServer::Call(v1::DrawRequest request) {
  v1::DrawResponse response;
  response.set_content(request.ShortDebugString());
  return response;
}

absl::StatusOr<v1::MapDirectProductResponse> FakeServer::Call(
    v1::MapDirectProductRequest /*request*/) {
  return NotFaked();
}

absl::StatusOr<v1::TestPropertyResponse> FakeServer::Call(v1::TestPropertyRequest /*request*/) {
  return NotFaked();
}

absl::StatusOr<v1::CountCongruencesResponse> FakeServer::Call(
    v1::CountCongruencesRequest /*request*/) {
  return NotFaked();
}

absl::StatusOr<v1::LocateElementsResponse> FakeServer::Call(v1::LocateElementsRequest /*request*/) {
  return NotFaked();
}

absl::StatusOr<v1::CompareElementsResponse> FakeServer::Call(
    v1::CompareElementsRequest /*request*/) {
  return NotFaked();
}

absl::Status FakeServer::Stream(v1::ListPrincipalCongruencesRequest& /*request*/,
                                script::Receive<v1::ListPrincipalCongruencesResponse> /*receive*/) {
  return NotFaked();
}

absl::Status FakeServer::Stream(v1::ListDClassesRequest& /*request*/,
                                script::Receive<v1::ListDClassesResponse> /*receive*/) {
  return NotFaked();
}

absl::Status FakeServer::Stream(v1::ListCongruencesRequest& /*request*/,
                                script::Receive<v1::ListCongruencesResponse> /*receive*/) {
  return NotFaked();
}

}  // namespace invcong::testing
