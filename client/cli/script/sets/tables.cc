#include "client/cli/script/sets/tables.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "client/cli/script/sets/derived.h"
#include "client/cli/script/sets/greens.h"
#include "client/cli/script/sets/members.h"
#include "client/cli/script/sets/rows.h"
#include "client/cli/script/values/elements.h"
#include "common/status_macros.h"
#include "proto/counts.h"

namespace invcong::script {

absl::StatusOr<BigInt> DClasses::Count(Context& /*context*/) const {
  const auto* quotient = subject().As<Quotient>();
  return BigInt(quotient != nullptr ? quotient->congruence().info.num_d_classes()
                                    : std::get<Semigroup>(subject()).info.num_d_classes());
}

absl::StatusOr<BigInt> CountIdempotents(Context& context, const Value& value,
                                        absl::string_view what) {
  if (const auto* quotient = value.As<Quotient>())
    return NumTraceClasses(quotient->congruence().info);
  if (const auto* kernel = value.As<Kernel>())
    return IdempotentsUnder(kernel->congruence()).Count(context);
  if (const auto* greens = value.As<GreensClass>()) {
    if (greens->relation() == Green::kD) return IdempotentsInDClass(context, *greens);
    return BigInt(greens->relation() != Green::kH || greens->IsGroup() ? 1 : 0);
  }
  ASSIGN_OR_RETURN(const Semigroup semigroup, AsSemigroup(context, value, what));
  return NumIdempotents(semigroup.info);
}

absl::Status DClasses::ForEach(Context& context, const Window& window, Visit visit) const {
  ASSIGN_OR_RETURN(const Semigroup semigroup, AsSemigroup(context, subject(), ""));
  return ReadDClasses(context, subject(), window, [&](const v1::DClass& d) {
    ASSIGN_OR_RETURN(const Member e, MemberOf(context, semigroup.id(), d.idempotent()));
    ASSIGN_OR_RETURN(const Value one, GreensClass::Make(context, Green::kD, semigroup, e));
    return visit(one);
  });
}

absl::Status DClasses::Show(Context& context, const Window& window, Display& display) const {
  const auto* quotient = subject().As<Quotient>();
  const auto show = [&](const v1::DClass& d) {
    Display::Row row = {{"rank", BigInt(d.rank())},
                        {"idempotents", NumIdempotents(d)},
                        {"group_order", BigInt(d.group_order())}};
    if (quotient != nullptr) row.emplace_back("normal_order", BigInt(d.normal_subgroup_order()));
    row.emplace_back("size", BigInt(d.size()));
    if (quotient != nullptr) {
      const auto& normal = d.normal_subgroup_generators();
      ASSIGN_OR_RETURN(Value list, ListOf(context, quotient->congruence().semigroup(),
                                          {normal.pointer_begin(), normal.pointer_end()}));
      row.emplace_back("normal_generators", std::move(list));
    }
    return display.AddRow(row);
  };
  return ReadDClasses(context, subject(), window, show);
}

const char* Congruences::FunctionOf(Sort sort) {
  return sort == Sort::kAll         ? "CongruencesOfSemigroup"
         : sort == Sort::kMinimal   ? "MinimalCongruencesOfSemigroup"
         : sort == Sort::kPrincipal ? "PrincipalCongruencesOfSemigroup"
                                    : "LatticeOfCongruences";
}

absl::StatusOr<BigInt> Congruences::Count(Context& context) const {
  if (sort_ == Sort::kPrincipal) {
    BigInt count = 0;
    RETURN_IF_ERROR(Read(context, {}, [&](const v1::LatticeMember&) {
      ++count;
      return absl::OkStatus();
    }));
    return count;
  }
  v1::CountCongruencesRequest request;
  request.set_semigroup(semigroup().id());
  request.set_minimal(sort_ == Sort::kMinimal);
  ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
  return BigInt(response.count());
}

absl::Status Congruences::ForEach(Context& context, const Window& window, Visit visit) const {
  return Read(context, window, [&](const v1::LatticeMember& member) {
    v1::CongruenceDefinition definition;
    definition.set_semigroup(semigroup().id());
    *definition.mutable_pairs() = member.generating_pairs();
    ASSIGN_OR_RETURN(const Value rho, context.Define({std::move(definition), semigroup().origin}));
    return visit(rho);
  });
}

absl::Status Congruences::Show(Context& context, const Window& window, Display& display) const {
  return Read(context, window, [&](const v1::LatticeMember& member) {
    if (sort_ != Sort::kLattice) {
      Congruence rho;
      rho.info.set_num_classes(member.num_classes());
      SetNumTraceClasses(NumTraceClasses(member), rho.info);
      return display.Add(rho);
    }
    return display.AddRow(
        {{"position", BigInt(member.position())},
         {"classes", BigInt(member.num_classes())},
         {"trace_classes", NumTraceClasses(member)},
         {"covered_by", MakeIntegers({member.covered_by().begin(), member.covered_by().end()})}});
  });
}

absl::Status Congruences::Read(
    Context& context, const Window& window,
    absl::FunctionRef<absl::Status(const v1::LatticeMember&)> visit) const {
  if (sort_ == Sort::kPrincipal) {
    v1::ListPrincipalCongruencesRequest request;
    request.set_semigroup(semigroup().id());
    if (window.limit) request.set_limit(Clamp(*window.limit));
    return ReadRows(context, request, window, &v1::ListPrincipalCongruencesResponse::congruences,
                    visit);
  }
  v1::ListCongruencesRequest request;
  request.set_semigroup(semigroup().id());
  request.set_minimal(sort_ == Sort::kMinimal);
  if (window.limit) request.set_limit(Clamp(*window.limit));
  return ReadRows(context, request, window, &v1::ListCongruencesResponse::congruences, visit);
}

absl::StatusOr<BigInt> GeneratingPairs::Count(Context& context) const {
  return CountByReading(context);
}

absl::Status GeneratingPairs::ForEach(Context& context, const Window& window, Visit visit) const {
  const auto& rho = std::get<Congruence>(arguments()[0]);
  v1::ListGeneratingPairsRequest request;
  request.set_congruence(rho.id());
  return ReadRows(context, request, window, &v1::ListGeneratingPairsResponse::pairs,
                  [&](const v1::Pair& pair) {
                    ASSIGN_OR_RETURN(const Value both,
                                     ListOf(context, rho.semigroup(), {&pair.a(), &pair.b()}));
                    return visit(both);
                  });
}

// The server sends the idempotents by D-classes, in the order in which it sends those.
absl::StatusOr<CollectionPtr> IdempotentsOfRank::Make(Context& context, const Semigroup& semigroup,
                                                      const BigInt& rank) {
  std::vector<Run> runs;
  BigInt position = 0;
  const auto note = [&](const v1::DClass& d) {
    const BigInt count = NumIdempotents(d);
    if (rank == d.rank()) {
      if (runs.empty() || runs.back().start + runs.back().length != position)
        runs.push_back({position, 0});
      runs.back().length += count;
    }
    position += count;
    return absl::OkStatus();
  };
  RETURN_IF_ERROR(ReadDClasses(context, semigroup, {}, note));
  return std::make_shared<IdempotentsOfRank>(IdempotentsOf(semigroup), rank, std::move(runs));
}

std::optional<bool> IdempotentsOfRank::HasTheRank(const Literal& idempotent) const {
  if (const auto* map = std::get_if<PartialPerm>(&idempotent)) return rank_ == map->domain.size();
  if (const auto* blocks = std::get_if<Bipartition>(&idempotent)) return rank_ == blocks->Rank();
  return std::nullopt;
}

absl::StatusOr<BigInt> IdempotentsOfRank::Count(Context& /*context*/) const {
  BigInt count = 0;
  for (const Run& run : runs_) count += run.length;
  return count;
}

absl::Status IdempotentsOfRank::ForEach(Context& context, const Window& window, Visit visit) const {
  Window rest = window;
  for (const Run& run : runs_) {
    const BigInt skipped = std::min(rest.offset, run.length);
    const BigInt taken = std::min<BigInt>(rest.limit.value_or(run.length), run.length - skipped);
    rest.offset -= skipped;
    if (rest.limit) *rest.limit -= taken;
    if (taken == 0) continue;
    RETURN_IF_ERROR(all_.ForEach(context, {run.start + skipped, taken}, visit));
  }
  return absl::OkStatus();
}

}  // namespace invcong::script
