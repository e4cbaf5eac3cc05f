#include "client/cli/script/sets.h"

#include <memory>
#include <utility>

#include "client/cli/script/elements.h"
#include "client/cli/script/kinds/kind.h"
#include "common/status_macros.h"
#include "proto/convert.h"
#include "proto/counts.h"

namespace invcong::script {
namespace {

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

// In a quotient the server takes any member of a class for it, but only one is an element.
absl::Status KeepRepresentatives(Context& context, const std::string& semigroup,
                                 absl::Span<const Member> elements,
                                 std::vector<Subset::Verdict>& verdicts) {
  std::vector<size_t> doubtful;
  for (size_t i = 0; i < elements.size(); ++i) {
    if (verdicts[i] != Subset::Verdict::kOutside && !elements[i].is_class) doubtful.push_back(i);
  }
  if (doubtful.empty()) return absl::OkStatus();
  ASSIGN_OR_RETURN(const bool has_classes, context.lineage().HasClasses(semigroup));
  if (!has_classes) return absl::OkStatus();
  ASSIGN_OR_RETURN(const Lineage::Home home, context.lineage().HomeOf(semigroup));
  v1::GetRepresentativesRequest request;
  request.set_congruence(home.divisor);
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

// The server takes cycles for a permutation in a group of permutations. Only there is the
// permutation itself a member, so both are asked about.
absl::StatusOr<std::vector<Subset::Verdict>> Subset::Test(Context& context,
                                                          absl::Span<const Member> elements) const {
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
  return verdicts;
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
      Subset(SetOf(&v1::ElementSet::mutable_kernel, rho.id()), rho, rho.kernel_size) {}

// However it was written, the element is one of the semigroup from here on.
Class::Class(const Congruence& rho, const Member& x, bool of_trace)
    : Handle(of_trace ? kTraceFunction : kFunction, {rho, WithNotation(x, Notation::kCycles)}),
      Subset(SetOfClass(rho, x.element, of_trace), rho) {}

absl::StatusOr<Member> Class::Representative(Context& context) const {
  if (gap_cycles()) context.Warn(Difference::kCycles);
  v1::GetRepresentativesRequest request;
  request.set_congruence(congruence().id());
  ToMessage(element().element, *request.add_elements());
  ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
  return MemberOf(context, semigroup_id(), response.representatives().at(0));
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

absl::StatusOr<Value> Quotient::Make(const Semigroup& semigroup, const Congruence& rho) {
  if (rho.semigroup() == semigroup.id()) return MakeHandle<Quotient>(semigroup, rho);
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

}  // namespace invcong::script
