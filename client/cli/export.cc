#include "client/cli/export.h"

#include <array>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "client/cli/script/functions.h"
#include "client/cli/script/printer.h"
#include "common/text.h"
#include "proto/convert.h"

namespace invcong {
namespace {

template <typename Items, typename Format>
std::string Joined(const Items& items, Format format) {
  return absl::StrJoin(items, ", ",
                       [&](std::string* out, const auto& item) { *out += format(item); });
}

class Exporter {
 public:
  // Each definition is made under the first name that it has, or else under a passing one.
  explicit Exporter(const std::vector<v1::ExportSessionResponse>& parts) {
    std::set<std::string> taken;
    for (const v1::ExportSessionResponse& part : parts) {
      taken.insert(part.name());
      names_.try_emplace(
          part.value().has_semigroup() ? part.value().semigroup() : part.value().congruence(),
          part.name());
    }
    for (const v1::ExportSessionResponse& part : parts) {
      if (!part.has_definition() || names_.contains(part.id())) continue;
      std::string name = absl::StrCat("_", passing_.size() + 1);
      while (taken.contains(name)) name += "_";
      passing_.push_back(names_[part.id()] = name);
    }
    for (const v1::ExportSessionResponse& part : parts) {
      const v1::Definition& definition = part.definition();
      const std::string& name = part.has_definition() ? names_[part.id()] : part.name();
      const std::string text = definition.has_semigroup()    ? Text(definition.semigroup())
                               : definition.has_congruence() ? Text(definition.congruence())
                                                             : Text(part.value());
      if (definition.has_semigroup()) semigroups_.insert(part.id());
      if (text != name) absl::StrAppend(&script_, name, " := ", text, ";;\n");
    }
    for (const std::string& name : passing_) absl::StrAppend(&script_, "Unbind(", name, ");\n");
  }

  absl::StatusOr<std::string> Script() const {
    RETURN_IF_ERROR(status_);
    return script_;
  }

 private:
  // A row of a table prints as a name, which the session might have bound to something else.
  std::string Text(const v1::Element& message, const std::string& semigroup) {
    if (message.has_table_element() && !semigroup.empty()) {
      return absl::StrCat(names_[semigroup], ".", message.table_element());
    }
    const absl::StatusOr<Literal> x = FromMessage(message);
    status_.Update(x.status());
    const std::string text = ToString(x.value_or(Literal()));
    return message.has_permutation() ? absl::StrCat("AsPermutation(", text, ")") : text;
  }

  std::string Text(const google::protobuf::RepeatedPtrField<v1::Element>& elements,
                   const std::string& semigroup) {
    return absl::StrCat(
        "[", Joined(elements, [&](const v1::Element& x) { return Text(x, semigroup); }), "]");
  }

  std::string Text(const v1::SemigroupDefinition& s) {
    if (!s.table().empty()) {
      return absl::StrCat(
          "SemigroupByMultiplicationTable([",
          Joined(s.table(),
                 [](const v1::Row& row) { return "[" + absl::StrJoin(row.entries(), ",") + "]"; }),
          "])");
    }
    return absl::StrCat(s.products_only() ? "" : "Inverse", s.monoid() ? "Monoid(" : "Semigroup(",
                        Text(s.generators(), ""),
                        s.inverses().empty() ? "" : ", " + Text(s.inverses(), ""), ")");
  }

  std::string Text(const v1::KernelTrace& parts, const std::string& id) {
    const std::string& kernel = names_[parts.kernel()];
    const auto block = [&](const v1::ElementList& list) { return Text(list.elements(), id); };
    return absl::StrCat(
        semigroups_.contains(parts.kernel()) ? kernel : absl::StrCat(kKernel, "(", kernel, ")"),
        ", ",
        parts.trace_of().empty() ? absl::StrCat("[", Joined(parts.trace_classes(), block), "]")
                                 : absl::StrCat(kTrace, "(", names_[parts.trace_of()], ")"));
  }

  std::string Text(const v1::CongruenceDefinition& rho) {
    const std::string& id = rho.semigroup();
    const std::string& semigroup = names_[id];
    if (rho.has_join() || rho.has_meet()) {
      const v1::TwoCongruences& two = rho.has_join() ? rho.join() : rho.meet();
      return absl::StrCat(rho.has_join() ? "Join" : "Meet", "SemigroupCongruences(",
                          names_[two.first()], ", ", names_[two.second()], ")");
    }
    if (rho.has_named()) {
      constexpr std::array kNames = {"", "Trivial", "UniversalSemigroup", "MinimumGroup",
                                     "MaximumIdempotentSeparating"};
      return absl::StrCat(kNames.at(rho.named()), "Congruence(", semigroup, ")");
    }
    if (rho.has_rees()) {
      return absl::StrCat("ReesCongruenceOfSemigroupIdeal(SemigroupIdeal(", semigroup, ", ",
                          Text(rho.rees().elements(), id), "))");
    }
    if (rho.has_kernel_trace()) {
      return absl::StrCat("InverseSemigroupCongruenceByKernelTrace(", semigroup, ", ",
                          Text(rho.kernel_trace(), id), ")");
    }
    const auto pair = [&](const v1::Pair& p) {
      return absl::StrCat("[", Text(p.a(), id), ", ", Text(p.b(), id), "]");
    };
    return absl::StrCat("SemigroupCongruence(", semigroup, ", [", Joined(rho.pairs(), pair), "])");
  }

  std::string Text(const v1::Value& value) {
    const auto inner = [&](const v1::Value& item) { return Text(item); };
    if (value.has_semigroup() || value.has_congruence()) {
      return names_[value.has_semigroup() ? value.semigroup() : value.congruence()];
    }
    if (value.has_member()) {
      const std::string& id = value.member().semigroup();
      const std::string text = Text(value.member().element(), id);
      return id.empty() || value.member().element().has_table_element()
                 ? text
                 : absl::StrCat("ElementOf(", names_[id], ", ", text, ")");
    }
    if (value.has_list()) return absl::StrCat("[", Joined(value.list().items(), inner), "]");
    if (value.has_application()) {
      status_.Update(FindStoredFunction(value.application().function()).status());
      return absl::StrCat(value.application().function(), "(",
                          Joined(value.application().arguments(), inner), ")");
    }
    if (value.has_boolean()) return value.boolean() ? "true" : "false";
    return value.has_integer() ? value.integer() : StringLiteral(value.text());
  }

  std::map<std::string, std::string> names_;  // By id.
  std::set<std::string> semigroups_;
  std::vector<std::string> passing_;
  std::string script_;
  absl::Status status_;
};

}  // namespace

absl::Status ExportSession(Connection& connection, Output& output) {
  std::vector<v1::ExportSessionResponse> parts;
  std::set<std::string> seen;  // A stream that is retried starts again.
  v1::ExportSessionRequest request;
  RETURN_IF_ERROR(connection.Stream<v1::ExportSessionResponse>(
      request, [&](const v1::ExportSessionResponse& part) {
        if (seen.insert(part.id() + part.name()).second) parts.push_back(part);
        return absl::OkStatus();
      }));
  ASSIGN_OR_RETURN(const std::string script, Exporter(parts).Script());
  if (output.json()) return output.Line(JsonString(script));
  output.buffer() += script;
  return absl::OkStatus();
}

}  // namespace invcong
