#include "client/cli/script/operators/printer.h"

#include <google/protobuf/util/json_util.h>
#include <algorithm>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/strip.h"
#include "client/cli/script/operators/order.h"
#include "client/cli/script/sets/output.h"
#include "client/cli/script/values/differences.h"
#include "client/cli/script/values/list_builder.h"
#include "common/overloaded.h"
#include "common/status_macros.h"
#include "common/syntax/strings.h"
#include "common/text.h"
#include "proto/convert.h"
#include "proto/counts.h"

namespace invcong::script {
namespace {

constexpr size_t kRowsAtOnce = 1000;

std::string Counted(const BigInt& count, absl::string_view one, absl::string_view many) {
  return absl::StrCat(count.get_str(), " ", count == 1 ? one : many);
}

// Many readers of JSON silently round what a double cannot hold (RFC 7493), so that is a string.
std::string JsonInteger(const BigInt& number) {
  return mpz_sizeinbase(number.get_mpz_t(), 2) <= 53 ? number.get_str()
                                                     : JsonString(number.get_str());
}

void AppendElement(const Literal& x, bool json, std::string& out) {
  if (!json) return AppendLiteral(x, out);
  if (const auto* map = std::get_if<PartialPerm>(&x)) {
    // The common case, written as the library below writes it, and twenty times as fast.
    absl::StrAppend(&out, R"({"partial_perm":{"domain":[)", absl::StrJoin(map->domain, ","),
                    R"(],"images":[)", absl::StrJoin(map->images, ","), "]}}");
    return;
  }
  v1::Element message;
  ToMessage(x, message);
  google::protobuf::util::JsonPrintOptions options;
  options.preserve_proto_field_names = true;
  options.always_print_primitive_fields = true;
  std::string text;
  out += google::protobuf::util::MessageToJsonString(message, &text, options).ok() ? text : "null";
}

// Whether it could act on a terminal, or pass for a statement in a log of one.
bool IsDeceptive(absl::string_view text) {
  return HasHiddenCharacters(text) || absl::StrContains(text, "gap>") ||
         absl::StrContains(text, "invcong>") || absl::StartsWith(text, ">");
}

class Formatter {
 public:
  Formatter(Context& context, std::string& out)
      : Formatter(context, out, context.output().json()) {}
  Formatter(Context& context, std::string& out, bool json)
      : context_(context), json_(json), out_(out) {}

  absl::Status Append(const Value& value) {
    return value.Visit<absl::Status>(Overloaded{
        [&](const Nothing&) { return Put("null"); },
        [&](const Truth& truth) { return Put(truth.holds ? "true" : "false"); },
        [&](const BigInt& number) { return Put(json_ ? JsonInteger(number) : number.get_str()); },
        [&](const std::string& text) { return Put(json_ ? JsonText(text) : StringLiteral(text)); },
        [&](const Member& x) {
          if (x.notation == Notation::kBracketedInteger)
            context_.Warn(Difference::kBracketedInteger);
          AppendElement(x.element, json_, out_);
          return absl::OkStatus();
        },
        [&](const Field& f) { return PutWord(absl::StrCat("GF(", f.field->order(), ")")); },
        [&](const Scalar& a) { return PutWord(a.field->Format(a.number)); },
        [&](const Integers& numbers) { return AppendList(*numbers.items); },
        [&](const List& list) { return AppendList(*list.items); },
        [&](const Semigroup& semigroup) { return Put(Summary(semigroup.info)); },
        [&](const Congruence& rho) { return Put(Summary(rho)); },
        [&](const HandlePtr& handle) {
          return IsFail(value) ? Put(json_ ? "null" : "fail") : AppendHandle(*handle);
        }});
  }

 private:
  absl::Status Put(absl::string_view text) {
    absl::StrAppend(&out_, text);
    return absl::OkStatus();
  }

  absl::Status PutWord(const std::string& text) { return Put(json_ ? JsonString(text) : text); }

