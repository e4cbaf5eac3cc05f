#include "client/cli/script/derived.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "client/cli/script/elements.h"
#include "client/cli/script/greens.h"
#include "client/cli/script/kinds/kind.h"
#include "common/status_macros.h"
#include "proto/convert.h"

namespace invcong::script {
namespace {

template <typename T>
absl::StatusOr<T> DefineAs(Context& context, Definition definition) {
  ASSIGN_OR_RETURN(Value value, context.Define(std::move(definition)));
  return std::get<T>(std::move(value));
}

Definition QuotientDefinition(const Congruence& rho) {
  v1::SemigroupDefinition definition;
  definition.set_quotient(rho.id());
  return {std::move(definition), {.gap_cycles = rho.gap_cycles}};
}

// Of the class of `x`, as the server writes it.
absl::StatusOr<Member> LeaderIn(Context& context, const Lineage::Home& home, const Literal& x) {
  v1::GetRepresentativesRequest request;
  request.set_congruence(home.divisor);
  ToMessage(x, *request.add_elements());
  ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
  return MemberOf(context, home.id, response.representatives().at(0));
}

}  // namespace

bool StandsForSemigroup(const Value& value) {
  const auto* greens = value.As<GreensClass>();
  return value.Is<Semigroup>() || value.Is<Quotient>() || value.Is<Kernel>() || value.Is<Ideal>() ||
         (greens != nullptr && greens->IsClosed());
}

absl::StatusOr<Definition> DefinitionOfHandle(const Value& handle, absl::string_view what) {
  if (const auto* quotient = handle.As<Quotient>())
    return QuotientDefinition(quotient->congruence());
  v1::SemigroupDefinition definition;
  if (const auto* kernel = handle.As<Kernel>()) {
    definition.set_kernel(kernel->congruence().id());
    return Definition{std::move(definition), {.gap_cycles = kernel->gap_cycles()}};
  }
  if (const auto* ideal = handle.As<Ideal>()) {
    definition.mutable_ideal()->set_semigroup(ideal->semigroup_id());
    *definition.mutable_ideal()->mutable_elements() = ideal->rees().rees().elements();
    return Definition{std::move(definition), {.gap_cycles = ideal->gap_cycles()}};
  }
  const auto* greens = handle.As<GreensClass>();
  if (greens == nullptr || greens->relation() != Green::kH)
    return WrongType(what, "a semigroup", handle);
  if (!greens->IsClosed()) {
    return absl::InvalidArgumentError(
        absl::StrCat(what, " is an H-class without an idempotent, and so is no semigroup"));
  }
  definition.mutable_maximal_subgroup()->set_semigroup(greens->semigroup_id());
  *definition.mutable_maximal_subgroup()->mutable_element() = greens->location().left_idempotent();
  return MadeFrom(greens->semigroup(), std::move(definition));
}

absl::StatusOr<Semigroup> AsSemigroup(Context& context, const Value& value,
                                      absl::string_view what) {
  if (const auto* semigroup = value.As<Semigroup>()) return *semigroup;
  ASSIGN_OR_RETURN(Definition definition, DefinitionOfHandle(value, what));
  return DefineAs<Semigroup>(context, std::move(definition));
}

absl::StatusOr<Congruence> AsCongruence(Context& context, const Value& value,
                                        absl::string_view what) {
  if (const auto* rho = value.As<Congruence>()) return *rho;
  const auto* trace = value.As<Trace>();
  if (trace == nullptr) return WrongType(what, "a congruence", value);
  ASSIGN_OR_RETURN(const Semigroup whole, SemigroupUnder(context, trace->congruence()));
  ASSIGN_OR_RETURN(const auto part, DefineAs<Semigroup>(context, SemilatticeDefinition(whole)));
  v1::CongruenceDefinition definition;
  definition.set_semigroup(part.id());
  definition.set_restriction(trace->congruence().id());
  return DefineAs<Congruence>(context, {std::move(definition), part.origin, part.info});
}

Definition MadeFrom(const Semigroup& parent, v1::SemigroupDefinition construction) {
  return {std::move(construction), {.gap_cycles = parent.origin.gap_cycles}};
}

Definition SemilatticeDefinition(const Semigroup& parent) {
  v1::SemigroupDefinition definition;
  definition.set_semilattice(parent.id());
  return MadeFrom(parent, std::move(definition));
}

absl::StatusOr<Semigroup> SemigroupUnder(Context& context, const Congruence& rho) {
  v1::DescribeSemigroupRequest request;
  request.set_semigroup(rho.semigroup());
  ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
  return Semigroup{response.semigroup(), {.gap_cycles = rho.gap_cycles}};
}

absl::StatusOr<Semigroup> QuotientBy(Context& context, const Congruence& rho) {
  return DefineAs<Semigroup>(context, QuotientDefinition(rho));
}

absl::StatusOr<std::optional<Congruence>> DivisorOf(Context& context, const Value& value) {
  if (const auto* quotient = value.As<Quotient>()) return quotient->congruence();
  const auto* semigroup = value.As<Semigroup>();
  if (semigroup == nullptr || !semigroup->info.elements_are_classes()) return std::nullopt;
  ASSIGN_OR_RETURN(const Lineage::Record* record, context.lineage().RecordOf(semigroup->id()));
  if (!record->construction.has_quotient()) return std::nullopt;
  v1::DescribeCongruenceRequest request;
  request.set_congruence(record->construction.quotient());
  ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
  return Congruence{response.congruence(), semigroup->origin.gap_cycles};
}

absl::StatusOr<std::optional<v1::CongruenceDefinition>> ReesOf(Context& context,
                                                               const Value& value) {
  if (const auto* ideal = value.As<Ideal>()) return ideal->rees();
  const auto* semigroup = value.As<Semigroup>();
  if (semigroup == nullptr) return std::nullopt;
  ASSIGN_OR_RETURN(const Lineage::Record* record, context.lineage().RecordOf(semigroup->id()));
  const v1::SemigroupDefinition& made = record->construction;
  v1::CongruenceDefinition rees;
  rees.set_semigroup(SemigroupNamedBy(made));
  if (made.has_ideal()) {
    *rees.mutable_rees()->mutable_elements() = made.ideal().elements();
    return rees;
  }
  if (!made.has_minimal_ideal()) return std::nullopt;
  ASSIGN_OR_RETURN(const Value e, IdempotentsOf(*semigroup).At(context, 0));
  ToMessage(std::get<Member>(e).element, *rees.mutable_rees()->add_elements());
  return rees;
}

absl::StatusOr<Value> MakeQuotient(Context& context, const Value& semigroup, const Value& divisor) {
  ASSIGN_OR_RETURN(const Semigroup whole, AsSemigroup(context, semigroup, "what is divided"));
  if (divisor.Is<Congruence>() || divisor.Is<Trace>()) {
    ASSIGN_OR_RETURN(const Congruence rho, AsCongruence(context, divisor, ""));
    return Quotient::Make(whole, rho);
  }
  ASSIGN_OR_RETURN(auto rees, ReesOf(context, divisor));
  if (!rees) return WrongType("the divisor", "a congruence or an ideal", divisor);
  if (rees->semigroup() != whole.id()) {
    // Elements generate the same ideal in any ideal that holds them.
    ASSIGN_OR_RETURN(const auto outer, ReesOf(context, whole));
    if (!outer || outer->semigroup() != rees->semigroup())
      return absl::InvalidArgumentError("the ideal is of a different semigroup");
    rees->set_semigroup(whole.id());
  }
  ASSIGN_OR_RETURN(const auto rho,
                   DefineAs<Congruence>(context, {*std::move(rees), whole.origin, whole.info}));
  return Quotient::Make(whole, rho);
}

const Class* AsCongruenceClass(const Value& value) {
  const auto* one = value.As<Class>();
  return one != nullptr && one->set().has_congruence_class() ? one : nullptr;
}

absl::StatusOr<Member> NaturalImage(Context& context, const Congruence& rho, const Member& x) {
  v1::Element unused;
  RETURN_IF_ERROR(WriteElement(context, x, rho.semigroup(), unused));
  ASSIGN_OR_RETURN(const Semigroup quotient, QuotientBy(context, rho));
  return LeaderIn(context, {quotient.id(), rho.id()}, x.element);
}

absl::StatusOr<Value> ClassStoodFor(Context& context, const Congruence& rho, const Member& x) {
  ASSIGN_OR_RETURN(const Member leader, MemberOf(context, rho.semigroup(), x.element));
  return MakeHandle<Class>(rho, leader, false);
}

absl::StatusOr<Member> AsElementOf(Context& context, const std::string& semigroup,
                                   const Value& value, absl::string_view what) {
  const Class* one = AsCongruenceClass(value);
  if (one == nullptr) return AsElement(value, what);
  ASSIGN_OR_RETURN(const bool has_classes, context.lineage().HasClasses(semigroup));
  if (!has_classes) return AsElement(value, what);
  return NaturalImage(context, one->congruence(), one->element());
}

absl::StatusOr<Member> ElementIn(Context& context, const Semigroup& semigroup, const Value& x,
                                 absl::string_view what) {
  ASSIGN_OR_RETURN(const Member given, AsElementOf(context, semigroup.id(), x, what));
  Member bare = {given.element};
  if (semigroup.info.elements_are_classes()) {
    ASSIGN_OR_RETURN(const Lineage::Home home, context.lineage().HomeOf(semigroup.id()));
    absl::StatusOr<Member> leader = LeaderIn(context, home, bare.element);
    if (!absl::IsInvalidArgument(leader.status())) {
      ASSIGN_OR_RETURN(bare, std::move(leader));
    }
  }
  ASSIGN_OR_RETURN(const auto verdicts, AllElements(semigroup).Test(context, {bare}));
  switch (verdicts[0]) {
    case Subset::Verdict::kInside:
      return MemberOf(context, semigroup.id(), bare.element);
    case Subset::Verdict::kInsideAsPermutation:
      return MemberOf(context, semigroup.id(), ToPermutation(bare.element).value());
    case Subset::Verdict::kOutside:
      break;
  }
  return absl::InvalidArgumentError(
      absl::StrCat(Excerpt(given.element), " is not in the semigroup"));
}

}  // namespace invcong::script
