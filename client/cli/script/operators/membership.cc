#include "client/cli/script/operators/membership.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/script/operators/equality.h"
#include "client/cli/script/sets/catalogue.h"
#include "client/cli/script/sets/collection.h"
#include "client/cli/script/sets/derived.h"
#include "client/cli/script/sets/greens.h"
#include "client/cli/script/sets/quotients.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/sets/tables.h"
#include "client/cli/script/values/differences.h"
#include "client/cli/script/values/elements.h"
#include "common/status_macros.h"

namespace invcong::script {
namespace {

constexpr const char* kBeforeIn = "what stands before 'in'";

// Reading more members than this would take hours.
constexpr uint64_t kMaxScanned = uint64_t{1} << 32;

absl::StatusOr<bool> Relates(Context& context, const Congruence& rho, const Value& pair) {
  v1::TestPairsRequest request;
  request.set_congruence(rho.id());
  RETURN_IF_ERROR(WritePair(context, pair, kBeforeIn, rho.semigroup(), *request.add_pairs()));
  ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
  return response.related().at(0);
}

absl::StatusOr<bool> IsPairInTrace(Context& context, const Congruence& rho, const Value& pair) {
  ASSIGN_OR_RETURN(const bool related, Relates(context, rho, pair));
  if (!related) return false;
  std::vector<Member> both;
  for (const Value& item : *std::get<List>(pair).items) {
    ASSIGN_OR_RETURN(both.emplace_back(), AsElement(item, kBeforeIn));
  }
  ASSIGN_OR_RETURN(const auto verdicts, IdempotentsUnder(rho).Test(context, both));
  if (std::count(verdicts.begin(), verdicts.end(), Subset::Verdict::kOutside) > 0) return false;
  // GAP cannot read the paper's notation for idempotents.
  if (both[0].notation == Notation::kExact && both[1].notation == Notation::kExact) {
    ASSIGN_OR_RETURN(const BigInt size, Class(rho, both[0], true).Count(context));
    if (size != 2 || both[0].element == both[1].element) context.Warn(Difference::kPairInTrace);
  }
  return true;
}

absl::StatusOr<bool> IsInPartition(Context& context, const Value& x, const Partition& partition) {
  const Congruence& rho = partition.congruence();
  if (const auto* one = x.As<Class>(); one != nullptr && one->congruence().id() == rho.id() &&
                                       one->set().has_trace_class() == partition.of_trace()) {
    return true;
  }
  const auto* list = x.As<List>();
  if (partition.of_trace() && list != nullptr && list->items->size() == 2)
    return IsPairInTrace(context, rho, x);
  const bool is_image = AsQuotientElement(x) != nullptr;
  if (!is_image && (LooksLikeElement(x) || !AsCollection(x, "").ok())) {
    return WrongType(kBeforeIn, partition.of_trace() ? "a pair or a class" : "a class", x);
  }
  ASSIGN_OR_RETURN(const auto leader, RepresentativeOfBlock(context, partition, x));
  return leader.has_value();
}

// For a collection whose members the server cannot test.
absl::StatusOr<bool> IsInStream(Context& context, const Value& x, const Collection& members) {
  ASSIGN_OR_RETURN(const BigInt count, members.Count(context));
  const auto* of_rank = dynamic_cast<const IdempotentsOfRank*>(&members);
  if (of_rank != nullptr && count > kMaxFetched) {
    const absl::StatusOr<Member> e = AsElement(x, "");
    if (!e.ok()) return false;
    ASSIGN_OR_RETURN(const auto verdicts, of_rank->all().Test(context, {&*e, 1}));
    const std::optional<bool> has_rank = of_rank->HasTheRank(e->element);
    if (verdicts[0] == Subset::Verdict::kOutside || has_rank == false) return false;
    if (has_rank) return Judge(context, of_rank->all(), x, *e, verdicts[0]);
  }
  if (count <= kMaxScanned) return Scan(context, x, members);
  ASSIGN_OR_RETURN(const bool found, Scan(context, x, members, {.limit = kMaxFetched}));
  if (found) return true;
  return absl::OutOfRangeError(
      absl::StrCat("what follows 'in' can only be searched member by member, but it has ",
                   count.get_str(), " members, and this is not among the first ", kMaxFetched));
}

absl::StatusOr<bool> IsInSubset(Context& context, const Value& x, const Subset& set) {
  ASSIGN_OR_RETURN(const Catalogue::Home* home, context.catalogue().HomeOf(set.semigroup_id()));
  if (!home->is_quotient() || AsCongruenceClass(x) == nullptr)
    RETURN_IF_ERROR(AsElement(x, kBeforeIn).status());
  ASSIGN_OR_RETURN(const std::optional<Member> element, CandidateFor(context, set, x));
  if (!element) return false;
  ASSIGN_OR_RETURN(const auto verdicts, set.Test(context, {&*element, 1}));
  return Judge(context, set, x, *element, verdicts[0]);
}

// Nothing unless each is a set of elements on the server, or a partition that the server can judge.
absl::StatusOr<std::optional<bool>> IsSubsetOnServer(Context& context, const Collection& whole,
                                                     const Collection& part) {
  const auto* outer = dynamic_cast<const Subset*>(&whole);
  const auto* inner = dynamic_cast<const Subset*>(&part);
  const auto* outer_classes = dynamic_cast<const Partition*>(&whole);
  const auto* inner_classes = dynamic_cast<const Partition*>(&part);
  if (outer != nullptr && inner != nullptr) {
    if (outer->gap_cycles() != inner->gap_cycles()) context.Warn(Difference::kCycles);
    return IsSubsetOf(context.server(), inner->AsAnySet(), outer->AsAnySet());
  }
  if (outer_classes != nullptr && inner != nullptr)
    return IsQuotientBy(context, inner->semigroup_id(), *outer_classes);
  if (outer != nullptr && inner_classes != nullptr) {
    ASSIGN_OR_RETURN(const bool fits, IsQuotientBy(context, outer->semigroup_id(), *inner_classes));
    if (!fits) return false;
    ASSIGN_OR_RETURN(const Catalogue::Home* home,
                     context.catalogue().HomeOf(outer->semigroup_id()));
    return IsSubsetOf(context.server(), SetOfSemigroup(home->id), outer->AsAnySet());
  }
  if (outer_classes == nullptr || inner_classes == nullptr) return std::nullopt;
  // Each class of one is a class of the other only if each of its pairs is a pair of the other.
  ASSIGN_OR_RETURN(const bool finer,
                   IsSubsetOf(context.server(), inner_classes->Pairs(), outer_classes->Pairs()));
  if (!finer) return false;
  ASSIGN_OR_RETURN(const bool same,
                   AreEqualSets(context.server(), inner_classes->Pairs(), outer_classes->Pairs()));
  return same ? std::optional(true) : std::nullopt;
}

// As `in`, but what is of the wrong type is simply no member, and a pair is no member of a trace.
absl::StatusOr<bool> IsMember(Context& context, const Value& x, const Collection& members) {
  if (const auto* partition = dynamic_cast<const Partition*>(&members)) {
    ASSIGN_OR_RETURN(const auto leader, RepresentativeOfBlock(context, *partition, x));
    return leader.has_value();
  }
  const auto* set = dynamic_cast<const Subset*>(&members);
  if (set == nullptr) return IsInStream(context, x, members);
  ASSIGN_OR_RETURN(const std::optional<Member> element, CandidateFor(context, *set, x));
  return element ? IsInSubset(context, x, *set) : false;
}

// Whether `holds` is true of all members. A set on the server is read up to a limit.
absl::StatusOr<bool> HoldsForAll(Context& context, const Collection& members,
                                 absl::FunctionRef<absl::StatusOr<bool>(const Value&)> holds) {
  const bool is_local = dynamic_cast<const LocalList*>(&members) != nullptr;
  const size_t most = is_local ? kMaxListEntries : kMaxFetched;
  ASSIGN_OR_RETURN(const bool fails, members.Until(context, {.limit = most},
                                                   [&](const Value& x) -> absl::StatusOr<bool> {
                                                     ASSIGN_OR_RETURN(const bool passes, holds(x));
                                                     return !passes;
                                                   }));
  if (fails) return false;
  ASSIGN_OR_RETURN(const BigInt count, members.Count(context));
  if (count <= most) return true;
  return absl::OutOfRangeError(
      absl::StrCat("these two can only be compared member by member, which is done for ", most,
                   " members, but the second has ", count.get_str()));
}

}  // namespace

absl::StatusOr<bool> IsIn(Context& context, const Value& x, const Value& container) {
  if (const auto* relation = container.As<Relation>()) return relation->HasPair(context, x);
  if (const auto* rho = container.As<Congruence>()) return Relates(context, *rho, x);
  if (container.Is<Quotient>() && LooksLikeElement(x) && AsQuotientElement(x) == nullptr) {
    ASSIGN_OR_RETURN(const Semigroup quotient, AsSemigroup(context, container, ""));
    return IsInSubset(context, x, AllElements(quotient));
  }
  ASSIGN_OR_RETURN(const CollectionPtr collection, AsCollection(container, "what follows 'in'"));
  const Collection& members = Listing::Unwrap(*collection);
  if (const auto* partition = dynamic_cast<const Partition*>(&members))
    return IsInPartition(context, x, *partition);
  const auto* set = dynamic_cast<const Subset*>(&members);
  return set != nullptr ? IsInSubset(context, x, *set) : IsInStream(context, x, members);
}

absl::StatusOr<bool> IsSubset(Context& context, const Value& whole, const Value& part) {
  std::optional<v1::AnySet> outer_pairs = AsPairs(whole);
  std::optional<v1::AnySet> inner_pairs = AsPairs(part);
  if (outer_pairs && inner_pairs)
    return IsSubsetOf(context.server(), *std::move(inner_pairs), *std::move(outer_pairs));
  if (part.Is<Congruence>())
    return WrongType("beside a congruence, argument 1", "a congruence or a trace", whole);
  ASSIGN_OR_RETURN(const CollectionPtr inner, AsCollection(part, "argument 2"));
  if (whole.Is<Congruence>() || whole.Is<Relation>()) {
    return HoldsForAll(context, Listing::Unwrap(*inner),
                       [&](const Value& pair) { return IsIn(context, pair, whole); });
  }
  ASSIGN_OR_RETURN(const CollectionPtr outer, AsCollection(whole, "argument 1"));
  ASSIGN_OR_RETURN(const std::optional<bool> known,
                   IsSubsetOnServer(context, Listing::Unwrap(*outer), Listing::Unwrap(*inner)));
  if (known) return *known;
  ASSIGN_OR_RETURN(const bool apart,
                   AreFromTwoHomes(context, Listing::Unwrap(*outer), Listing::Unwrap(*inner)));
  if (apart) {
    ASSIGN_OR_RETURN(const BigInt count, inner->Count(context));
    return count == 0;
  }
  return HoldsForAll(context, Listing::Unwrap(*inner), [&](const Value& x) {
    const bool as_element = whole.Is<Quotient>() && x.Is<Member>();
    return as_element ? IsIn(context, x, whole) : IsMember(context, x, Listing::Unwrap(*outer));
  });
}

}  // namespace invcong::script
