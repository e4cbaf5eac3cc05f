#include "client/cli/script/interpreter/exporter.h"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "client/cli/script/functions/family_functions.h"
#include "client/cli/script/functions/function.h"
#include "client/cli/script/interpreter/stored.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/values/elements.h"
#include "client/cli/script/values/kinds/kind.h"
#include "common/status_macros.h"
#include "common/syntax/strings.h"
#include "common/text.h"
#include "proto/constructions.h"
#include "proto/convert.h"

namespace invcong::script {
namespace {

using ElementMessages = google::protobuf::RepeatedPtrField<v1::Element>;

template <typename Items, typename Format>
std::string Joined(const Items& items, Format format) {
  return absl::StrJoin(items, ", ",
                       [&](std::string* out, const auto& item) { *out += format(item); });
}

std::string WithBlanks(const Literal& x) { return absl::StrReplaceAll(ToString(x), {{",", " "}}); }

bool PrintsAsGapCycles(const Literal& x) {
  return WithNotation({x}, Notation::kGapCycles).notation == Notation::kGapCycles;
}

// It reads back with the notation that it has.
std::string SpellPartialPerm(const Member& x) {
  const auto& map = std::get<PartialPerm>(x.element);
  std::string printed = ToString(x.element);
  switch (x.notation) {
    case Notation::kGapCycles:
      return printed;
    case Notation::kBracketedInteger:
      return absl::StrCat("(", map.domain[0], ")");
    case Notation::kCycles:
      if (map.domain == map.images && map.domain.size() > 1)
        return absl::StrCat("(", absl::StrJoin(map.domain, ")("), ")");
      return PrintsAsGapCycles(map) ? WithBlanks(map) : printed;
    case Notation::kExact:
      break;
  }
  if (printed[0] == '(') return Spell(map);
  // One chain with commas is a list.
  return printed[0] == '[' && printed.find(']') + 1 == printed.size() ? WithBlanks(map) : printed;
}

std::string SpellRange(const google::protobuf::RepeatedPtrField<v1::Value>& items) {
  if (items.empty()) return "[1 .. 0]";
  const bool steps =
      items.size() > 1 && BigInt(items[1].integer()) - BigInt(items[0].integer()) != 1;
  return absl::StrCat("[", items[0].integer(), steps ? ", " + items[1].integer() : "", " .. ",
                      items.rbegin()->integer(), "]");
}

bool HasRepeats(const v1::Value::List& list) {
  std::set<std::string> seen;
  return !std::all_of(list.items().begin(), list.items().end(), [&](const v1::Value& item) {
    return seen.insert(item.SerializeAsString()).second;
  });
}

class Exporter {
 public:
  // Each definition is made under the first name that it has, or else under a passing one.
  Exporter(Server& server, const std::vector<v1::ExportSessionResponse>& parts)
      : server_(server), parts_(parts) {
    std::set<std::string> taken;
    for (const v1::ExportSessionResponse& part : parts) {
      taken.insert(part.name());
      if (part.has_definition()) bases_[part.id()] = part.definition().congruence().semigroup();
      if (part.definition().has_semigroup())
        semigroups_[part.id()] = &part.definition().semigroup();
      const v1::Value& value = part.value();
      const std::string& id = value.has_semigroup() ? value.semigroup() : value.congruence();
      if (bases_.contains(id) && names_.try_emplace(id, part.name()).second) origins_[id] = &value;
    }
    for (const v1::ExportSessionResponse& part : parts) NoteOrigins(part.value());
    for (const v1::ExportSessionResponse& part : parts) {
      if (!part.has_definition() || names_.contains(part.id())) continue;
      std::string name = absl::StrCat("_", passing_.size() + 1);
      while (taken.contains(name)) name += "_";
      passing_.push_back(names_[part.id()] = name);
    }
  }

  absl::StatusOr<std::string> Script() {
    std::string script;
    for (const v1::ExportSessionResponse& part : parts_) {
      const v1::Definition& definition = part.definition();
      const std::string& name = part.has_definition() ? NameOf(part.id()) : part.name();
      const std::string text = definition.has_semigroup()
                                   ? SemigroupText(part.id(), OriginOf(part.id()))
                               : definition.has_congruence() ? Text(definition.congruence())
                                                             : Text(part.value());
      status_.Update(CheckName(name));
      RETURN_IF_ERROR(Prefixed(absl::StrCat("cannot export ", Quoted(name)), status_));
      // The first name of a definition has it already.
      if (text != name) absl::StrAppend(&script, name, " := ", text, ";;\n");
    }
    for (const std::string& name : passing_) absl::StrAppend(&script, "Unbind(", name, ");\n");
    return script;
  }

