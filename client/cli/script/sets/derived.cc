#include "client/cli/script/sets/derived.h"

#include <optional>
#include <utility>
#include <variant>

#include "absl/strings/str_cat.h"
#include "client/cli/script/sets/catalogue.h"
#include "client/cli/script/sets/greens.h"
#include "client/cli/script/sets/quotients.h"
#include "client/cli/script/sets/sets.h"
#include "common/status_macros.h"
#include "proto/constructions.h"
#include "proto/convert.h"

namespace invcong::script {

bool StandsForSemigroup(const Value& value) {
  const auto* greens = value.As<GreensClass>();
  return value.Is<Semigroup>() || value.Is<Quotient>() || value.Is<Kernel>() || value.Is<Ideal>() ||
         (greens != nullptr && greens->IsGroup());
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
  if (!greens->IsGroup()) {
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
  return context.DefineAs<Semigroup>(std::move(definition));
}

absl::StatusOr<Congruence> AsCongruence(Context& context, const Value& value,
                                        absl::string_view what) {
  if (const auto* rho = value.As<Congruence>()) return *rho;
  const auto* trace = value.As<Trace>();
  if (trace == nullptr) return WrongType(what, "a congruence", value);
  ASSIGN_OR_RETURN(const Semigroup whole, SemigroupUnder(context, trace->congruence()));
  ASSIGN_OR_RETURN(const auto part, context.DefineAs<Semigroup>(SemilatticeDefinition(whole)));
  v1::CongruenceDefinition definition;
  definition.set_semigroup(part.id());
  definition.set_restriction(trace->congruence().id());
  return context.DefineAs<Congruence>({std::move(definition), part.origin});
}

Definition MadeFrom(const Semigroup& parent, v1::SemigroupDefinition construction) {
  return {std::move(construction), {.gap_cycles = parent.origin.gap_cycles}};
}

Definition SemilatticeDefinition(const Semigroup& parent) {
  v1::SemigroupDefinition definition;
  definition.set_semilattice(parent.id());
  return MadeFrom(parent, std::move(definition));
}

absl::StatusOr<Value> SubsemigroupOf(Context& context, const Semigroup& parent,
                                     const Values& elements) {
  v1::SemigroupDefinition definition;
  v1::ElementsOf& list = *definition.mutable_subsemigroup();
  list.set_semigroup(parent.id());
  for (const Value& x : elements) ToMessage(std::get<Member>(x).element, *list.add_elements());
  return context.Define(MadeFrom(parent, std::move(definition)));
}

absl::StatusOr<Semigroup> SemigroupUnder(Context& context, const Congruence& rho) {
  return context.SemigroupWithId(rho.semigroup(), {.gap_cycles = rho.gap_cycles});
}

absl::StatusOr<std::optional<Congruence>> DivisorOf(Context& context, const Value& value) {
  if (const auto* quotient = value.As<Quotient>()) return quotient->congruence();
  const auto* semigroup = value.As<Semigroup>();
  if (semigroup == nullptr || semigroup->info.home() != semigroup->id() ||
      semigroup->info.home_congruence().empty()) {
    return std::nullopt;
  }
  return context.CongruenceWithId(semigroup->info.home_congruence(), semigroup->origin.gap_cycles);
}

absl::StatusOr<std::optional<v1::CongruenceDefinition>> ReesOf(Context& context,
                                                               const Value& value) {
  if (const auto* ideal = value.As<Ideal>()) return ideal->rees();
  const auto* semigroup = value.As<Semigroup>();
  if (semigroup == nullptr) return std::nullopt;
  ASSIGN_OR_RETURN(const Catalogue::Record* record, context.catalogue().RecordOf(semigroup->id()));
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
    return Quotient::Make(context, whole, rho);
  }
  ASSIGN_OR_RETURN(auto rees, ReesOf(context, divisor));
  if (!rees) return WrongType("the divisor", "a congruence or an ideal", divisor);
  ASSIGN_OR_RETURN(bool of_it,
                   context.catalogue().AreEqualSemigroups(whole.id(), rees->semigroup()));
  if (!of_it) {
    // Elements generate the same ideal in any ideal that holds them.
    ASSIGN_OR_RETURN(const auto outer, ReesOf(context, whole));
    ASSIGN_OR_RETURN(
        of_it, outer ? context.catalogue().AreEqualSemigroups(outer->semigroup(), rees->semigroup())
                     : false);
  }
  if (!of_it) return absl::InvalidArgumentError("the ideal is of a different semigroup");
  rees->set_semigroup(whole.id());
  ASSIGN_OR_RETURN(const auto rho, context.DefineAs<Congruence>({*std::move(rees), whole.origin}));
  return Quotient::Make(context, whole, rho);
}

}  // namespace invcong::script
