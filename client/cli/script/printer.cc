#include "client/cli/script/printer.h"

#include <google/protobuf/util/json_util.h>

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/strip.h"
#include "client/cli/script/collection.h"
#include "common/overloaded.h"
#include "common/text.h"
#include "proto/convert.h"

namespace invcong {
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

class Formatter {
 public:
  Formatter(Context& context, std::string& out)
      : context_(context), json_(context.output.json()), out_(out) {}

  absl::Status Append(const Value& value) {
    if (const auto* list = value.As<List>()) return AppendList(*list->items);
    if (const auto* numbers = value.As<Integers>()) return AppendList(*numbers->items);
    if (const auto* handle = value.As<Handle>()) return AppendHandle(*handle);
    if (const auto* member = value.As<Member>()) {
      AppendElement(member->element, json_, out_);
      return absl::OkStatus();
    }
    out_ += std::visit<std::string>(
        Overloaded{
            [](const auto&) { return "null"; },
            [](const Truth& truth) { return truth.holds ? "true" : "false"; },
            [&](const BigInt& number) { return json_ ? JsonInteger(number) : number.get_str(); },
            [&](const std::string& text) { return json_ ? JsonString(text) : StringLiteral(text); },
            [&](const Scalar& a) {
              return json_ ? JsonString(a.field->Format(a.number)) : a.field->Format(a.number);
            },
            [&](const v1::SemigroupInfo& semigroup) { return Summary(semigroup); },
            [&](const v1::CongruenceInfo& rho) { return Summary(rho); }},
        static_cast<const Value::variant&>(value));
    return absl::OkStatus();
  }

 private:
  std::string Summary(const v1::SemigroupInfo& s) const {
    if (json_) {
      return absl::StrCat(R"({"type":"semigroup","size":)", JsonInteger(BigInt(s.size())),
                          R"(,"idempotents":)", s.num_idempotents(), R"(,"d_classes":)",
                          s.num_d_classes(), "}");
    }
    return absl::StrCat("<inverse semigroup of size ", s.size(), " with ",
                        Counted(s.num_idempotents(), "idempotent", "idempotents"), " in ",
                        Counted(s.num_d_classes(), "D-class", "D-classes"), ">");
  }

  std::string Summary(const v1::CongruenceInfo& rho) const {
    const BigInt classes(rho.num_classes());
    if (json_) {
      return absl::StrCat(R"({"type":"congruence","classes":)", JsonInteger(classes),
                          R"(,"trace_classes":)", rho.num_trace_classes(), "}");
    }
    return absl::StrCat("<congruence with ", Counted(classes, "class", "classes"), " and ",
                        Counted(rho.num_trace_classes(), "trace class", "trace classes"), ">");
  }

  template <typename Item>
  absl::Status AppendList(const std::vector<Item>& items) {
    out_ += json_ ? "[" : "[ ";
    for (size_t i = 0; i < items.size(); ++i) {
      if (i > 0) out_ += json_ ? "," : ", ";
      if constexpr (std::is_same_v<Item, Value>) {
        RETURN_IF_ERROR(Append(items[i]));
      } else {
        RETURN_IF_ERROR(Append(BigInt(items[i])));
      }
    }
    out_ += json_ ? "]" : " ]";
    return absl::OkStatus();
  }

  absl::Status AppendHandle(const Handle& handle) {
    if (handle.function == kField) {
      const std::string text = absl::StrCat("GF(", handle[0].As<BigInt>()->get_str(), ")");
      out_ += json_ ? JsonString(text) : text;
      return absl::OkStatus();
    }
    const std::string noun =
        handle.collection == nullptr ? "word graph" : handle.collection->Noun();
    absl::StrAppend(&out_, json_ ? absl::StrCat("{\"type\":", JsonString(noun)) : "<" + noun);
    if (handle.function == kClass || handle.function == kTraceClass) {
      out_ += json_ ? ",\"element\":" : " of ";
      RETURN_IF_ERROR(Append(handle[1]));
    } else if (handle.collection != nullptr) {
      ASSIGN_OR_RETURN(const BigInt count, handle.collection->Count(context_));
      const bool has_length = noun == "list" || handle.function == kTrace;
      out_ += json_ ? ",\"size\":" : has_length ? " of length " : " of size ";
      RETURN_IF_ERROR(Append(count));
    }
    out_ += json_ ? "}" : ">";
    return absl::OkStatus();
  }

  Context& context_;
  bool json_;
  std::string& out_;
};

}  // namespace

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

std::string StringLiteral(absl::string_view text) {
  return absl::StrCat(
      "\"",
      absl::StrReplaceAll(
          text, {{"\\", "\\\\"}, {"\"", "\\\""}, {"\n", "\\n"}, {"\r", "\\r"}, {"\t", "\\t"}}),
      "\"");
}

absl::Status PrintLine(Context& context, const Value& value) {
  std::string line;
  RETURN_IF_ERROR(Formatter(context, line).Append(value));
  return context.output.Line(line);
}

absl::Status PrintResult(Context& context, const Value& value) {
  if (value.As<Nothing>() != nullptr) return absl::OkStatus();
  if (const auto* text = value.As<std::string>(); text != nullptr && !context.output.json()) {
    return context.output.Line(absl::StripSuffix(*text, "\n"));
  }
  const auto* handle = value.As<Handle>();
  if (handle != nullptr && handle->collection != nullptr && handle->collection->IsStream()) {
    return handle->collection->Print(context, {});
  }
  return PrintLine(context, value);
}

absl::Status TablePrinter::Add(const Row& row) {
  const bool json = context_.output.json();
  std::vector<std::string> cells;
  for (const auto& [name, value] : row) {
    std::string& cell = cells.emplace_back(json ? JsonString(name) + ":" : "");
    if (!json && value.As<std::string>() != nullptr) {
      cell = *value.As<std::string>();
    } else {
      RETURN_IF_ERROR(Formatter(context_, cell).Append(value));
    }
  }
  if (json) return context_.output.Line(absl::StrCat("{", absl::StrJoin(cells, ","), "}"));
  if (widths_.empty()) {
    widths_.resize(row.size());
    std::vector<std::string>& header = waiting_.emplace_back();
    for (const auto& [name, value] : row) {
      header.push_back(absl::StrReplaceAll(name, {{"_", " "}}));
      is_number_.push_back(value.As<BigInt>() != nullptr);
    }
  }
  waiting_.push_back(std::move(cells));
  return waiting_.size() < kRowsAtOnce ? absl::OkStatus() : Finish();
}

absl::Status TablePrinter::Finish() {
  for (const std::vector<std::string>& cells : waiting_) {
    for (size_t i = 0; i < cells.size(); ++i) widths_[i] = std::max(widths_[i], cells[i].size());
  }
  for (const std::vector<std::string>& cells : std::exchange(waiting_, {})) {
    std::string line;
    for (size_t i = 0; i < cells.size(); ++i) {
      const std::string padding(widths_[i] - cells[i].size(), ' ');
      absl::StrAppend(&line, is_number_[i] ? padding + cells[i] : cells[i] + padding, "  ");
    }
    RETURN_IF_ERROR(context_.output.Line(absl::StripTrailingAsciiWhitespace(line)));
  }
  return absl::OkStatus();
}

}  // namespace invcong