 private:
  std::string Refuse(absl::string_view cause) {
    status_.Update(absl::InvalidArgumentError(cause));
    return "";
  }

  void NoteOrigins(const v1::Value& value) {
    if (value.has_semigroup()) origins_.try_emplace(value.semigroup(), &value);
    // A congruence has the notation of its semigroup.
    if (value.has_congruence()) origins_.try_emplace(bases_[value.congruence()], &value);
    for (const v1::Value& inner : value.list().items()) NoteOrigins(inner);
    for (const v1::Value& inner : value.application().arguments()) NoteOrigins(inner);
  }

  const std::string& NameOf(const std::string& id) {
    if (!names_.contains(id)) Refuse("the session has changed meanwhile");
    return names_[id];
  }

  bool IsRowOf(const v1::Element& x, const std::string& semigroup) const {
    const auto found = semigroups_.find(semigroup);
    return x.has_table_element() && found != semigroups_.end() &&
           x.table_element() <= static_cast<uint32_t>(found->second->table_size());
  }

  Literal Read(const v1::Element& message) {
    const absl::StatusOr<Literal> x = FromMessage(message);
    status_.Update(x.status());
    return x.value_or(Literal());
  }

  // In a place where an element of that semigroup is expected.
  std::string Text(const v1::Element& message, const std::string& semigroup) {
    if (IsRowOf(message, semigroup))
      return absl::StrCat(NameOf(semigroup), ".", message.table_element());
    const Literal x = Read(message);
    return message.has_partial_perm() ? ToString(x) : Spell(x);
  }

  std::string Text(const ElementMessages& elements, const std::string& semigroup) {
    return absl::StrCat(
        "[", Joined(elements, [&](const v1::Element& x) { return Text(x, semigroup); }), "]");
  }

  const v1::Value& OriginOf(const std::string& id) const {
    return origins_.contains(id) ? *origins_.at(id) : v1::Value::default_instance();
  }

  // Several values may share a definition and differ in how they were made. The name of the
  // definition serves only for those that were made in the same way. A direct product is always
  // made again, so that it knows its factors.
  std::string SemigroupValueText(const v1::Value& value) {
    if (!value.factors().empty()) {
      const auto name = [&](const v1::Value& factor) { return NameOf(factor.semigroup()); };
      return absl::StrCat("DirectProduct(", Joined(value.factors(), name), ")");
    }
    const std::string& id = value.semigroup();
    const v1::Value& named = OriginOf(id);
    const bool alike = named.maker() == value.maker() && named.notation() == value.notation();
    if (alike || !semigroups_.contains(id)) return NameOf(id);
    std::string text = SemigroupText(id, value);
    return text == SemigroupText(id, named) ? NameOf(id) : text;
  }

  std::string Exactly(const v1::ElementsOf& list) {
    const auto spell = [&](const v1::Element& x) { return Spell(Read(x)); };
    return absl::StrCat(NameOf(list.semigroup()), ", [", Joined(list.elements(), spell), "]");
  }

  // Empty unless it is made from another semigroup.
  std::string ConstructionText(const v1::SemigroupDefinition& s) {
    const auto call = [](absl::string_view function, const std::string& arguments) {
      return absl::StrCat(function, "(", arguments, ")");
    };
    if (s.has_quotient())
      return call("AsSemigroup", NameOf(bases_[s.quotient()]) + " / " + NameOf(s.quotient()));
    if (s.has_kernel()) return call("AsSemigroup", call(Kernel::kFunction, NameOf(s.kernel())));
    if (s.has_ideal()) return call("AsSemigroup", call(Ideal::kFunction, Exactly(s.ideal())));
    if (s.has_subsemigroup()) return call("InverseSubsemigroup", Exactly(s.subsemigroup()));
    if (s.has_extension()) return call("ClosureInverseSemigroup", Exactly(s.extension()));
    if (s.has_minimal_ideal()) return call("MinimalIdeal", NameOf(s.minimal_ideal()));
    if (s.has_semilattice())
      return call("IdempotentGeneratedSubsemigroup", NameOf(s.semilattice()));
    if (s.has_group_of_units()) return call("GroupOfUnits", NameOf(s.group_of_units()));
    if (!s.has_maximal_subgroup()) return "";
    const v1::ElementOf& e = s.maximal_subgroup();
    return call("AsSemigroup",
                call("HClass", NameOf(e.semigroup()) + ", " + Spell(Read(e.element()))));
  }

  // Whether the semigroup lies in a quotient.
  bool HasClasses(const std::string& id) {
    if (!semigroups_.contains(id)) return false;
    const v1::SemigroupDefinition& s = *semigroups_.at(id);
    return s.has_quotient() ||
           HasClasses(s.has_kernel() ? bases_[s.kernel()] : SemigroupNamedBy(s));
  }