  std::string Summary(const v1::SemigroupInfo& s) const {
    if (json_) {
      return absl::StrCat(R"({"type":"semigroup","size":)", JsonInteger(BigInt(s.size())),
                          R"(,"idempotents":)", JsonInteger(NumIdempotents(s)), R"(,"d_classes":)",
                          s.num_d_classes(), "}");
    }
    return absl::StrCat("<inverse semigroup of size ", s.size(), " with ",
                        Counted(NumIdempotents(s), "idempotent", "idempotents"), " in ",
                        Counted(s.num_d_classes(), "D-class", "D-classes"), ">");
  }

  std::string Summary(const Congruence& rho) const {
    const BigInt classes(rho.info.num_classes());
    if (json_) {
      return absl::StrCat(R"({"type":"congruence","classes":)", JsonInteger(classes),
                          R"(,"trace_classes":)", JsonInteger(NumTraceClasses(rho.info)), "}");
    }
    return absl::StrCat("<congruence with ", Counted(classes, "class", "classes"), " and ",
                        Counted(NumTraceClasses(rho.info), "trace class", "trace classes"), ">");
  }

  template <typename Item>
  absl::Status AppendList(const std::vector<Item>& items) {
    out_ += json_ ? "[" : "[ ";
    for (size_t i = 0; i < items.size(); ++i) {
      RETURN_IF_ERROR(context_.host().CheckInterrupt());
      if (i > 0) out_ += json_ ? "," : ", ";
      if constexpr (std::is_same_v<Item, Value>) {
        RETURN_IF_ERROR(Append(items[i]));
      } else {
        RETURN_IF_ERROR(Append(BigInt(items[i])));
      }
    }
    return Put(json_ ? "]" : " ]");
  }

  absl::Status AppendHandle(const Handle& handle) {
    using Measure = Handle::Summary::Measure;
    const Handle::Summary summary = handle.summary();
    absl::StrAppend(&out_, json_ ? "{\"type\":" : "<",
                    json_ ? JsonString(summary.noun) : summary.noun);
    if (summary.element != nullptr) {
      out_ += json_ ? ",\"element\":" : " of ";
      RETURN_IF_ERROR(Append(*summary.element));
    }
    if (summary.measure != Measure::kNone) {
      ASSIGN_OR_RETURN(const BigInt count, dynamic_cast<const Collection&>(handle).Count(context_));
      out_ += json_                               ? ",\"size\":"
              : summary.measure == Measure::kSize ? " of size "
                                                  : " of length ";
      RETURN_IF_ERROR(Append(count));
    }
    return Put(json_ ? "}" : ">");
  }

