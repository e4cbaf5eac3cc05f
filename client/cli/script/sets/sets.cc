#include "client/cli/script/sets/sets.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/types/span.h"
#include "client/cli/script/sets/catalogue.h"
#include "client/cli/script/sets/members.h"
#include "client/cli/script/values/differences.h"
#include "client/cli/script/values/elements.h"
#include "client/cli/script/values/kinds/kind.h"
#include "common/status_macros.h"
#include "proto/convert.h"
#include "proto/counts.h"

namespace invcong::script {
namespace {

constexpr size_t kSentAtOnce = 4096;
constexpr size_t kBytesSentAtOnce = size_t{256} << 10;

// The set in which `field` is this id.
v1::ElementSet SetOf(std::string* (v1::ElementSet::*field)(), const std::string& id) {
  v1::ElementSet set;
  *(set.*field)() = id;
  return set;
}

v1::ElementSet SetOfClass(const Congruence& rho, const Literal& x, bool of_trace) {
  v1::ElementSet set;
  auto& one = of_trace ? *set.mutable_trace_class() : *set.mutable_congruence_class();
  one.set_congruence(rho.id());
  ToMessage(x, *one.mutable_element());
  return set;
}

// In a quotient the server lets any member of a class stand for the class, but for `in` only the
// representative is an element. This changes the verdict on the others.
absl::Status KeepRepresentatives(Context& context, const std::string& semigroup,
                                 absl::Span<const Member> elements,
                                 std::vector<Subset::Verdict>& verdicts) {
  std::vector<size_t> doubtful;
  for (size_t i = 0; i < elements.size(); ++i) {
    if (verdicts[i] != Subset::Verdict::kOutside && !elements[i].is_class) doubtful.push_back(i);
  }
  if (doubtful.empty()) return absl::OkStatus();
  ASSIGN_OR_RETURN(const Catalogue::Home* home, context.catalogue().HomeOf(semigroup));
  if (!home->is_quotient()) return absl::OkStatus();
  v1::GetRepresentativesRequest request;
  request.set_congruence(home->congruence);
  for (const size_t i : doubtful) ToMessage(elements[i].element, *request.add_elements());
  ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
  for (size_t j = 0; j < doubtful.size(); ++j) {
    const Member& x = elements[doubtful[j]];
    Subset::Verdict& verdict = verdicts[doubtful[j]];
    ASSIGN_OR_RETURN(const Literal leader, FromMessage(response.representatives().at(j)));
    const Literal meant =
        verdict == Subset::Verdict::kInside ? x.element : ToPermutation(x.element).value();
    if (leader != meant) verdict = Subset::Verdict::kOutside;
  }
  return absl::OkStatus();
}

}  // namespace

Subset::Subset(v1::ElementSet set, const Semigroup& semigroup, std::optional<BigInt> size)
    : set_(std::move(set)),
      semigroup_(semigroup.id()),
      gap_cycles_(semigroup.origin.gap_cycles),
      size_(std::move(size)) {}

Subset::Subset(v1::ElementSet set, const Congruence& rho, std::optional<BigInt> size)
    : set_(std::move(set)),
      semigroup_(rho.semigroup()),
      gap_cycles_(rho.gap_cycles),
      size_(std::move(size)) {}

v1::AnySet Subset::AsAnySet() const {
  v1::AnySet any;
  *any.mutable_elements() = set_;
  return any;
}

absl::StatusOr<BigInt> Subset::Count(Context& context) const {
  if (size_) return *size_;
  v1::CountElementsRequest request;
  *request.mutable_set() = set_;
  ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
  return BigInt(response.count());
}

absl::Status Subset::ForEach(Context& context, const Window& window, Visit visit) const {
  // If the first is a name in a table or a quotient, so are all.
  std::optional<Member> first;
  return Read(context, window, [&](const Literal& x) {
    if (!first) {
      ASSIGN_OR_RETURN(first, MemberOf(context, semigroup_, x));
    }
    if (!IsName(*first)) return visit(MemberOf(semigroup_, x));
    return visit(Member{.element = x, .semigroup = first->semigroup, .is_class = first->is_class});
  });
}

absl::Status Subset::Show(Context& context, const Window& window, Display& display) const {
  return Read(context, window, [&](const Literal& x) { return display.AddElement(x); });
}

absl::StatusOr<std::vector<Subset::Verdict>> Subset::Test(Context& context,
                                                          absl::Span<const Member> elements) const {
  std::vector<Verdict> verdicts;
  v1::Element message;
  while (!elements.empty()) {
    size_t count = 0;
    for (size_t bytes = 0;
         count < std::min(elements.size(), kSentAtOnce) && bytes < kBytesSentAtOnce; ++count) {
      ToMessage(elements[count].element, message);
      bytes += message.ByteSizeLong();
    }
    RETURN_IF_ERROR(TestBatch(context, elements.first(count), verdicts));
    elements.remove_prefix(count);
  }
  return verdicts;
}

// Appends to `all`. In a group of permutations, the server takes a partial permutation for the
// member with the same cycles. To tell whether it did, the permutation itself is asked about too.
absl::Status Subset::TestBatch(Context& context, absl::Span<const Member> elements,
                               std::vector<Verdict>& all) const {
  v1::TestElementsRequest request;
  *request.mutable_set() = set_;
  std::vector<int> permutations;  // Where each is in the request; 0 if there is none.
  for (const Member& x : elements) ToMessage(x.element, *request.add_elements());
  for (const Member& x : elements) {
    const auto* map = std::get_if<PartialPerm>(&x.element);
    const auto cycles = map == nullptr ? std::nullopt : Permutation::Extending(*map);
    permutations.push_back(cycles ? request.elements_size() : 0);
    if (cycles) ToMessage(*cycles, *request.add_elements());
  }
  ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
  std::vector<Verdict> verdicts(elements.size(), Verdict::kOutside);
  for (size_t i = 0; i < elements.size(); ++i) {
    if (!response.contained().at(i)) continue;
    ASSIGN_OR_RETURN(const bool foreign, IsForeign(context, elements[i], semigroup_));
    if (foreign) continue;
    const bool total = permutations[i] != 0 && response.contained().at(permutations[i]);
    verdicts[i] = total ? Verdict::kInsideAsPermutation : Verdict::kInside;
  }
  RETURN_IF_ERROR(KeepRepresentatives(context, semigroup_, elements, verdicts));
  all.insert(all.end(), verdicts.begin(), verdicts.end());
  return absl::OkStatus();
}

bool Subset::Accepts(Verdict verdict, const Member& x) {
  return verdict == Verdict::kInside ||
         (verdict == Verdict::kInsideAsPermutation && x.notation != Notation::kExact);
}

absl::StatusOr<bool> Subset::Contains(Context& context, const Member& x) const {
  ASSIGN_OR_RETURN(const std::vector<Verdict> verdicts, Test(context, {&x, 1}));
  return Accepts(verdicts[0], x);
}

absl::Status Subset::Read(Context& context, Window window,
                          absl::FunctionRef<absl::Status(const Literal&)> visit) const {
  if (gap_cycles_) context.Warn(Difference::kCycles);
  v1::ListElementsRequest request;
  *request.mutable_set() = set_;
  request.set_allow_packed(true);
  const auto aim = [&] {
    request.set_offset(window.offset.get_str());
    if (window.limit) request.set_limit(window.limit->get_str());
  };
  aim();
  return context.server().Stream(request, [&](const v1::ListElementsResponse& batch) {
    ASSIGN_OR_RETURN(const size_t count, ForEachElement(batch, visit));
    window.offset += count;
    if (window.limit) *window.limit -= count;
    aim();
    request.set_order(batch.order());
    return context.host().CheckInterrupt();
  });
}

Subset IdempotentsOf(const Semigroup& semigroup) {
  return {SetOf(&v1::ElementSet::mutable_idempotents, semigroup.id()), semigroup,
          NumIdempotents(semigroup.info)};
}

Subset ElementsUnder(const Congruence& rho) {
  return {SetOf(&v1::ElementSet::mutable_semigroup, rho.semigroup()), rho};
}

Subset IdempotentsUnder(const Congruence& rho) {
  return {SetOf(&v1::ElementSet::mutable_idempotents, rho.semigroup()), rho};
}

Subset RepresentativesOf(const Congruence& rho) {
  return {SetOf(&v1::ElementSet::mutable_class_representatives, rho.id()), rho,
          BigInt(rho.info.num_classes())};
}

AllElements::AllElements(Semigroup semigroup)
    : Subset(SetOf(&v1::ElementSet::mutable_semigroup, semigroup.id()), semigroup,
             BigInt(semigroup.info.size())),
      whole_(std::move(semigroup)) {}

Kernel::Kernel(const Congruence& rho)
    : Handle(kFunction, {rho}),
      Subset(SetOf(&v1::ElementSet::mutable_kernel, rho.id()), rho,
             ParseBigInt(rho.info.kernel_size())) {}

// The element is now one of the semigroup, so GAP's reading of its notation no longer matters.
Class::Class(const Congruence& rho, const Member& x, bool of_trace)
    : Handle(of_trace ? kTraceFunction : kFunction, {rho, WithNotation(x, Notation::kCycles)}),
      Subset(SetOfClass(rho, x.element, of_trace), rho) {}

absl::StatusOr<Member> Class::Representative(Context& context) const {
  if (gap_cycles()) context.Warn(Difference::kCycles);
  ASSIGN_OR_RETURN(Literal x, RepresentativeIn(context, congruence().id(), element().element));
  return MemberOf(context, semigroup_id(), std::move(x));
}

Handle::Summary Class::summary() const {
  return {.noun = set().has_trace_class() ? "trace class" : "congruence class",
          .element = &element()};
}

Ideal::Ideal(Values arguments, v1::CongruenceDefinition rees, const Congruence& rho)
    : Handle(kFunction, std::move(arguments)),
      Subset(SetOfClass(rho, FromMessage(rees.rees().elements(0)).value(), false), rho),
      rees_(std::move(rees)) {}

absl::StatusOr<BigInt> Partition::Count(Context& /*context*/) const {
  return of_trace() ? NumTraceClasses(congruence().info) : BigInt(congruence().info.num_classes());
}

absl::Status Partition::ForEach(Context& context, const Window& window, Visit visit) const {
  const Congruence& rho = congruence();
  const Subset leaders =
      of_trace() ? Subset(SetOf(&v1::ElementSet::mutable_trace_representatives, rho.id()), rho)
                 : RepresentativesOf(rho);
  return leaders.ForEach(context, window, [&](const Value& x) {
    return visit(MakeHandle<Class>(rho, std::get<Member>(x), of_trace()));
  });
}

v1::AnySet Partition::Pairs() const {
  if (!of_trace()) return SetOfCongruence(congruence().id());
  v1::AnySet pairs;
  pairs.set_trace(congruence().id());
  return pairs;
}

absl::StatusOr<BigInt> NonTrivialClasses::Count(Context& context) const {
  return CountByReading(context);
}

absl::Status NonTrivialClasses::ForEach(Context& context, const Window& window, Visit visit) const {
  const auto& rho = std::get<Congruence>(arguments()[0]);
  const BigInt classes(rho.info.num_classes());
  // How many elements there are beyond one for each class. Once these are found, the rest is
  // single.
  ASSIGN_OR_RETURN(BigInt surplus, ElementsUnder(rho).Count(context));
  surplus -= classes;
  if (surplus > 0 && classes > kMaxListEntries) {
    return absl::OutOfRangeError(
        absl::StrCat("to find the classes with more than one member, up to ", kMaxListEntries,
                     " classes are looked at, but there are ", classes.get_str()));
  }
  BigInt found = 0;
  const BigInt end = window.offset + window.limit.value_or(classes);
  for (size_t next = 0; surplus > 0 && found < end && next < classes;) {
    v1::GetRepresentativesRequest request;
    request.set_congruence(rho.id());
    request.set_include_class_sizes(true);
    std::vector<Member> leaders;
    size_t bytes = 0;
    const absl::Status read =
        RepresentativesOf(rho).ForEach(context, {next, kSentAtOnce}, [&](const Value& x) {
          v1::Element& message = *request.add_elements();
          ToMessage(leaders.emplace_back(std::get<Member>(x)).element, message);
          bytes += message.ByteSizeLong();
          return bytes < kBytesSentAtOnce ? absl::OkStatus() : absl::AbortedError("that is enough");
        });
    if (bytes < kBytesSentAtOnce) RETURN_IF_ERROR(read);
    next += leaders.size();
    ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
    for (size_t i = 0; i < leaders.size() && found < end; ++i) {
      const BigInt size(response.class_sizes().at(i));
      surplus -= size - 1;
      if (size > 1 && ++found > window.offset)
        RETURN_IF_ERROR(visit(MakeHandle<Class>(rho, leaders[i], false)));
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<Value> Quotient::Make(Context& context, const Semigroup& semigroup,
                                     const Congruence& rho) {
  ASSIGN_OR_RETURN(const bool on_it,
                   context.catalogue().AreEqualSemigroups(semigroup.id(), rho.semigroup()));
  if (on_it) return MakeHandle<Quotient>(semigroup, rho);
  return absl::InvalidArgumentError("the congruence is on a different semigroup");
}

absl::Status Trace::Show(Context& context, const Window& window, Display& display) const {
  return ForEach(context, window, [&](const Value& block) {
    ASSIGN_OR_RETURN(Values members, script::Fetch(context, block, "a trace class"));
    ASSIGN_OR_RETURN(const Value list, MakeList(std::move(members)));
    return display.Add(list);
  });
}

absl::StatusOr<CollectionPtr> AsCollection(const Value& value, absl::string_view what) {
  if (value.IsList()) return std::make_shared<LocalList>(value);
  if (const auto* semigroup = value.As<Semigroup>())
    return std::make_shared<AllElements>(*semigroup);
  if (const auto* handle = value.As<HandlePtr>()) {
    if (auto collection = std::dynamic_pointer_cast<const Collection>(*handle)) return collection;
  }
  return WrongType(what, "a list, a semigroup or a set such as a class", value);
}

absl::StatusOr<Values> Fetch(Context& context, const Value& value, absl::string_view what) {
  if (const auto* list = value.As<List>()) return *list->items;
  ASSIGN_OR_RETURN(const CollectionPtr collection, AsCollection(value, what));
  return collection->Fetch(context, what);
}

const Class* AsCongruenceClass(const Value& value) {
  const auto* one = value.As<Class>();
  return one != nullptr && one->set().has_congruence_class() ? one : nullptr;
}

}  // namespace invcong::script