  std::string SemigroupText(const std::string& id, const v1::Value& origin) {
    const v1::SemigroupDefinition& s = *semigroups_.at(id);
    if (std::string text = ConstructionText(s); !text.empty()) return text;
    if (std::optional<std::string> call = SpellFamily(s)) return *std::move(call);
    if (!s.table().empty()) {
      return absl::StrCat(
          "SemigroupByMultiplicationTable([",
          Joined(s.table(),
                 [](const v1::Row& row) { return "[" + absl::StrJoin(row.entries(), ",") + "]"; }),
          "])");
    }
    std::vector<Member> generators;
    for (const v1::Element& x : s.generators()) generators.push_back({Read(x)});
    const auto spell = [](const Member& x) { return Spell(x.element); };
    if (!s.monoid() && !s.products_only() && AreUnits(generators)) {
      const v1::Value::Maker maker = origin.maker();
      if (maker == v1::Value::MAKER_GROUP)
        return absl::StrCat("Group([", Joined(generators, spell), "])");
      if (maker == v1::Value::MAKER_EMPTY_GROUP && generators.size() == 1 &&
          OneOf(generators) == generators[0].element) {
        return absl::StrCat("Group([], ", spell(generators[0]), ")");
      }
    }
    std::string listed = Text(s.generators(), "");
    if (origin.notation() != v1::Value::NOTATION_GAP_CYCLES &&
        std::all_of(generators.begin(), generators.end(),
                    [](const Member& x) { return PrintsAsGapCycles(x.element); })) {
      const auto blanks = [](const Member& x) { return WithBlanks(x.element); };
      listed = absl::StrCat("[", Joined(generators, blanks), "]");
    }
    return absl::StrCat(s.products_only() ? "" : "Inverse", s.monoid() ? "Monoid(" : "Semigroup(",
                        listed, s.inverses().empty() ? "" : ", " + Text(s.inverses(), ""), ")");
  }

  std::string Text(const v1::KernelTrace& parts, const std::string& id) {
    const std::string& kernel = NameOf(parts.kernel());
    const auto block = [&](const v1::ElementList& list) { return Text(list.elements(), id); };
    return absl::StrCat(semigroups_.contains(parts.kernel())
                            ? kernel
                            : absl::StrCat(Kernel::kFunction, "(", kernel, ")"),
                        ", ",
                        parts.trace_of().empty()
                            ? absl::StrCat("[", Joined(parts.trace_classes(), block), "]")
                            : absl::StrCat(Trace::kFunction, "(", NameOf(parts.trace_of()), ")"));
  }

  std::string PairsText(const v1::CongruenceDefinition& rho) {
    bool has_equal = false;
    const std::string pairs = Joined(rho.pairs(), [&](const v1::Pair& pair) {
      const std::string a = Text(pair.a(), rho.semigroup());
      const std::string b = Text(pair.b(), rho.semigroup());
      has_equal = has_equal || a == b;
      return absl::StrCat("[", a, ", ", b, "]");
    });
    return absl::StrCat("SemigroupCongruence", has_equal ? "ByGeneratingPairs(" : "(",
                        NameOf(rho.semigroup()), ", [", pairs, "])");
  }

  std::string Text(const v1::CongruenceDefinition& rho) {
    constexpr std::array kNames = {"", "Trivial", "UniversalSemigroup", "MinimumGroup",
                                   "MaximumIdempotentSeparating"};
    const std::string& id = rho.semigroup();
    const v1::TwoCongruences& two = rho.has_join() ? rho.join() : rho.meet();
    switch (rho.construction_case()) {
      case v1::CongruenceDefinition::kJoin:
      case v1::CongruenceDefinition::kMeet:
        return absl::StrCat(rho.has_join() ? "Join" : "Meet", "SemigroupCongruences(",
                            NameOf(two.first()), ", ", NameOf(two.second()), ")");
      case v1::CongruenceDefinition::kNamed:
        if (static_cast<size_t>(rho.named()) >= kNames.size()) break;
        return absl::StrCat(kNames.at(rho.named()), "Congruence(", NameOf(id), ")");
      case v1::CongruenceDefinition::kRees:
        return absl::StrCat("ReesCongruenceOfSemigroupIdeal(SemigroupIdeal(", NameOf(id), ", ",
                            Text(rho.rees().elements(), id), "))");
      case v1::CongruenceDefinition::kKernelTrace:
        return absl::StrCat("InverseSemigroupCongruenceByKernelTrace(", NameOf(id), ", ",
                            Text(rho.kernel_trace(), id), ")");
      case v1::CongruenceDefinition::kRestriction:
        return absl::StrCat("RestrictedCongruence(", NameOf(rho.restriction()), ", ", NameOf(id),
                            ")");
      case v1::CongruenceDefinition::kImage:
        return absl::StrCat("Image(QuotientSemigroupHomomorphism(", NameOf(id), "), ",
                            NameOf(rho.image()), ")");
      case v1::CongruenceDefinition::kPreimage:
        return absl::StrCat("PreImages(QuotientSemigroupHomomorphism(",
                            NameOf(bases_[rho.preimage()]), "), ", NameOf(rho.preimage()), ")");
      case v1::CongruenceDefinition::CONSTRUCTION_NOT_SET:
        if (!rho.GetReflection()->GetUnknownFields(rho).empty()) break;
        return PairsText(rho);
    }
    return Refuse("it was defined by a newer program");
  }

