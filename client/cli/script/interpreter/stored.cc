#include "client/cli/script/interpreter/stored.h"

#include <array>
#include <optional>
#include <string>
#include <utility>
#include <variant>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "client/cli/script/functions/table.h"
#include "client/cli/script/sets/catalogue.h"
#include "client/cli/script/sets/members.h"
#include "client/cli/script/values/elements.h"
#include "common/overloaded.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "proto/convert.h"

namespace invcong::script {
namespace {

using StoredValues = google::protobuf::RepeatedPtrField<v1::Value>;

constexpr std::array kNotations = {
    std::pair(Notation::kCycles, v1::Value::NOTATION_UNSPECIFIED),
    std::pair(Notation::kExact, v1::Value::NOTATION_PARTIAL_PERM),
    std::pair(Notation::kGapCycles, v1::Value::NOTATION_GAP_CYCLES),
    std::pair(Notation::kBracketedInteger, v1::Value::NOTATION_BRACKETED_INTEGER)};

void StoreCall(const char* function, const Values& arguments, v1::Value& out) {
  out.mutable_application()->set_function(function);
  for (const Value& argument : arguments)
    Store(argument, *out.mutable_application()->add_arguments());
}

void StoreMember(const Member& x, v1::Value& out) {
  ToMessage(x.element, *out.mutable_member()->mutable_element());
  out.mutable_member()->set_semigroup(x.semigroup);
  // Only cycles have a choice.
  if (WithNotation(x, Notation::kCycles).notation != Notation::kCycles) return;
  for (const auto& [notation, stored] : kNotations) {
    if (x.notation == notation) out.set_notation(stored);
  }
}

absl::StatusOr<Values> LoadAll(Context& context, const StoredValues& stored) {
  Values values(stored.size());
  for (int i = 0; i < stored.size(); ++i) {
    ASSIGN_OR_RETURN(values[i], Load(context, stored[i]));
  }
  return values;
}

absl::StatusOr<Value> LoadList(Context& context, const v1::Value& stored) {
  ASSIGN_OR_RETURN(Values items, LoadAll(context, stored.list().items()));
  ASSIGN_OR_RETURN(Value list, MakeList(std::move(items)));
  if (IsRange(stored)) std::get<Integers>(list).is_range = true;
  return list;
}

absl::StatusOr<Value> LoadCall(Context& context, const v1::Value::Application& call) {
  ASSIGN_OR_RETURN(const Function* function, FindStoredFunction(call));
  ASSIGN_OR_RETURN(Values arguments, LoadAll(context, call.arguments()));
  ASSIGN_OR_RETURN(Value value, function->restore({context, function->name, std::move(arguments)}));
  RETURN_IF_ERROR(CheckExtent(value));
  return value;
}

absl::StatusOr<Value> LoadSemigroup(Context& context, const v1::Value& stored) {
  Origin origin = {.maker = stored.maker(),
                   .family = stored.family(),
                   .gap_cycles = stored.notation() == v1::Value::NOTATION_GAP_CYCLES};
  for (const v1::Value& factor : stored.factors()) origin.factors.push_back(factor.semigroup());
  return context.SemigroupWithId(stored.semigroup(), std::move(origin));
}

absl::StatusOr<Member> LoadMemberIn(Context& context, const v1::Value& stored) {
  const v1::Value::Member& x = stored.member();
  if (x.semigroup().empty()) return LoadMember(stored);
  ASSIGN_OR_RETURN(const Catalogue::Home* home, context.catalogue().HomeOf(x.semigroup()));
  return home->is_quotient() ? MemberOf(context, home->id, x.element()) : LoadMember(stored);
}

}  // namespace

void Store(const Value& value, v1::Value& out) {
  value.Visit<void>(Overloaded{
      [](const Nothing&) {}, [&](const Truth& truth) { out.set_boolean(truth.holds); },
      [&](const BigInt& number) { out.set_integer(number.get_str()); },
      [&](const std::string& text) { out.set_text(text); },
      [&](const Member& x) { StoreMember(x, out); },
      [&](const Field& f) { StoreCall("GF", {BigInt(f.field->order())}, out); },
      [&](const Scalar& a) {
        StoreCall("FieldElement", {BigInt(a.field->order()), BigInt(a.number)}, out);
      },
      [&](const Integers& numbers) {
        StoredValues& items = *out.mutable_list()->mutable_items();
        for (const int64_t number : *numbers.items)
          items.Add()->set_integer(std::to_string(number));
        if (numbers.is_range) out.set_notation(v1::Value::NOTATION_RANGE);
      },
      [&](const List& list) {
        for (const Value& item : *list.items) Store(item, *out.mutable_list()->add_items());
      },
      [&](const Semigroup& semigroup) {
        out.set_semigroup(semigroup.id());
        out.set_maker(semigroup.origin.maker);
        out.set_family(semigroup.origin.family);
        for (const std::string& id : semigroup.origin.factors) out.add_factors()->set_semigroup(id);
        if (semigroup.origin.gap_cycles) out.set_notation(v1::Value::NOTATION_GAP_CYCLES);
      },
      [&](const Congruence& rho) {
        out.set_congruence(rho.id());
        if (rho.gap_cycles) out.set_notation(v1::Value::NOTATION_GAP_CYCLES);
      },
      [&](const HandlePtr& handle) { StoreCall(handle->function(), handle->arguments(), out); }});
}

absl::StatusOr<Value> Load(Context& context, const v1::Value& stored) {
  switch (stored.value_case()) {
    case v1::Value::kSemigroup:
      return LoadSemigroup(context, stored);
    case v1::Value::kCongruence:
      return context.CongruenceWithId(stored.congruence(),
                                      stored.notation() == v1::Value::NOTATION_GAP_CYCLES);
    case v1::Value::kMember:
      return LoadMemberIn(context, stored);
    case v1::Value::kInteger:
      if (std::optional<BigInt> number = ParseBigInt(stored.integer())) return *std::move(number);
      return absl::DataLossError("its value is damaged");
    case v1::Value::kBoolean:
      return Truth{stored.boolean()};
    case v1::Value::kText:
      return stored.text();
    case v1::Value::kList:
      return LoadList(context, stored);
    case v1::Value::kApplication:
      return LoadCall(context, stored.application());
    case v1::Value::VALUE_NOT_SET:
      break;
  }
  return absl::UnimplementedError("its value was stored by a newer program");
}

absl::StatusOr<Member> LoadMember(const v1::Value& stored) {
  ASSIGN_OR_RETURN(Member x, MemberOf(stored.member().semigroup(), stored.member().element()));
  for (const auto& [notation, written] : kNotations) {
    if (stored.notation() == written) return WithNotation(std::move(x), notation);
  }
  return x;
}

bool IsRange(const v1::Value& stored) {
  if (stored.notation() != v1::Value::NOTATION_RANGE) return false;
  constexpr int64_t kBound = int64_t{1} << 60;
  const StoredValues& items = stored.list().items();
  int64_t last = 0;
  int64_t step = 0;
  for (int i = 0; i < items.size(); ++i) {
    int64_t number = 0;
    if (!absl::SimpleAtoi(items[i].integer(), &number) || number <= -kBound || number >= kBound)
      return false;
    if (i == 1) step = number - last;
    if (i > 0 && (step == 0 || number - last != step)) return false;
    last = number;
  }
  return true;
}

absl::StatusOr<const Function*> FindStoredFunction(const v1::Value::Application& call) {
  const Function* function = FindFunction(call.function());
  if (function == nullptr || function->restore == nullptr) {
    return absl::InvalidArgumentError(absl::StrCat(
        "the session holds a call of ", Quoted(call.function()), ", which is not run from there"));
  }
  RETURN_IF_ERROR(Prefixed(function->name, CheckArity(*function, call.arguments_size())));
  return function;
}

}  // namespace invcong::script