  Context& context_;
  bool json_;
  std::string& out_;
};

// One argument of Print. Without JSON, `out` is the buffer of the output.
absl::Status AppendPrinted(Context& context, const Value& value, bool terminal, std::string& out) {
  if (const auto* text = value.As<std::string>()) {
    out += terminal && HasHiddenCharacters(*text) ? StringLiteral(*text) : *text;
    return absl::OkStatus();
  }
  if (const auto* range = value.As<Integers>();
      range != nullptr && range->is_range && range->items->size() > 1) {
    const std::vector<int64_t>& items = *range->items;
    absl::StrAppend(&out, "[ ", items[0],
                    items[1] - items[0] == 1 ? "" : absl::StrCat(", ", items[1]), " .. ",
                    items.back(), " ]");
    return absl::OkStatus();
  }
  Formatter formatter(context, out, false);
  const auto* handle = value.As<Handle>();
  if (handle == nullptr || !handle->summary().is_stream) return formatter.Append(value);
  const auto& members = dynamic_cast<const Collection&>(*handle);
  RETURN_IF_ERROR(WarnOfOrder(context, members));
  out += "[ ";
  const char* separator = "";
  RETURN_IF_ERROR(members.ForEach(context, {}, [&](const Value& member) {
    out += std::exchange(separator, ", ");
    RETURN_IF_ERROR(formatter.Append(member));
    return context.output().json() ? CheckStringLength(out.size()) : context.output().FlushSoon();
  }));
  out += " ]";
  return absl::OkStatus();
}

}  // namespace

absl::Status PrintText(Context& context, const Values& values) {
  Output& output = context.output();
  const bool terminal = context.host().IsTerminal();
  std::string text;
  for (const Value& value : values) {
    RETURN_IF_ERROR(AppendPrinted(context, value, terminal && !output.json(),
                                  output.json() ? text : output.buffer()));
  }
  if (output.json()) RETURN_IF_ERROR(output.Line(JsonText(text)));
  return terminal ? output.Flush() : output.FlushSoon();
}

std::string JsonText(absl::string_view text) {
  return absl::StrReplaceAll(JsonString(text), {{"\u2028", "\\u2028"}, {"\u2029", "\\u2029"}});
}

absl::Status PrintLine(Context& context, const Value& value) {
  std::string line;
  RETURN_IF_ERROR(Formatter(context, line).Append(value));
  return context.output().Line(line);
}

absl::Status PrintResult(Context& context, const Value& value) {
  if (value.Is<Nothing>()) return absl::OkStatus();
  if (const auto* text = value.As<std::string>(); text != nullptr && !context.output().json()) {
    if (IsDeceptive(*text) && context.host().IsTerminal()) return PrintLine(context, value);
    return context.output().Line(absl::StripSuffix(*text, "\n"));
  }
  const auto* handle = value.As<Handle>();
  if (handle == nullptr || !handle->summary().is_stream) return PrintLine(context, value);
  const auto& members = dynamic_cast<const Collection&>(*handle);
  // The members of a set are the same in any order, but a list was there to be sorted.
  if (dynamic_cast<const LocalList*>(&Listing::Unwrap(members)) != nullptr)
    RETURN_IF_ERROR(WarnOfOrder(context, members));
  Printer printer(context);
  RETURN_IF_ERROR(members.Show(context, {}, printer));
  return printer.Finish();
}

absl::Status Printer::AddElement(const Literal& x) {
  Output& output = context_.output();
  AppendElement(x, output.json(), output.buffer());
  return output.EndLine();
}

absl::Status Printer::AddRow(const Row& row) {
  const bool json = context_.output().json();
  std::vector<std::string> cells;
  for (const auto& [name, value] : row) {
    std::string& cell = cells.emplace_back(json ? JsonString(name) + ":" : "");
    const auto* text = value.As<std::string>();
    // Words stand bare, unless they could then be taken for something else.
    if (!json && text != nullptr && !IsDeceptive(*text) && !absl::StartsWith(*text, "\"") &&
        text->find_first_of("\n\t") == std::string::npos &&
        absl::StripAsciiWhitespace(*text) == *text) {
      cell = *text;
    } else {
      RETURN_IF_ERROR(Formatter(context_, cell).Append(value));
    }
  }
  if (json) return context_.output().Line(absl::StrCat("{", absl::StrJoin(cells, ","), "}"));
  if (widths_.empty()) {
    widths_.resize(row.size());
    std::vector<std::string>& header = waiting_.emplace_back();
    for (const auto& [name, value] : row) {
      header.push_back(absl::StrReplaceAll(name, {{"_", " "}}));
      is_number_.push_back(value.Is<BigInt>());
    }
  }
  waiting_.push_back(std::move(cells));
  return waiting_.size() < kRowsAtOnce ? absl::OkStatus() : Finish();
}

absl::Status Printer::Finish() {
  for (const std::vector<std::string>& cells : waiting_) {
    for (size_t i = 0; i < cells.size(); ++i) widths_[i] = std::max(widths_[i], cells[i].size());
  }
  for (const std::vector<std::string>& cells : std::exchange(waiting_, {})) {
    std::string line;
    for (size_t i = 0; i < cells.size(); ++i) {
      const std::string padding(widths_[i] - cells[i].size(), ' ');
      absl::StrAppend(&line, is_number_[i] ? padding + cells[i] : cells[i] + padding, "  ");
    }
    RETURN_IF_ERROR(context_.output().Line(absl::StripTrailingAsciiWhitespace(line)));
  }
  return absl::OkStatus();
}

}  // namespace invcong::script