  // A product of elements remembers the semigroup of one of them, but need not lie in it. If the
  // server cannot say whether it does, this assumes so, and a mistake is an error when the script
  // runs.
  bool MayBeIn(const v1::Value::Member& x) {
    v1::TestElementsRequest request;
    request.mutable_set()->set_semigroup(x.semigroup());
    *request.add_elements() = x.element();
    const auto response = server_.Call(std::move(request));
    return !response.ok() || response->contained().at(0);
  }

  std::string MemberText(const v1::Value& value) {
    const absl::StatusOr<Member> x = LoadMember(value);
    if (!x.ok()) return Refuse(x.status().message());
    if (const std::string& id = value.member().semigroup(); HasClasses(id))
      return absl::StrCat("ElementOf(", NameOf(id), ", ", Spell(x->element), ")");
    if (value.member().element().has_partial_perm()) return SpellPartialPerm(*x);
    std::string text = Text(value.member().element(), x->semigroup);
    if (x->semigroup.empty() || IsRowOf(value.member().element(), x->semigroup)) return text;
    if (value.member().element().has_table_element()) return Refuse("its table has no such row");
    if (!MayBeIn(value.member())) return text;
    return absl::StrCat("ElementOf(", NameOf(x->semigroup), ", ", text, ")");
  }

  std::string Text(const google::protobuf::RepeatedPtrField<v1::Value>& values) {
    return Joined(values, [&](const v1::Value& value) { return Text(value); });
  }

  std::string CallText(const v1::Value::Application& call) {
    const absl::StatusOr<const Function*> function = FindStoredFunction(call);
    if (!function.ok()) return Refuse(function.status().message());
    // Two functions do more when they are called than when they are restored.
    absl::string_view name = (*function)->name;
    const bool limited = name == "Idempotents" && call.arguments_size() == 2;
    if (name == "Elements" && call.arguments_size() == 1 && HasRepeats(call.arguments(0).list()))
      name = "AsList";
    return absl::StrCat(name, "(", Text(call.arguments()), limited ? ", 0)" : ")");
  }

  std::string Text(const v1::Value& value) {
    switch (value.value_case()) {
      case v1::Value::kSemigroup:
        return SemigroupValueText(value);
      case v1::Value::kCongruence:
        return NameOf(value.congruence());
      case v1::Value::kMember:
        return MemberText(value);
      case v1::Value::kInteger:
        return ParseBigInt(value.integer()) ? value.integer() : Refuse("it is damaged");
      case v1::Value::kBoolean:
        return value.boolean() ? "true" : "false";
      case v1::Value::kText:
        return StringLiteral(value.text());
      case v1::Value::kList:
        if (IsRange(value)) return SpellRange(value.list().items());
        return absl::StrCat("[", Text(value.list().items()), "]");
      case v1::Value::kApplication:
        return CallText(value.application());
      case v1::Value::VALUE_NOT_SET:
        break;
    }
    return Refuse("it was stored by a newer program");
  }

  Server& server_;
  const std::vector<v1::ExportSessionResponse>& parts_;
  // These are by id.
  std::map<std::string, std::string> names_;
  std::map<std::string, std::string> bases_;  // The semigroup, for a congruence.
  std::map<std::string, const v1::SemigroupDefinition*> semigroups_;
  std::map<std::string, const v1::Value*> origins_;  // The value that its name is to have.
  std::vector<std::string> passing_;
  absl::Status status_;
};

}  // namespace

absl::StatusOr<std::string> ExportScript(Server& server) {
  std::vector<v1::ExportSessionResponse> parts;
  std::set<std::string> seen;  // A stream that is retried starts again.
  v1::ExportSessionRequest request;
  RETURN_IF_ERROR(server.Stream(request, [&](const v1::ExportSessionResponse& part) {
    if (seen.insert(part.id() + part.name()).second) parts.push_back(part);
    return absl::OkStatus();
  }));
  return Exporter(server, parts).Script();
}

}  // namespace invcong::script
