#include "client/cli/script/set_equality.h"

#include <algorithm>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "client/cli/script/elements.h"
#include "client/cli/script/generators.h"
#include "client/cli/script/greens.h"
#include "common/status_macros.h"
#include "proto/convert.h"
#include "proto/counts.h"

namespace invcong::script {
namespace {

constexpr size_t kTestedAtOnce = 4096;
constexpr size_t kTestedBytesAtOnce = size_t{256} << 10;

absl::StatusOr<bool> ContainsAll(Context& context, const Subset& set,
                                 absl::Span<const Member> elements) {
  ASSIGN_OR_RETURN(const auto verdicts, TestInBatches(context, set, elements));
  return std::all_of(verdicts.begin(), verdicts.end(),
                     [](Subset::Verdict verdict) { return verdict == Subset::Verdict::kInside; });
}

// Requires that `set` is closed.
absl::StatusOr<bool> ContainsSemigroup(Context& context, const Subset& set,
                                       const AllElements& all) {
  ASSIGN_OR_RETURN(const std::vector<Member> generators, AllGenerators(context, all.semigroup()));
  return ContainsAll(context, set, generators);
}

// By what sort of sets they are.
bool IsPlainlyWithin(const Subset& a, const Subset& b) {
  if (a.semigroup_id() != b.semigroup_id()) return false;
  const bool idempotents = a.set().has_idempotents() || a.set().has_trace_class();
  return b.set().has_semigroup() ||
         (idempotents && (b.set().has_idempotents() || b.set().has_kernel())) ||
         a.set().SerializeAsString() == b.set().SerializeAsString();
}

// Nothing for a reader of the session, who may not define it.
absl::StatusOr<std::optional<Congruence>> MeetOf(Context& context, const std::string& first,
                                                 const std::string& second) {
  v1::CongruenceDefinition definition;
  definition.mutable_meet()->set_first(first);
  definition.mutable_meet()->set_second(second);
  const absl::StatusOr<Value> meet = context.Define({std::move(definition)});
  if (absl::IsPermissionDenied(meet.status())) return std::nullopt;
  RETURN_IF_ERROR(meet.status());
  return std::get<Congruence>(*meet);
}

// The field with the id of the congruence, in a kernel or a class; otherwise null.
std::string* CongruenceIn(v1::ElementSet& set) {
  if (set.has_kernel()) return set.mutable_kernel();
  if (set.has_trace_class()) return set.mutable_trace_class()->mutable_congruence();
  return set.has_congruence_class() ? set.mutable_congruence_class()->mutable_congruence()
                                    : nullptr;
}

// Two kernels meet in the kernel of the meet. A class of the first congruence lies in one of the
// second exactly if it is a class of the meet. Requires that some member of `a` is in `b`.
absl::StatusOr<std::optional<bool>> SameByMeet(Context& context, const Subset& a, const Subset& b,
                                               const BigInt& count) {
  v1::ElementSet common = a.set();
  v1::ElementSet other = b.set();
  std::string* first = CongruenceIn(common);
  const std::string* second = CongruenceIn(other);
  if (first == nullptr || second == nullptr || common.set_case() != other.set_case() ||
      a.semigroup_id() != b.semigroup_id()) {
    return std::nullopt;
  }
  if (*first == *second) return true;
  ASSIGN_OR_RETURN(const std::optional<Congruence> meet, MeetOf(context, *first, *second));
  if (!meet) return std::nullopt;
  *first = meet->id();
  ASSIGN_OR_RETURN(const BigInt shared, Subset(common, *meet).Count(context));
  return shared == count;
}

absl::StatusOr<bool> ContainsPart(Context& context, const Subset& set, const Subset& other,
                                  const Window& window) {
  std::vector<Member> members;
  RETURN_IF_ERROR(other.ForEach(context, window, [&](const Value& x) {
    members.push_back(std::get<Member>(x));
    return absl::OkStatus();
  }));
  return ContainsAll(context, set, members);
}

// Of two of Green's classes in one semigroup, one that lies in the other if they meet; or null.
const GreensClass* FinerGreensClass(const Subset& a, const Subset& b) {
  const auto* first = dynamic_cast<const GreensClass*>(&a);
  const auto* second = dynamic_cast<const GreensClass*>(&b);
  if (first == nullptr || second == nullptr || a.semigroup_id() != b.semigroup_id()) return nullptr;
  const auto refines = [](Green fine, Green coarse) {
    return fine == coarse || fine == Green::kH || coarse == Green::kD;
  };
  if (refines(first->relation(), second->relation())) return first;
  return refines(second->relation(), first->relation()) ? second : nullptr;
}

absl::StatusOr<bool> SameSubsets(Context& context, const Subset& a, const Subset& b) {
  const auto* first = dynamic_cast<const AllElements*>(&a);
  const auto* second = dynamic_cast<const AllElements*>(&b);
  if (a.gap_cycles() != b.gap_cycles()) context.Warn(Difference::kCycles);
  if (IsPlainlyWithin(a, b) || IsPlainlyWithin(b, a)) return true;
  ASSIGN_OR_RETURN(const bool a_has_classes, context.lineage().HasClasses(a.semigroup_id()));
  ASSIGN_OR_RETURN(const bool b_has_classes, context.lineage().HasClasses(b.semigroup_id()));
  if (a_has_classes != b_has_classes) return false;
  if (const GreensClass* finer = FinerGreensClass(a, b))
    return (finer == &a ? b : a).Contains(context, finer->element());
  if (first != nullptr && b.IsClosed()) return ContainsSemigroup(context, b, *first);
  if (second != nullptr && a.IsClosed()) return ContainsSemigroup(context, a, *second);

  // The first members settle it for small sets and most unequal ones, and define nothing.
  ASSIGN_OR_RETURN(const BigInt count, a.Count(context));
  ASSIGN_OR_RETURN(bool same, ContainsPart(context, b, a, {0, kTestedAtOnce}));
  if (!same || count <= kTestedAtOnce) return same;
  ASSIGN_OR_RETURN(const std::optional<bool> known, SameByMeet(context, a, b, count));
  if (known) return *known;
  if (count > kMaxListEntries) {
    return absl::OutOfRangeError(
        absl::StrCat("these two sets can only be compared member by member, which is done for ",
                     kMaxListEntries, " members, but they have ", count.get_str()));
  }
  for (size_t offset = kTestedAtOnce; same && offset < count; offset += kTestedAtOnce) {
    ASSIGN_OR_RETURN(same, ContainsPart(context, b, a, {offset, kTestedAtOnce}));
  }
  return same;
}

// Of two partitions with as many classes, one that refines the other is the same. The trace of the
// meet is the meet of the traces.
absl::StatusOr<std::optional<bool>> SamePartitions(Context& context, const Partition& a,
                                                   const Partition& b) {
  const Congruence& rho = a.congruence();
  const Congruence& sigma = b.congruence();
  if (a.of_trace() != b.of_trace() || rho.semigroup() != sigma.semigroup()) return std::nullopt;
  ASSIGN_OR_RETURN(const auto order, CompareCongruences(context, rho, sigma));
  if (order.first_in_second() || order.second_in_first()) return true;
  if (!a.of_trace()) return false;
  ASSIGN_OR_RETURN(const std::optional<Congruence> meet, MeetOf(context, rho.id(), sigma.id()));
  if (!meet) return std::nullopt;
  return NumTraceClasses(meet->info) == NumTraceClasses(rho.info);
}

}  // namespace

absl::StatusOr<std::optional<bool>> SameOnServer(Context& context, const Collection& a,
                                                 const Collection& b) {
  const auto* left = dynamic_cast<const Subset*>(&a);
  const auto* right = dynamic_cast<const Subset*>(&b);
  if (left != nullptr && right != nullptr) return SameSubsets(context, *left, *right);
  const auto* first = dynamic_cast<const Partition*>(&a);
  const auto* second = dynamic_cast<const Partition*>(&b);
  if (first != nullptr && second != nullptr) return SamePartitions(context, *first, *second);
  // Classes are not elements, but of a quotient.
  if ((left != nullptr && second != nullptr) || (first != nullptr && right != nullptr)) {
    ASSIGN_OR_RETURN(const bool has_classes, context.lineage().HasClasses(
                                                 (left != nullptr ? left : right)->semigroup_id()));
    if (!has_classes) return false;
  }
  return std::nullopt;
}

absl::StatusOr<v1::CompareCongruencesResponse> CompareCongruences(Context& context,
                                                                  const Congruence& first,
                                                                  const Congruence& second) {
  v1::CompareCongruencesRequest request;
  request.set_first(first.id());
  request.set_second(second.id());
  return context.server().Call(std::move(request));
}

absl::StatusOr<std::vector<Subset::Verdict>> TestInBatches(Context& context, const Subset& set,
                                                           absl::Span<const Member> elements) {
  std::vector<Subset::Verdict> verdicts;
  v1::Element message;
  while (!elements.empty()) {
    size_t count = 0;
    for (size_t bytes = 0;
         count < std::min(elements.size(), kTestedAtOnce) && bytes < kTestedBytesAtOnce; ++count) {
      ToMessage(elements[count].element, message);
      bytes += message.ByteSizeLong();
    }
    ASSIGN_OR_RETURN(const auto some, set.Test(context, elements.first(count)));
    verdicts.insert(verdicts.end(), some.begin(), some.end());
    elements.remove_prefix(count);
  }
  return verdicts;
}

}  // namespace invcong::script
