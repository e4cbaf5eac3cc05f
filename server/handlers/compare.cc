// Comparing sets, congruences and homes, which may belong to any two semigroups of a session.

#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "common/errors.h"
#include "common/status_macros.h"
#include "core/compare/containment.h"
#include "core/compare/relations.h"
#include "server/handlers/fields.h"
#include "server/handlers/handlers.h"
#include "server/handlers/homes.h"
#include "server/handlers/subset.h"

namespace invcong::handlers {
namespace {

template <typename T>
absl::StatusOr<T> Decide(Call& call, std::function<absl::StatusOr<T>(Progress&)> decide) {
  ASSIGN_OR_RETURN(const auto answer,
                   Compute<T>(call, {.description = "comparison"}, std::move(decide)));
  return *answer;
}

// The ids are those of semigroups or of congruences.
absl::StatusOr<bool> HomesAreRelated(Call& call, decltype(&AreSameHome) relation,
                                     const std::string& first, const std::string& second) {
  if (first == second) return true;
  ASSIGN_OR_RETURN(const Home one, HomeOf(call, first));
  ASSIGN_OR_RETURN(const Home other, HomeOf(call, second));
  return Decide<bool>(call, [=](Progress& progress) { return relation(one, other, progress); });
}

absl::StatusOr<std::optional<bool>> AskPlainly(Call& call, const Subset& a, const Subset& b) {
  return Decide<std::optional<bool>>(
      call, [a, b](Progress& progress) { return PlainlyWithin(a, b, progress); });
}

absl::StatusOr<bool> AskByElements(Call& call, const RequestedSet& a, const RequestedSet& b,
                                   uint64_t limit = kMostCompared) {
  ASSIGN_OR_RETURN(const auto elements, a.Elements(call));
  return Decide<bool>(
      call, [first = a.subset(), elements, second = b.subset(), limit](Progress& progress) {
        return IsWithin(first, *elements, second, progress, limit);
      });
}

absl::StatusOr<bool> CompareElementSets(Call& call, const RequestedSet& a, const RequestedSet& b,
                                        bool equality) {
  ASSIGN_OR_RETURN(const std::optional<bool> forth, AskPlainly(call, a.subset(), b.subset()));
  if (!equality) return forth ? *forth : AskByElements(call, a, b);
  if (forth == false) return false;
  ASSIGN_OR_RETURN(const std::optional<bool> back, AskPlainly(call, b.subset(), a.subset()));
  if (back == false || (forth && back)) return *back;
  ASSIGN_OR_RETURN(const BigInt first_size, a.Count(call));
  ASSIGN_OR_RETURN(const BigInt second_size, b.Count(call));
  if (first_size != second_size || forth || back) return first_size == second_size;
  // Either inclusion would do, and one may be within reach where the other is not.
  absl::StatusOr<bool> holds;
  for (const uint64_t limit : {kCheapSteps, kMostCompared}) {
    holds = AskByElements(call, a, b, limit);
    if (absl::IsResourceExhausted(holds.status())) holds = AskByElements(call, b, a, limit);
    if (!absl::IsResourceExhausted(holds.status())) break;
  }
  return holds;
}

// One side of a comparison.
struct Operand {
  std::string id;  // Of its semigroup or its congruence.
  std::optional<RequestedSet> elements;
  PairSet pairs;
};

absl::StatusOr<Operand> ReadPairs(Call& call, const std::string& field,
                                  const std::string& reference, bool only_trace) {
  ASSIGN_OR_RETURN(const DefinitionRef ref, ResolveCongruence(call, field, reference));
  ASSIGN_OR_RETURN(CongruencePtr rho, CongruenceRecipe().Get(call, ref.id));
  return Operand{.id = ref.id, .elements = std::nullopt, .pairs = {std::move(rho), only_trace}};
}

absl::StatusOr<Operand> ReadOperand(Call& call, const std::string& field, const v1::AnySet& set) {
  if (set.has_congruence()) return ReadPairs(call, field + ".congruence", set.congruence(), false);
  if (set.has_trace()) return ReadPairs(call, field + ".trace", set.trace(), true);
  if (!set.has_elements()) return BadField(field, "give one of elements, congruence and trace");
  ASSIGN_OR_RETURN(RequestedSet read,
                   RequestedSet::Read(call, field + ".elements", set.elements()));
  std::string id = read.id();
  return Operand{.id = std::move(id), .elements = std::move(read), .pairs = {}};
}

absl::StatusOr<bool> CompareOperands(Call& call, const Operand& a, const Operand& b,
                                     bool equality) {
  if (a.elements.has_value() != b.elements.has_value()) return false;
  ASSIGN_OR_RETURN(const bool same_home, HomesAreRelated(call, AreSameHome, a.id, b.id));
  if (!same_home) return false;
  if (a.elements && b.elements) return CompareElementSets(call, *a.elements, *b.elements, equality);
  return Decide<bool>(call, [first = a.pairs, second = b.pairs, equality](Progress& progress) {
    return equality ? AreEqual(first, second, progress) : IsWithin(first, second, progress);
  });
}

// Whether the congruences of two operands are on equal semigroups.
absl::StatusOr<bool> AreOnEqualSemigroups(Call& call, const Operand& a, const Operand& b) {
  const SemigroupPtr s = a.pairs.rho->shared_semigroup();
  const SemigroupPtr t = b.pairs.rho->shared_semigroup();
  if (s == t) return true;
  if (s->size() != t->size()) return false;
  ASSIGN_OR_RETURN(const bool same_home, HomesAreRelated(call, AreSameHome, a.id, b.id));
  if (!same_home) return false;
  return Decide<bool>(call, [s, t](Progress& progress) { return IsSubsemigroup(s, t, progress); });
}

}  // namespace

absl::Status CompareSets(Call& call, const v1::CompareSetsRequest& request,
                         v1::CompareSetsResponse& response) {
  if (!v1::CompareSetsRequest::Relation_IsValid(request.relation())) {
    return BadField("relation", "this is not a known one");
  }
  ASSIGN_OR_RETURN(const Operand a, ReadOperand(call, "first", request.first()));
  ASSIGN_OR_RETURN(const Operand b, ReadOperand(call, "second", request.second()));
  const bool equality = request.relation() != v1::CompareSetsRequest::RELATION_SUBSET;
  ASSIGN_OR_RETURN(const bool holds, CompareOperands(call, a, b, equality));
  response.set_holds(holds);
  return absl::OkStatus();
}

absl::Status CompareCongruences(Call& call, const v1::CompareCongruencesRequest& request,
                                v1::CompareCongruencesResponse& response) {
  ASSIGN_OR_RETURN(const Operand a, ReadPairs(call, "first", request.first(), false));
  ASSIGN_OR_RETURN(const Operand b, ReadPairs(call, "second", request.second(), false));
  ASSIGN_OR_RETURN(const bool comparable, AreOnEqualSemigroups(call, a, b));
  if (!comparable) return InField("second", DifferentSemigroups());
  const auto is_within = [&](const PairSet& inner, const PairSet& outer) {
    return Decide<bool>(call, [=](Progress& progress) { return IsWithin(inner, outer, progress); });
  };
  ASSIGN_OR_RETURN(const bool first_in_second, is_within(a.pairs, b.pairs));
  ASSIGN_OR_RETURN(const bool second_in_first, is_within(b.pairs, a.pairs));
  response.set_first_in_second(first_in_second);
  response.set_second_in_first(second_in_first);
  return absl::OkStatus();
}

absl::Status CompareHomes(Call& call, const v1::CompareHomesRequest& request,
                          v1::CompareHomesResponse& response) {
  ASSIGN_OR_RETURN(const DefinitionRef first, ResolveSemigroup(call, "first", request.first()));
  ASSIGN_OR_RETURN(const DefinitionRef second, ResolveSemigroup(call, "second", request.second()));
  ASSIGN_OR_RETURN(const bool same, HomesAreRelated(call, AreSameHome, first.id, second.id));
  response.set_same(same);
  if (same) return absl::OkStatus();
  ASSIGN_OR_RETURN(const bool maps, HomesAreRelated(call, LeadsTo, first.id, second.id));
  response.set_first_maps_to_second(maps);
  return absl::OkStatus();
}

}  // namespace invcong::handlers
